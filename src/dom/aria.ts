/** Ties a field's controls, labels and messages together for assistive technology. */
import { FOCUSABLE } from '../core/field-value.js';
import type { Control } from './control.js';
import { isFormAssociated, isNative } from './control-kinds.js';
import { groupElementOf, labelElementOf, looseLabelIn, textOf } from './labels.js';
import { authored, idOf, mark } from './marks.js';
import { closest, descendants } from './nodes.js';

/** What the user operates. For a hidden input, that is the widget beside it. */
export function widgetOf({ element, type, wrapper, native }: Control): HTMLElement | undefined {
  if (type !== 'hidden' && (native || element.shadowRoot || element.matches(FOCUSABLE))) return element;
  const inside = type === 'hidden' ? wrapper : element;
  const found =
    inside &&
    ([...descendants(inside, FOCUSABLE)][0] ??
      [...descendants(inside)].find((other) => other.shadowRoot?.querySelector(FOCUSABLE)));
  return found ?? (native ? undefined : element);
}

export interface Wiring {
  controls: readonly Control[];
  /** The elements that show the field's messages. */
  messages: readonly (HTMLElement & { autoLabel?: boolean })[];
  /** Matches every such element. */
  messagesSelector: string;
  /** Where to look for a loose label. */
  autoLabelIn?: HTMLElement;
}

export type Marked = [element: Element, attribute: string];

function add(made: Marked[], element: Element, attribute: string, value: string): void {
  mark(element, attribute, value);
  made.push([element, attribute]);
}

function point(made: Marked[], label: HTMLElement, widget: HTMLElement): void {
  const written = authored(label, 'for');
  if (written !== null && !written.startsWith('vf-id-')) return;
  add(made, label, 'for', idOf(widget));
  made.push([widget, 'id']);
}

/** Sets what depends only on the markup. Returns the marks that it made. */
export function wire({ controls, messages, messagesSelector, autoLabelIn }: Wiring): Marked[] {
  const made: Marked[] = [];
  const first = widgetOf(controls[0]!);
  if (!first) return made;
  const loose = autoLabelIn && looseLabelIn(autoLabelIn, messagesSelector);
  if (loose) point(made, loose, first);
  // Messages in a label would be read as part of the name.
  let isNamedTwice = false;
  for (const element of messages) {
    const labels = element.autoLabel ? descendants(element, 'label') : undefined;
    labels?.forEach((label) => point(made, label, first));
    isNamedTwice ||= !!labels?.length || !!closest(element, 'label');
  }

  for (const control of controls) {
    const widget = widgetOf(control) ?? first;
    const around = closest(widget, 'label');
    // The wrapper is form-associated, so a label around it would pick the wrapper.
    if (control.wrapper && around?.contains(control.wrapper)) point(made, around, widget);
    if (isNamedTwice && authored(widget, 'aria-label') === null) {
      const name = textOf(labelElementOf(widget, messagesSelector), messagesSelector).replace(/\s+/g, ' ').trim();
      if (name) add(made, widget, 'aria-label', name);
    }
  }

  // Once for a group, not at each of its choices.
  if (messages.length)
    add(
      made,
      (controls.length > 1 && groupElementOf(controls)) || first,
      'aria-describedby',
      messages.map(idOf).join(' '),
    );
  return made;
}

/** ARIA allows `aria-required` only on what takes input. */
export function canBeRequired(widget: HTMLElement): boolean {
  return (
    isNative(widget) || isFormAssociated(widget) || /box$|^(radiogroup|spinbutton|switch|tree)$/.test(widget.role ?? '')
  );
}
