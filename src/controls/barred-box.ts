/**
 * Firefox calls a checkbox invalid to a screen reader whenever it matches `:invalid`, whatever its ARIA says.
 * `readonly` bars a box from validation and has no other effect on it. So the box that the keyboard is on gets that,
 * and a hidden button inside it keeps the form invalid meanwhile.
 */
import { intercept, type Interceptor, stopIntercepting } from './intercept.js';

/** Before any of these reaches the page, or either method answers, the box is put back. */
const ENDINGS = ['blur', 'click', 'keydown'];
const CHECKS = ['checkValidity', 'reportValidity'];

let barred: { box: HTMLInputElement; blocker: HTMLButtonElement } | undefined;

export function isBarred(element: Element): boolean {
  return element === barred?.box;
}

function onEnding(event: Event): void {
  if (event.type !== 'keydown' || (event as KeyboardEvent).key === 'Enter') unbar(barred!.box);
}

const onCheck: Interceptor = (element, _name, proceed) => {
  unbar(element);
  return proceed();
};

export function bar(box: HTMLInputElement): void {
  if (isBarred(box)) return;
  if (barred) unbar(barred.box);
  if (!box.willValidate || box.validity.valid) return;
  const blocker = Object.assign(document.createElement('button'), { hidden: true });
  blocker.setCustomValidity(box.validationMessage);
  if (box.hasAttribute('form')) blocker.setAttribute('form', box.getAttribute('form')!);
  barred = { box, blocker };
  box.append(blocker);
  box.readOnly = true;
  intercept(box, CHECKS, onCheck);
  for (const type of ENDINGS) addEventListener(type, onEnding, true);
}

export function unbar(element: Element): void {
  if (element !== barred?.box) return;
  const { box, blocker } = barred;
  barred = undefined;
  blocker.remove();
  box.readOnly = false;
  stopIntercepting(box, CHECKS);
  for (const type of ENDINGS) removeEventListener(type, onEnding, true);
}
