/** Takes over the errors that a server has written into the page, as `renderForm` does. */
import { ensure, NONE } from '../../core/objects.js';
import { ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../../core/rendered.js';
import { create, invoke, matches, rootOf } from '../../dom/nodes.js';
import {
  authored,
  type Feature,
  fieldOf,
  type Form,
  isAutoMessages,
  ownDescendants,
  showProblems,
} from '../../kernel/index.js';

const ERRORS = `[${ERROR_ATTRIBUTE}]`;

function untie(control: HTMLElement, id: string): void {
  const rest = authored(control, 'aria-describedby')!
    .split(' ')
    .filter((each) => each !== id);
  control.removeAttribute('aria-invalid');
  if (rest.length) control.setAttribute('aria-describedby', rest.join(' '));
  else control.removeAttribute('aria-describedby');
}

function findAll({ scope, markup }: Form, selector: string): HTMLElement[] {
  return markup.trees[0] ? ownDescendants(scope, selector, markup.trees[0]) : [];
}

function takeOver(form: Form): void {
  const errors = new Map<string, string[]>();
  for (const line of findAll(form, ERRORS)) {
    const { id } = line;
    ensure(errors, line.getAttribute(ERROR_ATTRIBUTE)!, () => []).push(line.textContent);
    for (const control of /^[\w-]+$/.test(id) ? findAll(form, `[aria-describedby~="${id}"]`) : NONE) untie(control, id);
    (isAutoMessages(line.parentNode) ? line.parentElement! : line).remove();
  }
  if (!errors.size) return;
  for (const summary of findAll(form, `[${RENDERED_ATTRIBUTE}]`)) summary.remove();
  form.afterLoad(() => form.serverErrors.add(Object.fromEntries(errors)));
  // When the summary has come, and a draft has cleared the errors of what was mended.
  void form.settle().then(() => {
    const refused = new Set(form.all.filter((field) => field.verdict.hasServerErrors));
    // Another field may be invalid too, as a password that was not written back is, but it shows no error yet.
    if (refused.size && !hasBegun(form)) showProblems(form, { only: form.view.summary ? undefined : refused });
  });
}

/** The user has begun to use the page. The button that sent the form may still have the focus, where a script swapped it. */
function hasBegun({ scope, backlog }: Form): boolean {
  const focused = rootOf(scope).activeElement as HTMLElement | null;
  const isAtStart =
    !focused ||
    matches(focused, 'body,button,[type=submit]') ||
    (focused.autofocus && !fieldOf(focused)?.marks.isBeingEdited);
  return backlog.wasUsed || !isAtStart;
}

export const renderedErrors: Feature = {
  name: 'rendered-errors',

  treeChanged(form, tree) {
    if (!matches(tree, ERRORS) && !invoke(tree, 'querySelector', ERRORS)) return;
    const slots: HTMLElement[] = [];
    form.backlog.run(() => {
      for (const slot of slots) slot.remove();
      takeOver(form);
    });
    // The form waits. Our elements show none of their children unasked, so until then they get a slot.
    for (const { parentElement } of findAll(form, `${ERRORS},[${RENDERED_ATTRIBUTE}]`)) {
      const root = parentElement!.shadowRoot;
      if (root && !root.firstChild) slots.push(root.appendChild(create('slot')));
    }
  },
};
