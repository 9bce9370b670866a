/** Takes over the errors that `renderForm` has put into the page. */
import { descendants } from '../../controls/nodes.js';
import { ensure } from '../../core/objects.js';
import { ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../../core/rendered.js';
import type { FieldErrors } from '../../model/types.js';
import { authored } from '../attributes.js';
import { isAutoMessages } from '../tags.js';

function untie(tree: HTMLElement, id: string): void {
  for (const control of descendants(tree, `[aria-describedby~="${id}"]`)) {
    const rest = authored(control, 'aria-describedby')!
      .split(' ')
      .filter((each) => each !== id);
    control.removeAttribute('aria-invalid');
    if (rest.length) control.setAttribute('aria-describedby', rest.join(' '));
    else control.removeAttribute('aria-describedby');
  }
}

/** Removes them from `tree`, and returns their messages by field name. */
export function takeRenderedErrors(tree: HTMLElement): FieldErrors | undefined {
  const lines = descendants(tree, `[${ERROR_ATTRIBUTE}]`);
  if (!lines.length) return undefined;
  const errors = new Map<string, string[]>();
  for (const line of lines) {
    ensure(errors, line.getAttribute(ERROR_ATTRIBUTE)!, () => []).push(line.textContent);
    if (/^[\w-]+$/.test(line.id)) untie(tree, line.id);
    (isAutoMessages(line.parentNode) ? line.parentElement! : line).remove();
  }
  for (const summary of descendants(tree, `[${RENDERED_ATTRIBUTE}]`)) summary.remove();
  return Object.fromEntries(errors);
}
