import { toNumber } from '../core/numbers.js';
import type { ParamDefinition } from '../core/types.js';

export function isCount(param: unknown): boolean {
  const number = toNumber(param);
  return Number.isInteger(number) && number >= 0;
}

export function numberParam(name: string): ParamDefinition {
  return { name, expects: 'a number', test: (param) => !isNaN(toNumber(param)) };
}

export function countParam(name: string, { optional = false } = {}): ParamDefinition {
  return { name, optional, expects: 'a whole number', test: isCount };
}

/** An optional parameter with a fixed set of values. */
export function choiceParam(name: string, choices: string[]): ParamDefinition {
  return {
    name,
    optional: true,
    expects: `one of ${choices.join(' ')}`,
    test: (param) => choices.includes(String(param)),
  };
}

export function isOn(param: unknown): boolean {
  return param === true || (typeof param === 'string' && /^(true|inclusive|1|yes)$/.test(param));
}

export function countryOf(param: unknown): string {
  return String(param).trim().toUpperCase().replace(/^UK$/, 'GB');
}

/** A field may offer countries that the rule knows nothing of, and their people must get through. */
export function countryParam(isKnown: (country: string) => boolean): ParamDefinition {
  const test: ParamDefinition['test'] = (param, _, isFromField) =>
    isFromField ? /^[A-Z]{2}$/.test(countryOf(param)) : isKnown(countryOf(param));
  return { name: 'country', expects: 'the code of a country that it knows, like GB,', test };
}
