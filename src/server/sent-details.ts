/** What `renderForm` needs to know of a body beyond its result: to give back `1.50` and `abc` as they were typed. */
import type { ControlFacts } from '../core/field-value.js';
import type { Failure } from '../core/types.js';
import type { SizeLimits } from './size-limits.js';

export interface SentText {
  value: unknown;
  controls: readonly Pick<ControlFacts, 'value' | 'disabled'>[];
  refusal: Failure | undefined;
}

export interface SentDetails {
  /** Those under which the body was checked. */
  limits: SizeLimits;
  /** By field name. */
  fields: ReadonlyMap<string, SentText>;
  /** By the steps of each list, and then by the key of each row: the saved row that it was judged by. */
  sources: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

export type Sources = readonly (readonly [list: string, byKey: ReadonlyMap<string, string>])[];

/** In lists, as most results are never rendered. */
interface Kept {
  limits: SizeLimits;
  fields: readonly (SentText & { instance: { name: string } })[];
  sources: Sources;
}

const keptByValues = new WeakMap<object, Kept>();

/** A schema's output may be anything. */
export function keepDetails(values: unknown, kept: Kept): void {
  if (values && typeof values === 'object') keptByValues.set(values, kept);
}

/** `undefined` for values that came from no body, or that tell all there is to know. */
export function detailsOf(values: object): SentDetails | undefined {
  const kept = keptByValues.get(values);
  const fields = new Map(kept?.fields.map((field) => [field.instance.name, field]));
  return kept && { limits: kept.limits, fields, sources: new Map(kept.sources) };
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
