/** Which form belongs to which element, and when elements look for theirs. */
import { drain } from '../core/objects.js';
import { byId, closest, isInPage } from '../dom/nodes.js';
import { isParsed } from '../dom/page-load.js';
import type { Form } from './form.js';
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
  /** Joins the form that the element is in now, or leaves its former one. */
  connect(): void;
}

const queues = { form: new Set<Connectable>(), wrapper: new Set<Connectable>(), other: new Set<Connectable>() };
const inOrder = Object.values(queues);
/** The elements whose form has yet to come. */
const awaitingForm = new Set<Connectable>();
let isWaiting = false;
let isRunning = false;

const preparations = new Set<() => boolean>();

/** Runs `prepare` whenever elements are about to be connected, until it returns `true`. It may queue further ones. */
export function beforeConnections(prepare: () => boolean): void {
  preparations.add(prepare);
}

export function queueConnection(part: Connectable, stage: keyof typeof queues = 'other'): void {
  queues[stage].add(part);
  if (isWaiting) return;
  isWaiting = true;
  // Not while the page is being parsed: the parser may have stopped anywhere, even halfway through a select.
  queueMicrotask(() => isParsed() && flushConnections());
}

export function flushConnections(): void {
  if (preparations.size) for (const prepare of preparations) if (prepare()) preparations.delete(prepare);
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
  const form = isInPage(element) ? formAround(id ? byId(element, id) : element) : undefined;
  if (form || !isInPage(element)) awaitingForm.delete(part);
  else awaitingForm.add(part);
  return form;
}

export function formConnected(form: Form): void {
  connectedForms.add(form);
  for (const part of awaitingForm) queueConnection(part);
}
