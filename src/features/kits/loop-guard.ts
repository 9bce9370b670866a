/**
 * An element may answer what we do to it with another change, which we answer in turn. All of that happens in
 * microtasks, and would freeze the tab. So what is heard from one element is counted until the next task.
 */
import { ensure } from '../../core/objects.js';

const MOST = 200;

interface Count {
  heard: number;
  /** It went past the limit just before, too. */
  isRepeat: boolean;
}

const counts = new WeakMap<Element, Count>();

/** Counts one more change, and returns whether to ignore it. `catchUp` is called later if some were ignored. */
export function isLooping(element: Element, catchUp?: () => void): boolean {
  const count = ensure(counts, element, () => ({ heard: 0, isRepeat: false }));
  // Only now, so that an element that is used in the usual way seldom costs a timer.
  if (++count.heard === MOST / 2) {
    setTimeout(() => {
      const wasIgnored = count.heard > MOST;
      // Catching up with a real loop starts it again, so that is done once.
      const catchesUp = wasIgnored && !count.isRepeat;
      Object.assign(count, { heard: 0, isRepeat: wasIgnored });
      if (catchesUp) catchUp?.();
    });
  }
  return count.heard > MOST;
}
