/** `data-vf-as`: a control's text as a number, a boolean or a date. */
import { controlsInUse } from './alternatives.js';
import { dateFromText, ISO_FORMAT } from './dates.js';
import { quote } from './errors.js';
import { hasWrongMark, mayBeThousands, toNumber } from './numbers.js';
import { firstOf, own, toList } from './objects.js';
import type { Failure } from './types.js';

const CONVERSION_ATTRIBUTE = 'data-vf-as';

type Attributes = readonly { isSetAside?: boolean; attribute(name: string): string | null }[];

/** Each gives `undefined` for text that it cannot read. */
const CONVERTERS: Readonly<Record<string, (text: string) => unknown>> = {
  number: (text) => (isNaN(toNumber(text)) ? undefined : toNumber(text)),
  boolean: (text) => (/^(true|1|on|yes)$/i.test(text) ? true : /^(false|0|off|no)$/i.test(text) ? false : undefined),
  date: dateFromText,
};

/** What the field is converted to. On a group, one control may say it for all. */
export function conversionOf(controls: Attributes): string | undefined {
  return firstOf(controlsInUse(controls), (control) => control.attribute(CONVERSION_ATTRIBUTE)) ?? undefined;
}

/** What is wrong with the attribute itself, if anything. */
export function conversionMistake(controls: Attributes): string | undefined {
  const conversion = conversionOf(controls);
  return conversion && !own(CONVERTERS, conversion)
    ? `${CONVERSION_ATTRIBUTE} must be number, boolean or date, not ${quote(conversion)}.`
    : undefined;
}

/** `null` for empty text, and `undefined` for text that does not convert. What is not text stays as it is. */
export function convert(value: unknown, conversion: string | undefined): unknown {
  const converter = conversion && own(CONVERTERS, conversion);
  if (!converter || typeof value !== 'string') return value;
  return value.trim() ? converter(value.trim()) : null;
}

export function conversionFailure(
  controls: Attributes,
  readText: () => unknown,
  readLocale?: () => string | undefined,
): Failure | undefined {
  const conversion = conversionOf(controls);
  if (!conversion) return undefined;
  if (conversionMistake(controls)) return { key: 'rules', lookup: ['unchecked'] };
  const fails = (item: unknown): boolean => typeof item === 'string' && convert(item, conversion) === undefined;
  const items = toList(readText());
  if (conversion === 'number' && items.some((item) => hasWrongMark(item, '.') || mayBeThousands(item, readLocale)))
    return { key: 'number', lookup: ['decimal_point', 'number'] };
  if (!items.some(fails)) return undefined;
  return conversion === 'date' ? { key: 'date', lookup: ['date_format'], params: ISO_FORMAT } : { key: conversion };
}
