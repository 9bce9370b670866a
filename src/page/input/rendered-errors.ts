/** Takes over the errors that `renderForm` has put into the page. */
import { ensure } from '../../core/objects.js';
import { ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../../core/rendered.js';
import type { FieldErrors } from '../../model/types.js';
import { authored } from '../attributes.js';
import { isAutoMessages } from '../tags.js';

type FindAll = (selector: string) => readonly HTMLElement[];

function untie(findAll: FindAll, id: string): void {
  for (const control of findAll(`[aria-describedby~="${id}"]`)) {
    const rest = authored(control, 'aria-describedby')!
      .split(' ')
      .filter((each) => each !== id);
    control.removeAttribute('aria-invalid');
    if (rest.length) control.setAttribute('aria-describedby', rest.join(' '));
    else control.removeAttribute('aria-describedby');
  }
}

/** Removes them from a form, and returns their messages by field name. */
export function takeRenderedErrors(findAll: FindAll): FieldErrors | undefined {
  const lines = findAll(`[${ERROR_ATTRIBUTE}]`);
  if (!lines.length) return undefined;
  const errors = new Map<string, string[]>();
  for (const line of lines) {
    ensure(errors, line.getAttribute(ERROR_ATTRIBUTE)!, () => []).push(line.textContent);
    if (/^[\w-]+$/.test(line.id)) untie(findAll, line.id);
    (isAutoMessages(line.parentNode) ? line.parentElement! : line).remove();
  }
  for (const summary of findAll(`[${RENDERED_ATTRIBUTE}]`)) summary.remove();
  return Object.fromEntries(errors);
}
