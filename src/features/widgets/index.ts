/** Follows what a script has drawn in the place of a concealed control: a select box, an editor, a picker, and its popup. */
import { captionText, labelElementOf } from '../../core/captions.js';
import { isToggle } from '../../core/field-value.js';
import { firstOf, NONE } from '../../core/objects.js';
import { descendants, hasTag, isInPage, matches, windowOf } from '../../dom/nodes.js';
import {
  authored,
  bindingOf,
  type Control,
  controlOf,
  domMarkup,
  type Feature,
  type Field,
  idOf,
  isWriting,
  type SetAttribute,
  wrapperTags,
} from '../../kernel/index.js';
import { entersPopup, fieldInPopup } from './popups.js';
import { checkWidgets, controlBehind, controlsNear, updateStandIns } from './stand-ins.js';

const PRESS = /^(click|(mouse|pointer)(down|up))$/;

/** The user's own event that is being handled, if it is at or inside one of these. */
function eventAt(elements: readonly HTMLElement[]): Event | undefined {
  const { event } = window;
  return event?.isTrusted && elements.some((element) => event.composedPath().includes(element)) ? event : undefined;
}

/** A mask or a spinner takes such a key, and writes the text itself. At Enter or Escape an app may only be clearing the box. */
function isTyping(event: Event): boolean {
  if (/^(beforeinput|paste|cut)$/.test(event.type)) return true;
  const { key = '', ctrlKey, metaKey } = event as Partial<KeyboardEvent>;
  return (
    /^key(down|press)$/.test(event.type) &&
    !ctrlKey &&
    !metaKey &&
    /^(.|Backspace|Delete|ArrowUp|ArrowDown)$/u.test(key)
  );
}

/** A widget sets its control by script while the user operates it, and may fire no event that we can know of. */
function isOnUsersBehalf(control: Control): boolean {
  const { element, standIn, box } = control;
  if (wrapperTags.has(element)) return false;
  // A slider or a row of stars may take a press, and not the focus.
  if (!box.marks.isFocused) return !!standIn && PRESS.test(eventAt(standIn.parts)?.type ?? '');
  if (control.type === 'hidden' || standIn || fieldInPopup() === box) return true;
  const event = eventAt([element]);
  if (!event || !control.isSynchronous) return !!event;
  // A component with a model of its own writes that as formatted text, which is not the value.
  return isTyping(event) && !bindingOf(control)?.component;
}

/** The user is pressing something right now, and it has a widget, which may pass an edit on with no event. */
function isBeingOperated({ controls }: Field): boolean {
  const widget = firstOf(controls, ({ standIn, element }) =>
    element.getAttribute('role') === 'combobox' ? element : standIn?.element,
  );
  // Still set in the microtasks that follow a listener, which is when a framework renders.
  const event = widget && windowOf(widget).event;
  return !!event?.isTrusted && (PRESS.test(event.type) || /^(key(down|up)|touchend)$/.test(event.type));
}

/** Kits set a concealed box past its accessors, and tell of that only by a `click` with no default action. */
function onScriptedClick({ target, isTrusted }: Event): void {
  const control = isTrusted || isWriting() ? undefined : controlOf(target as Element);
  if (control?.standIn && isToggle(control)) control.field.value.setByScript(control);
}

/** A widget that a script has drawn is named by the label of its control. */
function nameStandIn(control: HTMLElement, widget: HTMLElement, set: SetAttribute): void {
  if (widget.isContentEditable && authored(widget, 'role') === null) {
    set(widget, 'role', 'textbox');
    set(widget, 'aria-multiline', 'true');
  }
  const loose = wrapperTags.has(control) ? control.querySelector<HTMLElement>(':scope > label:not([for])') : undefined;
  const label = labelElementOf(domMarkup, control) ?? loose;
  if (!label || hasTag(widget, 'button')) return;
  if (label.contains(widget)) return set(widget, 'aria-label', captionText(domMarkup, label));
  // What it names already may be its value, which is worth hearing after the label.
  const ids = new Set([idOf(label, set), ...(authored(widget, 'aria-labelledby')?.split(/\s+/) ?? NONE)]);
  set(widget, 'aria-labelledby', [...ids].join(' '));
}

/** Many editors fill their control in a `submit` listener, which an invalid form does not run. */
function reportIfUncopied(field: Field): void {
  const widget = field.visible[0]?.standIn?.element;
  const editor = hasTag(widget, 'iframe') ? widget.contentDocument?.body : widget;
  if (!editor?.isContentEditable || !field.verdict.failures[0]?.missing) return;
  // The text of a date's part, or of a piece that cannot be edited, may be a placeholder.
  if (editor.matches('[role=spinbutton],:has([contenteditable=false])') || !/[\p{L}\p{N}]/u.test(editor.textContent))
    return;
  field.report('its editor has text, but its control is empty. Copy the text to the control at each change.');
}

/** Inputmask fills its open places with any characters, as in `12/mm/yyyy`, so only it can tell. */
function isHalfMasked({ element }: Control): boolean {
  return (element as { inputmask?: { isComplete(): boolean | undefined } }).inputmask?.isComplete() === false;
}

export const widgets: Feature = {
  name: 'widgets',

  treeChanged(form, tree) {
    if (!form.fields.size || !isInPage(tree) || controlOf(tree)?.name) return;
    for (const field of new Set(controlsNear(tree).map((control) => control.field))) checkWidgets(field);
  },

  nodeChanged(_, node, attribute) {
    if (attribute === 'required') controlBehind(node as Element)?.field.refresh();
  },

  refresh(field) {
    const [first] = field.controls;
    if (!field.whole) updateStandIns(field);
    // One with no name may be a part of another control's widget, as a search box is.
    field.view.setUnmarked(!!first && !first.name && (controlBehind(first.element) ?? first) !== first);
    for (const { element, standIn } of field.controls)
      if (standIn) element.addEventListener('click', onScriptedClick, true);
  },

  update(form, keys) {
    for (const key of form.isCommanded ? NONE : keys) {
      const field = form.values.places.get(key);
      if (field?.marks.isFocused && !field.marks.isDirty && !form.reset.isRecent && isBeingOperated(field))
        field.marks.edited();
    }
  },

  check(field, failures) {
    // A widget may move `required` to a text box of its own, so that the browser's bubble points at something that shows.
    // The control behind it answers for that.
    const at = field.view.isUnmarked ? failures.findIndex(({ missing }) => missing) : -1;
    if (at >= 0) failures.splice(at, 1);
    const isRequired = ({ standIn, element, type }: Control): boolean =>
      !!standIn?.element.matches('input[required]:not([name])') && (element.willValidate || type === 'hidden');
    if (field.reading.blank && !field.isReadOnly && field.controls.some(isRequired))
      failures.push({ key: 'required', missing: true });
    else if (!field.reading.blank && field.controls.some(isHalfMasked)) failures.push({ key: 'incomplete' });
  },

  relate(field, set) {
    for (const { element, standIn } of field.visible) if (standIn) nameStandIn(element, standIn.element, set);
  },

  fieldAt: (element) => fieldInPopup(element) ?? controlBehind(element)?.box,

  focus(event, field) {
    const target = event.target as HTMLElement;
    if (event.type === 'focusout') return (field && entersPopup(field, event)) || undefined;
    // A concealed control may be shown again.
    const control = controlOf(target);
    if (control?.standIn && !wrapperTags.has(target)) checkWidgets(control.field);
    // A text box with no name may turn out to be the widget of a hidden input.
    if (matches(target, 'input:not([name])') && !controlBehind(target))
      for (const near of controlsNear(target)) if (near.type === 'hidden') checkWidgets(near.field);
    return undefined;
  },

  focusInside(widget) {
    // An editor in a frame has no caret until its own body is focused.
    if (hasTag(widget, 'iframe')) widget.contentDocument?.body?.focus({ preventScroll: true });
  },

  isUsersEdit: (control) => isOnUsersBehalf(control) || undefined,

  /** An editor is known by what is typed in, as its control may be any hidden input. */
  fillsAtSubmit({ scope, all }) {
    const isConcealed = ({ controls: [control] }: Field): boolean => control?.type === 'textarea' && !!control.standIn;
    return descendants(scope, '[contenteditable]').length > 0 || all.some(isConcealed) || undefined;
  },

  submitted(form, outcome) {
    const failing =
      outcome === 'refused' || outcome === 'unreached'
        ? form.all.filter(({ verdict }) => verdict.failures.length)
        : NONE;
    failing.forEach(outcome === 'refused' ? reportIfUncopied : checkWidgets);
  },
};
