/** Ties a field's controls, labels and messages together for assistive technology. */
import type { Control } from '../../controls/control.js';
import { isFormAssociated, isNative } from '../../controls/element-facts.js';
import { isHeld } from '../../controls/kinds/held.js';
import { closest, descendants, hasTag } from '../../controls/nodes.js';
import { captionText, labelElementOf, looseLabelIn } from '../../core/labels.js';
import { GROUP } from '../../core/markup.js';
import { NONE } from '../../core/objects.js';
import { authored, idOf, setOurs } from '../attributes.js';
import { domMarkup } from '../dom-markup.js';

export interface Related {
  controls: readonly Control[];
  /** The elements that show the field's messages. */
  messages: readonly (HTMLElement & { autoLabel?: boolean })[];
  /** Where to look for a loose label. */
  autoLabelIn?: HTMLElement;
}

export type SetAttribute = [element: Element, attribute: string];

function add(made: SetAttribute[], element: Element, attribute: string, value: string): void {
  setOurs(element, attribute, value);
  made.push([element, attribute]);
}

function pointLabel(made: SetAttribute[], label: HTMLElement, widget: HTMLElement): void {
  const written = authored(label, 'for');
  if (written !== null && !written.startsWith('vf-id-')) return;
  add(made, label, 'for', idOf(widget));
  made.push([widget, 'id']);
}

/** The fieldset or ARIA group that holds these controls and no other. */
export function groupElementOf(controls: readonly Control[]): HTMLElement | undefined {
  const group = closest(controls[0]!.element, GROUP);
  if (!group || !controls.every(({ element }) => group.contains(element))) return undefined;
  const walker = document.createTreeWalker(group, NodeFilter.SHOW_ELEMENT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Element;
    if (node.matches('input:not([type=hidden]),select,textarea') && !controls.some(({ element }) => element === node))
      return undefined;
  }
  return group;
}

/** A widget that a script has drawn is named by the label of its control. */
function nameStandIn(made: SetAttribute[], control: HTMLElement, widget: HTMLElement): void {
  if (widget.isContentEditable && authored(widget, 'role') === null) {
    add(made, widget, 'role', 'textbox');
    add(made, widget, 'aria-multiline', 'true');
  }
  const loose = isHeld(control) ? control.querySelector<HTMLElement>(':scope > label:not([for])') : undefined;
  const label = labelElementOf(domMarkup, control) ?? loose;
  if (!label || hasTag(widget, 'button')) return;
  if (label.contains(widget)) return add(made, widget, 'aria-label', captionText(domMarkup, label));
  // What it names already may be its value, which is worth hearing after the label.
  const ids = new Set([idOf(label), ...(authored(widget, 'aria-labelledby')?.split(/\s+/) ?? NONE)]);
  add(made, widget, 'aria-labelledby', [...ids].join(' '));
  made.push([label, 'id']);
}

/** Sets the attributes that depend only on the markup, and returns them. */
export function relate({ controls, messages, autoLabelIn }: Related): SetAttribute[] {
  const made: SetAttribute[] = [];
  const first = controls[0]!.widget;
  if (!first) return made;
  const loose = autoLabelIn && looseLabelIn(domMarkup, autoLabelIn);
  if (loose) pointLabel(made, loose, first);
  // Messages in a label would be read as part of the name.
  let isNamedTwice = false;
  for (const element of messages) {
    const labels = element.autoLabel ? descendants(element, 'label') : undefined;
    labels?.forEach((label) => pointLabel(made, label, first));
    isNamedTwice ||= !!labels?.length || !!closest(element, 'label');
  }

  for (const control of controls) {
    const widget = control.widget ?? first;
    const around = control.wrapper && closest(widget, 'label');
    if (control.standIn) nameStandIn(made, control.element, widget);
    // The wrapper is form-associated, so a label around it would pick the wrapper.
    if (around?.contains(control.wrapper!)) pointLabel(made, around, widget);
    if (isNamedTwice && authored(widget, 'aria-label') === null) {
      const name = captionText(domMarkup, labelElementOf(domMarkup, widget));
      if (name) add(made, widget, 'aria-label', name);
    }
  }

  const described = messages.length > 0 && ((controls.length > 1 && groupElementOf(controls)) || first);
  if (described) add(made, described, 'aria-describedby', messages.map(idOf).join(' '));
  return made;
}

/** ARIA allows `aria-required` only on what takes input. */
export function canBeRequired(widget: HTMLElement): boolean {
  return (
    isNative(widget) || isFormAssociated(widget) || /box$|^(radiogroup|spinbutton|switch|tree)$/.test(widget.role ?? '')
  );
}
