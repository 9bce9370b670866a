/** Under jsdom and happy-dom, messages are also drawn in the light DOM, where Testing Library looks for them. */
import { setOurs } from '../attributes.js';
import { create } from './create.js';
import type { Line } from './message-lines.js';

const SLOT = 'vf-text';

export function drawPlainLines(element: HTMLElement, lines: readonly Line[]): void {
  const children = [...element.children];
  const isSlotted = ({ slot }: Line): boolean => children.some((child) => (child.getAttribute('slot') ?? '') === slot);
  const text = lines.flatMap((line) => (isSlotted(line) ? [] : (line.text ?? []))).join(' ');
  const ours = children.find((child) => child.getAttribute('slot') === SLOT);
  for (const child of children) {
    const isShown = child === ours || lines.some(({ slot }) => slot === (child.getAttribute('slot') ?? ''));
    setOurs(child, 'hidden', isShown ? null : '');
  }
  if (text === (ours?.textContent ?? '')) return;
  ours?.remove();
  if (text) element.append(create('span', { slot: SLOT }, text));
}
