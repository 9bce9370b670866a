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

const detailsByValues = new WeakMap<object, () => SentDetails>();

/** `read` is called only if the values are rendered. */
export function keepDetails(values: unknown, read: () => SentDetails): void {
  if (values && typeof values === 'object') detailsByValues.set(values, read);
}

/** `undefined` for values that came from no body. */
export function detailsOf(values: object): SentDetails | undefined {
  return detailsByValues.get(values)?.();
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
