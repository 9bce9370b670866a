import { sleep } from './page.js';

export const region = () =>
  document.querySelector('[data-vf-announcer]')?.shadowRoot.querySelector('[aria-live=polite]');

/** What has been announced since the last call. */
export async function heard() {
  await sleep(250);
  const lines = [...(region()?.children ?? [])];
  for (const line of lines) line.remove();
  return lines.map(({ textContent }) => textContent.trim());
}
