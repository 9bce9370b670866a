import { resolveMessage } from '../core/messages.js';
import type { Messages } from '../core/types.js';

/** The limits that bound the work and the memory of `validate` and of `renderForm`. */

export interface SizeLimits {
  /** The most values in a body, and the most fields in its rows. Default 20,000. */
  maxFields: number;
  /** The most characters in one value. Default 1,048,576. */
  maxValueLength: number;
}

const USUAL: SizeLimits = { maxFields: 20_000, maxValueLength: 2 ** 20 };

export function sizeLimits(given: Partial<SizeLimits>, otherwise = USUAL): SizeLimits {
  const { maxFields = otherwise.maxFields, maxValueLength = otherwise.maxValueLength } = given;
  return { maxFields, maxValueLength };
}

export function areUsual({ maxFields, maxValueLength }: SizeLimits): boolean {
  return maxFields === USUAL.maxFields && maxValueLength === USUAL.maxValueLength;
}

/** A name or a row's key that is longer than any real one. */
export const MAX_NAME = 1000;
export const MAX_KEY = 100;

/** A field may have many choices, each of which costs time in every row. So many count as one field. */
export const CONTROLS_A_FIELD = 5;

/** Ends the reading of a body that is past a limit. */
export class TooLarge extends Error {}

export const limitsEnglish = { _too_large: 'This form has more data than can be accepted.' } satisfies Messages;

export function tooLargeMessage(locale: string | undefined): string {
  return resolveMessage({ key: '_too_large', english: limitsEnglish }, { name: '', locale });
}
