/** What `renderForm` needs to know of an invalid body beyond its result: to give back `1.50` and `abc` as they were typed. */
import type { ControlFacts } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { Values } from '../core/types.js';

interface Sent {
  value: unknown;
  controls: readonly Pick<ControlFacts, 'value'>[];
}

const sentByValues = new WeakMap<object, Iterable<Sent & { instance: { name: string } }>>();

export function keepSentText(values: Values, fields: Iterable<Sent & { instance: { name: string } }>): void {
  sentByValues.set(values, [...fields]);
}

/** By field name. Empty for values that came from no body. */
export function sentTextOf(values: object): ReadonlyMap<string, Sent> {
  return new Map([...(sentByValues.get(values) ?? NONE)].map((field) => [field.instance.name, field]));
}

/** Which of a field's controls an error is about. The two differ where one before it is disabled. */
export interface FaultyBox {
  inMarkup: number;
  inValue: number;
}

const faultyBoxes = new WeakMap<object, ReadonlyMap<string, FaultyBox>>();

/** `errors` has one message for a field, which may be about any of its boxes. */
export function keepFaultyBoxes(errors: object, byName: ReadonlyMap<string, FaultyBox>): void {
  faultyBoxes.set(errors, byName);
}

export function faultyBoxOf(errors: object, name: string): FaultyBox | undefined {
  return faultyBoxes.get(errors)?.get(name);
}
