/**
 * A press on a button blurs the field. If a message appeared at once, the button would move
 * from under the pointer and the click be lost. So such work waits until the press ends.
 */
import { hasTag, isElement } from '../controls/nodes.js';

const ENDINGS = ['mouseup', 'dragend', 'contextmenu', 'keydown', 'blur'];

let pressed: EventTarget | undefined;
let waiting: (() => void)[] = [];

function onEnd(event: Event): void {
  if (event.type === 'blur' && event.target !== event.currentTarget) return;
  for (const type of ENDINGS) event.currentTarget!.removeEventListener(type, onEnd, true);
  const due = waiting;
  pressed = undefined;
  waiting = [];
  for (const work of due) work();
}

export function onMouseDown(event: Event): void {
  const [target] = event.composedPath();
  // A select's list takes the pointer, and no `mouseup` follows.
  if (!event.isTrusted || hasTag(target, 'select')) return;
  pressed = target;
  for (const type of ENDINGS) ((event as UIEvent).view ?? window).addEventListener(type, onEnd, true);
}

export function pressedNode(): Node | null {
  return isElement(pressed) ? pressed : null;
}

export function afterPress(work: () => void): void {
  if (pressed) waiting.push(work);
  else work();
}
