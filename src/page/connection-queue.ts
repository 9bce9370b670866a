/**
 * Elements that have been connected or disconnected find their form together, a microtask later.
 * By then their children are there, their properties are set, and a mere move has cancelled out.
 */
import { drain } from '../core/objects.js';
import { isParsed } from './page-load.js';

export interface Connectable {
  /** Forms go first, then wrappers, then what shows messages. */
  readonly stage: 'form' | 'wrapper' | 'messages';
  /** Takes its place in the page as that is now, or leaves it. */
  connect(): void;
}

const queues = { form: new Set<Connectable>(), wrapper: new Set<Connectable>(), messages: new Set<Connectable>() };
const inOrder = Object.values(queues);
let isWaiting = false;
let isRunning = false;

/** Each may queue parts that have been waiting for something else. */
export const beforeConnections = new Set<() => void>();

export function queueConnection(part: Connectable): void {
  queues[part.stage].add(part);
  if (isWaiting) return;
  isWaiting = true;
  // The parser stops between any two nodes, even halfway through a select.
  queueMicrotask(() => isParsed() && flushConnections());
}

export function flushConnections(): void {
  if (beforeConnections.size) for (const prepare of beforeConnections) prepare();
  if (!isWaiting || isRunning) return;
  isRunning = true;
  try {
    // Connecting one part may queue a part of an earlier stage.
    while (inOrder.some(({ size }) => size))
      drain(
        inOrder.find(({ size }) => size)!,
        (part) => part.connect(),
      );
  } finally {
    isWaiting = isRunning = false;
  }
}
