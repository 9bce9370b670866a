/**
 * Elements that have been connected or disconnected find their place together, a microtask later.
 * By then their children are there, their properties are set, and a mere move has cancelled out.
 */
import { drain } from '../../core/objects.js';
import { isParsed } from '../../dom/page-load.js';

export interface Arrival {
  /** Forms go first, then wrappers, then what shows messages. */
  readonly rank: 0 | 1 | 2;
  settleIn(): void;
}

const queues = [new Set<Arrival>(), new Set<Arrival>(), new Set<Arrival>()] as const;
let waiting = false;
let running = false;

export function arrive(arrival: Arrival): void {
  queues[arrival.rank].add(arrival);
  if (waiting) return;
  waiting = true;
  // The parser stops between any two nodes, even halfway through a select.
  queueMicrotask(() => isParsed() && runArrivals());
}

export function runArrivals(): void {
  if (!waiting || running) return;
  running = true;
  try {
    for (let queue; (queue = queues.find(({ size }) => size));) drain(queue, (arrival) => arrival.settleIn());
  } finally {
    waiting = running = false;
  }
}
