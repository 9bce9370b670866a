/**
 * Firefox calls a checkbox invalid to a screen reader whenever it matches `:invalid`, whatever its ARIA says.
 * `readonly` bars a box from validation and has no other effect on it. So the box that the keyboard is on gets that,
 * and a hidden button inside it keeps the form invalid meanwhile.
 */
import { intercept, type Interceptor, stopIntercepting } from './intercept.js';
import { windowOf } from './nodes.js';

/** Before any of these reaches the page, or either method answers, the box is put back. */
const ENDINGS = ['blur', 'click', 'keydown'];
const CHECKS = ['checkValidity', 'reportValidity'];

/** A copy of the box, as in a cloned row or a cached page, would otherwise stay `readonly` and pass unticked. */
const MARK = 'data-vf-barred';

let barred: HTMLInputElement | undefined;

export function isBarred(element: Element): boolean {
  return element === barred;
}

function onEnding(event: Event): void {
  if (event.type !== 'keydown' || (event as KeyboardEvent).key === 'Enter') unbar(barred!);
}

const onCheck: Interceptor = (element, _name, proceed) => {
  unbar(element);
  return proceed();
};

export function bar(box: HTMLInputElement): void {
  if (isBarred(box)) return;
  if (barred) unbar(barred);
  if (!box.willValidate || box.validity.valid) return;
  const blocker = Object.assign(document.createElement('button'), { hidden: true });
  blocker.setCustomValidity(box.validationMessage);
  if (box.hasAttribute('form')) blocker.setAttribute('form', box.getAttribute('form')!);
  barred = box;
  box.append(blocker);
  box.readOnly = true;
  box.setAttribute(MARK, '');
  intercept(box, CHECKS, onCheck);
  for (const type of ENDINGS) windowOf(box).addEventListener(type, onEnding, true);
}

function restore(box: HTMLInputElement): void {
  box.replaceChildren();
  box.readOnly = false;
  box.removeAttribute(MARK);
}

export function restoreIfCopied(box: HTMLInputElement): void {
  if (box.hasAttribute(MARK) && !isBarred(box)) restore(box);
}

export function unbar(element: Element): void {
  if (element !== barred) return;
  const box = barred;
  barred = undefined;
  restore(box);
  stopIntercepting(box, CHECKS);
  for (const type of ENDINGS) windowOf(box).removeEventListener(type, onEnding, true);
}
