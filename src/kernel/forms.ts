/** Which form belongs to which element, and when elements look for theirs. */
import { drain } from '../core/objects.js';
import { byId, closest } from './dom.js';
import type { Form } from './form.js';
import { isParsed } from './page-load.js';
import { formTags } from './tags.js';

/** By `<v-form>`. */
export const formsByHost = new WeakMap<Element, Form>();
/** By `<form>`, or by the wrapper that stands alone outside any. */
export const formsByOwner = new WeakMap<Element, Form>();
export const connectedForms = new Set<Form>();

/**
 * Elements that have been connected or disconnected find their form together, a microtask later.
 * By then their children are there, their properties are set, and a mere move has cancelled out.
 */
export interface Connectable {
  /** Takes its place in the page as that is now, or leaves it. */
  connect(): void;
}

const queues = { form: new Set<Connectable>(), wrapper: new Set<Connectable>(), other: new Set<Connectable>() };
const inOrder = Object.values(queues);
/** Those whose form has yet to come. */
const awaitingForm = new Set<Connectable>();
let isWaiting = false;
let isRunning = false;

/** Each may queue parts that have been waiting for something else. */
export const beforeConnections = new Set<() => void>();

export function queueConnection(part: Connectable, stage: keyof typeof queues = 'other'): void {
  queues[stage].add(part);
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
    for (let queue; (queue = inOrder.find(({ size }) => size));) drain(queue, (part) => part.connect());
  } finally {
    isWaiting = isRunning = false;
  }
}

export function formAround(element: HTMLElement | null): Form | undefined {
  const [host, owner] = [formTags.around(element), closest(element, 'form')];
  return host ? formsByHost.get(host) : owner ? formsByOwner.get(owner) : undefined;
}

/** The form with this `id`, or else the one that the element is in. If there is none, `part` is connected again when one comes. */
export function findFormFor(element: HTMLElement, part: Connectable, id?: string): Form | undefined {
  const form = element.isConnected ? formAround(id ? byId(element, id) : element) : undefined;
  if (form || !element.isConnected) awaitingForm.delete(part);
  else awaitingForm.add(part);
  return form;
}

export function formConnected(form: Form): void {
  connectedForms.add(form);
  for (const part of awaitingForm) queueConnection(part);
}
