/** Which field the user is operating, where the focus alone does not tell. */
import type { Field } from '../../model/field.js';
import type { PageField } from '../page-field.js';

interface PopupVisit {
  field: PageField;
  popup: HTMLElement;
}

let inPopup: PopupVisit | undefined;

/** The field that was last pressed or clicked, unless the user has gone elsewhere since. */
let lastPressed: WeakRef<Field> | undefined;

/** The field whose popup has the focus. */
export function popupVisit(): PopupVisit | undefined {
  return inPopup;
}

export function setPopupVisit(visit: PopupVisit | undefined): void {
  inPopup = visit;
}

export function isInPopup(field: Field): boolean {
  return inPopup?.field.model === field;
}

export function setLastPressed(field: Field | undefined): void {
  lastPressed = field && new WeakRef(field);
}

export function wasLastPressed(field: Field): boolean {
  return lastPressed?.deref() === field;
}
