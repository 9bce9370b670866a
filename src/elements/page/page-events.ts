/**
 * One set of listeners for each document or shadow root, whatever the number of forms and fields.
 * They capture, so that no listener of the page can come before them or stop them.
 */
import { isToggle } from '../../core/field-value.js';
import { controlOf } from '../../dom/control.js';
import { hasFocus } from '../../dom/focus.js';
import { closest, member, rootOf } from '../../dom/nodes.js';
import { afterPress, onMouseDown, pressedNode } from '../../dom/pointer.js';
import { isWriting } from '../../dom/write-controls.js';
import { runArrivals } from './arrivals.js';
import { formsByOwner, wrappings } from './directory.js';
import { fieldOf } from './members.js';
import type { PageField } from './page-field.js';
import type { PageForm } from './page-form.js';

/** The field of the control at or around `target`. */
function controlField(target: EventTarget | null): PageField | undefined {
  for (
    let node = target instanceof Element ? target : null;
    node && !(node instanceof HTMLFormElement);
    node = node.parentElement
  ) {
    const field = fieldOf(node);
    if (field) return field;
  }
  return undefined;
}

/** Also counts a widget or a button beside the control. */
function focusField(target: EventTarget | null): PageField | undefined {
  const field = controlField(target);
  return field?.named || !(target instanceof Element) ? field : (wrappings.around(target)?.field ?? field);
}

/**
 * Microtasks run between the listeners of a real event. State published there would make the host render
 * before its own binding has heard the event, and write the old value back over what the user typed.
 */
let inFlight: { event: Event; field: PageField; awaitsChange: boolean } | undefined;
let backstop: ReturnType<typeof setTimeout> | undefined;

export function isEditInFlight(form: PageForm): boolean {
  return inFlight?.field.form === form;
}

function land(): void {
  const form = inFlight?.field.form;
  clearTimeout(backstop);
  inFlight = backstop = undefined;
  form?.schedule();
}

function onEdit(event: Event): void {
  const { target, type } = event;
  const field = controlField(target);
  if (!field || isWriting()) return;
  const { form } = field;
  const control = controlOf(target as Element);
  const picks = !!control && (isToggle(control) || /^(select|file)/.test(control.type));

  // A script's own event has no microtasks between its listeners.
  if (event.isTrusted) {
    if (inFlight && inFlight.field.form !== form) land();
    // Bindings on boxes and selects listen for the `change` that follows.
    inFlight = { event, field, awaitsChange: picks && type === 'input' && control.native };
    // In case a listener stops the event.
    backstop ??= setTimeout(land);
  }
  // Text fires `change` on leaving, when it is no longer an edit.
  const isEdit = type !== 'change' || picks || !event.isTrusted || !control?.native;
  if (isEdit) field.edit();
  else form.reread(field);
  if (type === 'input') field.composing = !!(event as InputEvent).isComposing;
  else afterPress(() => field.release('change'));
  // Not otherwise: removing a focused control fires that `change` in the middle of the host's render.
  if (isEdit) form.sync();
}

/** Every listener of the page has now heard the edit. */
function afterEdit(event: Event): void {
  const { target, type } = event;
  const field = inFlight?.event === event ? inFlight.field : event.isTrusted ? undefined : controlField(target);
  if (!field || isWriting()) return;
  // A binding on the host has read `value` for this event. Vue's skips text that is being composed.
  const wasHeard = type === 'input' && !field.composing && !(target as { composing?: boolean }).composing;
  if (wasHeard && field.form.host?.contains(target as Node)) field.form.binding.heardEdit();
  if (inFlight?.event === event && !inFlight.awaitsChange) land();
}

function onCompositionEnd({ target }: Event): void {
  const field = controlField(target);
  if (!field) return;
  field.composing = false;
  field.form.reread(field);
}

function onFocusIn({ target }: Event): void {
  runArrivals();
  const field = focusField(target);
  if (!field) return;
  field.focused = true;
  afterPress(() => field.form.republish(field));
}

function onFocusOut(event: Event): void {
  const target = event.target as Element;
  const field = focusField(target);
  // The window has lost the focus, not the field.
  const stays = event.isTrusted && hasFocus(target) && !document.hasFocus();
  if (!field || stays || field === focusField((event as FocusEvent).relatedTarget)) return;
  // A press on the label of another choice comes back to the field.
  const label = closest(pressedNode(), 'label') as HTMLLabelElement | null;
  const comesBack = fieldOf(label?.control) === field;
  field.focused = field.composing = false;
  afterPress(() => {
    if (!comesBack) {
      field.touched = true;
      field.release('blur');
    }
    // Autofill, and half a date, may have come with no `input`.
    field.form.reread(field);
  });
}

function formAt(target: EventTarget | null | undefined): PageForm | undefined {
  runArrivals();
  return target instanceof HTMLFormElement ? formsByOwner.get(target)?.ready() : undefined;
}

function onSubmit(event: Event): void {
  const form = formAt(event.target);
  if (!form) return;
  const { submitter = null } = event as Partial<SubmitEvent>;
  const skipsChecks =
    !!submitter?.hasAttribute('formnovalidate') ||
    (!form.host && member(event.target as HTMLFormElement, 'noValidate'));
  land();
  let passes = false;
  try {
    passes = form.flow.attempt(submitter, skipsChecks);
  } finally {
    // Also if something threw, as the browser's own checks are off.
    if (!passes) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
}

/** A plain form that the browser blocks fires no `submit`, so its attempts are known by their click or Enter. */
function onPossibleAttempt(event: Event): void {
  const isClick = event.type === 'click';
  if (!isClick && (event as KeyboardEvent).key !== 'Enter') return;
  const source = closest(
    event.target as Node,
    isClick ? 'button,input[type=submit],input[type=image]' : 'input',
  ) as HTMLInputElement | null;
  const form =
    source && !/^(button|reset)$/.test(source.type) && !source.formNoValidate ? formAt(source.form) : undefined;
  if (!form || form.host) return;
  form.passesPending = true;
  form.flow.begin();
  form.sync();
  setTimeout(() => {
    form.passesPending = false;
    for (const field of form.all()) if (field.pending) form.recheck(field);
  });
}

/** Gives the browser's own `invalid` the detail that ours has. */
function onInvalid(event: Event): void {
  const field = 'detail' in event ? undefined : wrappings.of(event.target as Element)?.field;
  if (!field) return;
  field.form.publish();
  Object.defineProperty(event, 'detail', { value: { state: field.entry?.view } });
}

const CAPTURED: Record<string, (event: Event) => void> = {
  input: onEdit,
  change: onEdit,
  // Shoelace's radio group and select fire nothing else.
  'sl-change': onEdit,
  compositionend: onCompositionEnd,
  focusin: onFocusIn,
  focusout: onFocusOut,
  mousedown: onMouseDown,
  invalid: onInvalid,
  submit: onSubmit,
  reset: (event) => formAt(event.target)?.reset.onReset(event),
};

/** Adding a listener a second time does nothing, so this needs no bookkeeping. */
export function listenAround(element: Element, isPlainForm: boolean): void {
  const root = rootOf(element);
  const top = root instanceof ShadowRoot ? root : window;
  for (const type in CAPTURED) top.addEventListener(type, CAPTURED[type]!, true);
  for (const type of ['input', 'change']) top.addEventListener(type, afterEdit);
  if (isPlainForm) for (const type of ['click', 'keydown']) top.addEventListener(type, onPossibleAttempt, true);
  addEventListener('mousedown', onMouseDown, true);
}
