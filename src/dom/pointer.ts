/**
 * A press on a button blurs the field. If a message appeared at once, the button would move
 * from under the pointer and the click be lost. So such work waits until the press ends.
 */
import { hasTag, isElement } from './nodes.js';

const ENDINGS = ['mouseup', 'dragend', 'contextmenu', 'keydown', 'blur'];

/** The target of the press, and all that is around it. */
let pressed: EventTarget[] | undefined;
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
  const path = event.composedPath();
  // A select's list takes the pointer, and no `mouseup` follows.
  if (!event.isTrusted || hasTag(path[0], 'select')) return;
  pressed = path;
  for (const type of ENDINGS) ((event as UIEvent).view ?? window).addEventListener(type, onEnd, true);
}

/** The nearest that is still in the page, as a calendar may draw its days anew at the press. */
export function pressedNode(): Node | null {
  return pressed?.find((target): target is HTMLElement => isElement(target) && target.isConnected) ?? null;
}

export function afterPress(work: () => void): void {
  if (pressed) waiting.push(work);
  else work();
}
