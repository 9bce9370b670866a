/** Where `auto-messages` puts a field's messages: after all that is drawn for the field, in a line of their own. */
import { labelElementOf } from '../../core/captions.js';
import { isChoiceGroup } from '../../core/field-value.js';
import { FOCUSABLE } from '../../core/markup.js';
import { NONE } from '../../core/objects.js';
import {
  closest,
  descendants,
  hasFewChildren,
  hasTag,
  invoke,
  isBefore,
  isElement,
  isNative,
  member,
} from '../../dom/nodes.js';
import {
  type Control,
  domMarkup,
  type Feature,
  type Field,
  formTags,
  groupElementOf,
  isAutoMessages,
  type MessagePlace,
  setOurs,
} from '../../kernel/index.js';
import { partsOfDate } from '../../markup/date-parts.js';
import { isLabelAfter, listOfChoices } from '../../markup/field-end.js';

const LIMIT = 'form,fieldset,td,th,li,dd,body';
const MANY_CHILDREN = 19;
const VISIBLE_CONTROL = 'input:not([type=hidden]),select,textarea';

function displayOf(element: Element): string {
  return getComputedStyle(element).display;
}

function canLeave(box: HTMLElement): boolean {
  return !invoke(box, 'matches', LIMIT) && !formTags.has(box) && !!box.parentElement;
}

/** Of a grid that is made with floats. What follows it starts under the labels, at the edge of the row. */
function isColumn(box: HTMLElement): boolean {
  return getComputedStyle(box).float !== 'none';
}

/** The elements that are drawn for one control: itself or its whole date, its widget, and a label around it or after it. */
function partsOf(control: Control): HTMLElement[] {
  const { element, standIn } = control;
  const label = labelElementOf(domMarkup, element);
  const isAfter =
    label &&
    isBefore(element, label) &&
    (label.parentElement === element.parentElement || isLabelAfter(domMarkup, label, element));
  const isPart = label && (isAfter || label.contains(element));
  return [...partsOfDate(domMarkup, element), ...(standIn?.parts ?? NONE), ...(isPart ? [label] : NONE)];
}

/** The last of the parts, among the children of the box that has them all. */
function lastOf(parts: readonly HTMLElement[]): HTMLElement {
  let last = parts.reduce((a, b) => (b.contains(a) || (isBefore(a, b) && !a.contains(b)) ? b : a));
  while (canLeave(last.parentElement!) && !parts.every((part) => last.parentElement!.contains(part)))
    last = last.parentElement!;
  return last;
}

/** Whether messages inside this box would push its other children about. */
function isTight(box: HTMLElement, isOwn: (box: HTMLElement) => boolean): boolean {
  const { display, flexDirection, position } = getComputedStyle(box);
  if (display.endsWith('flex')) return flexDirection.startsWith('row');
  if (display.endsWith('grid')) return isOwn(box);
  // As an input group of Bootstrap 3.
  if (/table(-row)?$/.test(display)) return true;
  // A floating label, an icon that is centred on the box, or a switch that is drawn over its checkbox.
  const floats = (child: Element): boolean => getComputedStyle(child).position === 'absolute';
  return position === 'relative' && isOwn(box) && [...box.children].some(floats) && !isColumn(box);
}

/** Goes out of each box that has no room for a line of text. */
function outermostTight(start: HTMLElement, parts: readonly HTMLElement[]): HTMLElement {
  const isOwn = (box: HTMLElement): boolean =>
    hasFewChildren(box, MANY_CHILDREN) &&
    [...descendants(box, VISIBLE_CONTROL)].every((control) => parts.some((part) => part.contains(control)));
  let anchor = start;
  for (let box = anchor.parentElement!; canLeave(box); box = box.parentElement!) {
    const isParent = box === anchor.parentElement;
    // It would grow as wide as the message, and so would the row of such boxes that it is in.
    if (displayOf(box) === 'inline-block' && isOwn(box))
      anchor = canLeave(box.parentElement!) && !isColumn(box.parentElement!) ? box.parentElement! : box;
    else if (isParent && isTight(box, isOwn)) anchor = box;
    else if (!isOwn(box)) break;
    if (anchor.contains(box)) box = anchor;
  }
  return anchor;
}

/** The node after the line that `anchor` ends, if only a unit or a hint follows it in that line. */
function endOfLine(anchor: HTMLElement): Node | null {
  if (!displayOf(anchor).startsWith('inline')) return anchor.nextSibling;
  let last: Node = anchor;
  for (let node = anchor.nextSibling; node; node = node.nextSibling) {
    if (isElement(node)) {
      if (hasTag(node, 'br') || isAutoMessages(node) || !displayOf(node).startsWith('inline')) break;
      if (node.matches(`label,${FOCUSABLE}`) || node.querySelector(FOCUSABLE)) return anchor.nextSibling;
    }
    if (node.textContent?.trim()) last = node;
  }
  return last.nextSibling;
}

/** In a grid of several columns, a message would take the next cell, and push all that follows along. */
function inGrid(cell: HTMLElement): MessagePlace | undefined {
  const parent = cell.parentElement!;
  const { display, gridTemplateColumns } = getComputedStyle(parent);
  if (!display.endsWith('grid') || gridTemplateColumns.match(/px/g)?.length === 1) return undefined;
  if (!isNative(cell) && !cell.shadowRoot && displayOf(cell) === 'block') return { parent: cell, before: null };
  // A cell that has no room for it gets a row of its own under it.
  const { top, bottom } = cell.getBoundingClientRect();
  const isBeside = (box: DOMRect): boolean => box.top < bottom && box.bottom > top;
  const row = [...parent.children].filter((child) => child === cell || isBeside(child.getBoundingClientRect()));
  return { parent, before: row.at(-1)!.nextSibling, isItem: true, column: `${row.indexOf(cell) + 1} / -1` };
}

/** `selector` is the value of `auto-messages`. Throws if it is no selector. */
function findPlace({ visible: controls }: Field, selector: string): MessagePlace {
  const match = closest(controls.at(-1)!.element, selector);
  if (match) return { parent: match, before: null, gap: 0, isItem: /flex|grid/.test(displayOf(match)) };
  const parts = controls.flatMap(partsOf);
  const group = isChoiceGroup(controls)
    ? (groupElementOf(controls) ?? listOfChoices(domMarkup, controls[0]!.element, controls.at(-1)!.element))
    : undefined;
  const anchor = outermostTight(group ?? lastOf(parts), parts);
  const parent = anchor.parentElement!;
  const gap = displayOf(anchor).startsWith('inline') ? 0 : parseFloat(getComputedStyle(anchor).marginBottom) || 0;
  return inGrid(anchor) ?? { parent, before: endOfLine(anchor), gap, isItem: /flex|grid/.test(displayOf(parent)) };
}

export const placement: Feature = {
  name: 'placement',
  place: findPlace,

  /** A `<form>` that has a place in a grid or a flex box keeps it, as the tag around it then makes no box. */
  connect({ host, owner }) {
    const form = owner.isSupplied ? undefined : owner.element;
    if (!host || !form || member(form, 'parentElement') !== host) return;
    const { gridArea, flexGrow, flexShrink, flexBasis } = getComputedStyle(form);
    const isPlaced =
      /[^auto/ ]/.test(gridArea ?? '') || /^(?!,,$|0,1,auto$)/.test([flexGrow, flexShrink, flexBasis].join());
    if (isPlaced) setOurs(host, 'data-vf-contents', '');
  },
};
