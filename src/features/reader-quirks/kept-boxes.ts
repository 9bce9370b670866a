/**
 * Chromium tells a screen reader of a plain box only while it has nothing but lines in it. A block that came into the
 * box as the focus moved would take it away, and Orca would not say the field that is entered. Any ARIA keeps the box.
 */
import { ensure } from '../../core/objects.js';
import { hasFocus, invoke, member } from '../../dom/nodes.js';
import { authored, setOurs } from '../../kernel/index.js';

/** `false` is its default, and no stylesheet looks at it. */
const KEEPER = 'aria-atomic';

/** By box: the messages that it is kept for, and itself if it is kept for good. */
const keptFor = new WeakMap<Element, Set<Element>>();
const keptBoxOf = new WeakMap<Element, Element>();
let lastLeft: WeakRef<Element> | undefined;

function isChromium(): boolean {
  return navigator.userAgent.includes('Chrome/');
}

function breaksLines({ display, float, position }: CSSStyleDeclaration): boolean {
  return !/^(inline|none|contents)/.test(display) && float === 'none' && !/absolute|fixed/.test(position);
}

function hasBlockIn(box: HTMLElement): boolean {
  const hasBlockChild = [...member(box, 'children')].some((child) => {
    const style = getComputedStyle(child);
    return style.display === 'contents' ? hasBlockIn(child as HTMLElement) : breaksLines(style);
  });
  const isBlockAt = (pseudo: string): boolean => {
    const style = getComputedStyle(box, pseudo);
    return style.content !== 'none' && breaksLines(style);
  };
  return hasBlockChild || ['::before', '::after'].some(isBlockAt);
}

/** No other box may be marked, as that would bring it into the tree and do the same harm. */
function hasOnlyLines(box: HTMLElement): boolean {
  return /^(block|inline-block|flow-root|table-cell)$/.test(getComputedStyle(box).display) && !hasBlockIn(box);
}

function hasReadersPlace(box: HTMLElement): boolean {
  return hasFocus(box) || invoke(box, 'contains', lastLeft?.deref() ?? null);
}

function mark(box: HTMLElement): Set<Element> {
  setOurs(box, KEEPER, authored(box, KEEPER) ?? 'false');
  return ensure(keptFor, box, () => new Set());
}

/** For a box that blocks will come into and go from, before the focus is in it. */
export function keepBox(box: HTMLElement): void {
  if (isChromium()) mark(box).add(box);
}

/** Messages are about to be put in these boxes. Only one with the reader's place in it is worth the look at its styles. */
export function keepBoxesForMessages(boxes: readonly HTMLElement[]): void {
  if (!boxes.length || !isChromium()) return;
  [...new Set(boxes)].filter((box) => hasReadersPlace(box) && hasOnlyLines(box)).forEach(mark);
}

/** The focus is leaving a field. The messages that it has in place may be hidden while they are empty. */
export function keepBoxesOnLeaving(widget: Element | undefined, messages: readonly Element[]): void {
  lastLeft = widget && new WeakRef(widget);
  keepBoxesForMessages(messages.flatMap(({ parentElement }) => parentElement ?? []));
  messages.forEach(messagesMoved);
}

/** The messages have been put in place, or taken out. A box is put back as it was when its last have gone. */
export function messagesMoved(messages: Element): void {
  const [former, box] = [keptBoxOf.get(messages), messages.parentElement];
  if (former === box) return;
  keptBoxOf.delete(messages);
  const others = former && keptFor.get(former);
  if (others?.delete(messages) && !others.size) setOurs(former!, KEEPER, null);
  if (box && keptFor.get(box)?.add(messages)) keptBoxOf.set(messages, box);
}
