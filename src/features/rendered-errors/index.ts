/** Takes over the errors that a server has written into the page, as `renderForm` does. */
import { ensure, NONE } from '../../core/objects.js';
import { ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../../core/rendered.js';
import { authored } from '../../kernel/attributes.js';
import { invoke, matches } from '../../kernel/dom.js';
import type { Feature } from '../../kernel/hooks.js';
import { isAutoMessages, ownDescendants } from '../../kernel/tags.js';
import { addErrors } from '../../kernel/validation.js';

const ERRORS = `[${ERROR_ATTRIBUTE}]`;

function untie(control: HTMLElement, id: string): void {
  const rest = authored(control, 'aria-describedby')!
    .split(' ')
    .filter((each) => each !== id);
  control.removeAttribute('aria-invalid');
  if (rest.length) control.setAttribute('aria-describedby', rest.join(' '));
  else control.removeAttribute('aria-describedby');
}

export const renderedErrors: Feature = {
  name: 'rendered-errors',

  treeChanged(form, tree) {
    const main = form.markup.trees[0];
    if (!main || !(matches(tree, ERRORS) || invoke(tree, 'querySelector', ERRORS))) return;
    const findAll = (selector: string): HTMLElement[] => ownDescendants(form.scope, selector, main);
    const errors = new Map<string, string[]>();
    for (const line of findAll(ERRORS)) {
      const { id } = line;
      ensure(errors, line.getAttribute(ERROR_ATTRIBUTE)!, () => []).push(line.textContent);
      for (const control of /^[\w-]+$/.test(id) ? findAll(`[aria-describedby~="${id}"]`) : NONE) untie(control, id);
      (isAutoMessages(line.parentNode) ? line.parentElement! : line).remove();
    }
    if (!errors.size) return;
    for (const summary of findAll(`[${RENDERED_ATTRIBUTE}]`)) summary.remove();
    form.afterLoad(() => addErrors(form, Object.fromEntries(errors)));
  },
};
