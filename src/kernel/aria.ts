/** Ties a field's controls, labels and messages together for assistive technology, and tells that the field's state. */
import { captionText, labelElementOf, looseLabelIn } from '../core/captions.js';
import { isToggle } from '../core/field-value.js';
import { GROUP } from '../core/markup.js';
import { phrase } from '../core/messages.js';
import { joined, NONE } from '../core/objects.js';
import { closest, descendants, hasTag, isFormAssociated, isNative, languageOf } from '../dom/nodes.js';
import { authored, idOf, type SetAttribute } from './attributes.js';
import type { Control } from './control.js';
import { domMarkup } from './dom-markup.js';
import type { Field } from './field.js';
import { call } from './hooks.js';
import type { MessagesView } from './messages.js';

/** The fieldset or ARIA group that holds these controls and no other. */
export function groupElementOf(controls: readonly Control[]): HTMLElement | undefined {
  const group = closest(controls[0]!.element, GROUP);
  const own = new Set<Element>(controls.map(({ element }) => element));
  if (!group || !controls.every(({ element }) => group.contains(element))) return undefined;
  const walker = document.createTreeWalker(group, NodeFilter.SHOW_ELEMENT);
  for (let node; (node = walker.nextNode() as Element | null);)
    if (isNative(node) && node.type !== 'hidden' && !own.has(node)) return undefined;
  return group;
}

export function idsOf(messages: readonly MessagesView[]): string {
  return messages.map(({ element }) => idOf(element)).join(' ');
}

/** Sets the attributes that depend only on the markup. */
export function relate(field: Field, set: SetAttribute): void {
  const { visible: controls, wrapper, view } = field;
  const first = controls[0]!.widget;
  if (!first) return;
  /** Points a label at the widget, unless the author has pointed it somewhere. */
  const point = (label: HTMLElement | undefined, widget = first): void => {
    const written = label && authored(label, 'for');
    if (written === null || written?.startsWith('vf-id-')) set(label!, 'for', idOf(widget, set));
  };
  if (wrapper?.element.autoLabel) point(looseLabelIn(domMarkup, wrapper.element));
  // A screen reader takes all the text of a label for the name. If messages are in one, `aria-label` gives the bare
  // name.
  let isNamedTwice = false;
  for (const { element } of view.messages) {
    const labels = element.autoLabel ? descendants(element, 'label') : NONE;
    for (const label of labels) point(label);
    isNamedTwice ||= labels.length > 0 || !!closest(element, 'label');
  }
  for (const control of controls) {
    const widget = control.widget ?? first;
    const around = control.wrapper && closest(widget, 'label');
    // A `<v-validate>` is form-associated, so a label around it would label the wrapper and not the control.
    if (around?.contains(control.wrapper!.element)) point(around, widget);
    if (isNamedTwice && authored(widget, 'aria-label') === null)
      set(widget, 'aria-label', captionText(domMarkup, labelElementOf(domMarkup, widget)));
  }
  if (view.messages.length)
    set((controls.length > 1 && groupElementOf(controls)) || first, 'aria-describedby', idsOf(view.messages));
  call('relate', field, set);
}

/** ARIA allows `aria-required` only on what takes input. */
function canBeRequired(widget: HTMLElement): boolean {
  return (
    isNative(widget) || isFormAssociated(widget) || /box$|^(radiogroup|spinbutton|switch|tree)$/.test(widget.role ?? '')
  );
}

/** Orca says no "required" for a choice, a switch, or a select box that a script has drawn. */
function isSilentOnRequired(element: HTMLElement): boolean {
  if (element.role) return /^(radio|switch|combobox|listbox|slider)$/.test(element.role);
  return hasTag(element, 'input') ? element.type === 'radio' : hasTag(element, 'button');
}

export function withFocusTargets(widget: HTMLElement): readonly HTMLElement[] {
  return joined([widget], (widget.shadowRoot && call('focusTargets', widget)) ?? NONE);
}

/** Sets the attributes that depend on the field's state. */
export function markState(field: Field, set: SetAttribute): void {
  const { controls, visible, view } = field;
  const { failures } = field.verdict;
  const { showsError, messages } = view;
  // `aria-invalid="false"` keeps a screen reader from calling an untouched field invalid, and Firefox needs it before
  // the focus comes. But some stylesheets paint it green, so only a field that the browser holds to be invalid gets it.
  const invalid = showsError ? 'true' : (failures.length > 0 || field.verdict.isPending) && 'false';
  const isGroup = visible.length > 1;
  // On each box of a group, `aria-required` would say that each must be ticked.
  const isBoxGroup = isGroup && controls.some(({ type }) => type === 'checkbox');
  const byAttribute = controls.some((control) => control.attribute('required') !== null);
  const maySay = !field.reading.disabled && !isBoxGroup;
  for (const control of visible) {
    const { widget } = control;
    if (!widget) continue;
    const isRequired =
      field.verdict.isRequiredByCheck ||
      (byAttribute && (!isGroup || isToggle(visible[0]!) || widget.hasAttribute('required')));
    for (const each of withFocusTargets(widget)) {
      set(
        each,
        'aria-required',
        maySay && isRequired && canBeRequired(each) && authored(each, 'aria-required') === null && 'true',
      );
      set(each, 'aria-invalid', invalid);
      // Where a screen reader would not say "required" by itself, the description says it.
      const needsWord =
        failures[0]?.missing &&
        !showsError &&
        (isBoxGroup ? !each.hasAttribute('required') : isSilentOnRequired(each)) &&
        authored(each, 'aria-description') === null;
      if (needsWord) set(each, 'aria-description', phrase('_required', languageOf(widget)));
    }
    // Some screen readers skip the description of a group.
    if (isGroup && showsError && !view.isDescribed(widget)) set(widget, 'aria-describedby', idsOf(messages));
  }
}
