/** After a failed submit: takes the user to the errors, and sees to it that they are shown and said. */
import { firstOf, NONE } from '../core/objects.js';
import { bringIntoView, hasFocus, isDrawn, member, rootOf, windowOf } from '../dom/nodes.js';
import { hasPage, nextTask } from '../dom/page-load.js';
import { authored } from './attributes.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';

const errorOf = (field: Field | undefined): string | undefined =>
  field?.verdict.failures[0]?.namedText ?? field?.verdict.failures[0]?.text;

/** The fields that the user may be taken to. `undefined` means any. */
type Only = ReadonlySet<Field> | undefined;

function* failingIn(form: Form, only: Only): Generator<Field> {
  for (const field of form.view.inOrder())
    if (errorOf(field) && !field.isReadOnly && (!only || only.has(field) || only.has(field.whole!))) yield field;
}

/** Announces `text` in place of all that the form had yet to say. */
function say(form: Form, text: string | undefined): void {
  form.view.announcer.withdrawAll();
  if (text) form.view.announcer.say(form, { text, isError: true, near: form.scope });
}

/** Shows the field's message in the browser's own bubble. Returns `false` if there is nothing to point that at. */
function showBubble({ mainControl: control, wrapper }: Field): boolean {
  const element = control?.standIn || control?.element === wrapper?.element ? undefined : control?.element;
  const target = element?.willValidate !== false && element?.reportValidity ? element : wrapper?.internals;
  target?.reportValidity();
  return !!target;
}

/** Returns whether the field took the focus. */
function goTo(field: Field, ofForm: Field | undefined): boolean {
  const { form, view } = field;
  const { widget } = view;
  const hadFocus = !!widget && hasFocus(widget);
  if (!view.focus()) return false;
  // An author who has written `novalidate` draws messages some other way.
  const isUnseen = !(view.showsError && view.messages.length) && authored(form.owner.element!, 'novalidate') === null;
  const hasBubble = isUnseen && showBubble(field);
  if (isUnseen && !hasBubble) form.view.showInNotice([field]);
  // A screen reader says the error with the field that takes the focus, and nothing if the focus stays.
  const isReadOut = form.view.announcer.isWaiting(field) && call('isReadOut', field);
  const isSaid = hasBubble || (hadFocus ? isReadOut : view.showsError && view.messages.length);
  say(form, [errorOf(ofForm), !isSaid && errorOf(field)].filter(Boolean).join(' '));
  return true;
}

/** Returns whether the user is now at the first error. */
function goToFirst(form: Form, only: Only): boolean {
  form.view.showInNotice(NONE);
  // With `only`, no summary opens, as that would list the errors of every field.
  const opened = !only && form.view.summary?.open();
  if (opened) {
    say(form, opened.toSay);
    return true;
  }
  let ofForm: Field | undefined;
  let isFirst = true;
  for (const field of failingIn(form, only)) {
    if (field === form.root) ofForm = field;
    else if (goTo(field, ofForm)) return isFirst;
    else isFirst = false;
  }
  bringIntoView(ofForm?.view.messages[0]?.element);
  say(form, errorOf(ofForm));
  return isFirst;
}

function isMessageDrawn({ view }: Field): boolean {
  return view.showsError && view.messages.some(({ element, isShowing }) => isShowing && isDrawn(element));
}

/** The second try, when the page has had its chance to bring a hidden error into view. */
function tryAgain(form: Form, only: Only): void {
  call('submitted', form, 'unreached');
  form.render();
  if (goToFirst(form, only)) return;
  const failing = [...failingIn(form, only)].filter((field) => field !== form.root);
  if (failing.some(({ view }) => view.widget && hasFocus(view.widget))) return;
  const unseen = failing.filter((field) => !isMessageDrawn(field) && !field.view.isDrawnByApp);
  bringIntoView(failing.find(isMessageDrawn)?.view.messages[0]!.element);
  for (const field of unseen) {
    const selector = firstOf(field.visible, (control) => !control.standIn && control.attribute('data-vf-widget'));
    field.explain((texts) => texts.cannotFocus(selector || undefined));
  }
  form.view.showInNotice(unseen);
  say(form, errorOf(failing[0]));
}

/** Takes the user to the first error. If that is out of reach, this tries again once `tellPage` has had its effect. */
export function showProblems(form: Form, { tellPage, only }: { tellPage?: () => void; only?: Only } = {}): void {
  const { scope } = form;
  const isAtFirst = goToFirst(form, only);
  const focused = rootOf(scope).activeElement;
  if (!only) call('submitted', form, 'refused');
  tellPage?.();
  // An error is about a path with no field, and the page may be about to draw that field.
  const awaitsField =
    !only && !form.view.summary && form.root.verdict.failures.some(({ about }) => about && !form.find(about));
  if (isAtFirst && !awaitsField) return;
  // A task later, the page has rendered the tab or the step that it opens. If it has moved the focus itself, that
  // stays.
  const retry = (): void => {
    if (!hasPage() || !member(scope, 'isConnected')) return;
    const { activeElement } = rootOf(scope);
    if (activeElement === focused || !activeElement || activeElement === windowOf(scope).document.body)
      tryAgain(form, only);
  };
  form.waitFor(nextTask().then(retry));
}
