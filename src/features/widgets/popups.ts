/** A field's popup is a part of the field, wherever in the page its widget has put it. */
import { byId, closest, invoke, isElement, isForm, listen, member, rootOf, windowOf } from '../../dom/nodes.js';
import { pressedNode } from '../../dom/pointer.js';
import { controlAt, type Field, fieldAt, leave } from '../../kernel/index.js';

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
function popupAround(target: Node | null, widget: HTMLElement): HTMLElement | undefined {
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

let visit: { field: Field; popup: HTMLElement; listeners: AbortController } | undefined;

/** The field whose popup has the focus. With `element`, only if that is in the popup. */
export function fieldInPopup(element?: Node): Field | undefined {
  return !element || visit?.popup.contains(element) ? visit?.field : undefined;
}

/** The focus, or a press, has gone somewhere. */
function followVisit(event: Event): void {
  const { field, popup, listeners } = visit!;
  const target = event.composedPath().find((each) => isElement(each) && rootOf(each) === rootOf(popup)) ?? null;
  const staysInField = fieldAt(target) === field;
  if (staysInField && (event.type === 'mousedown' || popup.contains(target as Node))) return;
  listeners.abort();
  visit = undefined;
  if (!staysInField) leave(field, true);
}

/** The widget of the next field may float close to this one, as a popup would. */
function isInOtherField(goal: Node | null, field: Field): boolean {
  const owner = fieldAt(goal);
  return !!controlAt(goal)?.name || (owner !== field && !!owner?.controls[0]?.name);
}

/** The focus is leaving one of the field's elements. Returns whether the user goes on in its popup. */
export function entersPopup(field: Field, { relatedTarget }: FocusEvent): boolean {
  if (visit?.field === field) return true;
  const { widget } = field.view;
  const goal = (relatedTarget as Node | null) ?? pressedNode();
  const popup =
    widget && goal && field !== fieldAt(relatedTarget) && !isInOtherField(goal, field) && popupAround(goal, widget);
  if (!popup) return false;
  visit?.listeners.abort();
  visit = { field, popup, listeners: new AbortController() };
  for (const type of ['focusin', 'mousedown']) listen(windowOf(widget), type, followVisit, visit.listeners.signal);
  return true;
}
