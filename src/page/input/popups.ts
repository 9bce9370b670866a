/** A field's popup is a part of the field, wherever in the page its widget has put it. */
import { byId, closest, invoke, isForm, member } from '../../controls/nodes.js';

/** How far from its field a popup may be drawn, in pixels. */
const GAP = 32;

function touches(a: DOMRect, b: DOMRect): boolean {
  return a.left <= b.right + GAP && b.left <= a.right + GAP && a.top <= b.bottom + GAP && b.top <= a.bottom + GAP;
}

function namedPopups(widget: HTMLElement): HTMLElement[] {
  const ids = ['aria-controls', 'aria-owns'].flatMap((name) => widget.getAttribute(name)?.split(/\s+/) ?? []);
  return ids.flatMap((id) => byId(widget, id) ?? []);
}

/**
 * The popup of `widget` that has `target` in it: a box that floats over the page, and that the widget names in its
 * ARIA or is drawn next to. A list of options that it names need not float.
 */
export function popupAround(target: Node | null, widget: HTMLElement): HTMLElement | undefined {
  const named = namedPopups(widget);
  const list = closest(target, '[role=listbox]');
  if (list && named.includes(list)) return list;
  for (let box = closest(target, '*'); box && !invoke(box, 'contains', widget); box = member(box, 'parentElement')) {
    if (!/absolute|fixed/.test(getComputedStyle(box).position) || isForm(box)) continue;
    if (invoke(box, 'querySelector', '[type=submit]') || box.matches('button,input,label')) continue;
    const isNamed = named.some((popup) => box.contains(popup));
    if (isNamed || touches(box.getBoundingClientRect(), widget.getBoundingClientRect())) return box;
  }
  return undefined;
}
