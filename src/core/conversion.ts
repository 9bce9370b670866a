/** `data-vf-as`: a control's text as a number, a boolean or a date. */
import { htmlFailures } from './constraints.js';
import { quote } from './errors.js';
import {
  type ControlFacts,
  type Conversion,
  conversionOf,
  readConverted,
  type Reading,
  readText,
} from './field-value.js';
import { hasWrongMark, mayBeThousands, toNumber } from './numbers.js';
import { ensure, own, toList } from './objects.js';
import { dateFromText, ISO_FORMAT, textFor } from './read-dates.js';
import type { Failure } from './types.js';

type Attributes = readonly { isSetAside?: boolean; attribute(name: string): string | null }[];

/** Each gives `undefined` for text that it cannot read. */
const CONVERTERS: Readonly<Record<string, (text: string) => unknown>> = {
  number: (text) => (isNaN(toNumber(text)) ? undefined : toNumber(text)),
  boolean: (text) => (/^(true|1|on|yes)$/i.test(text) ? true : /^(false|0|off|no)$/i.test(text) ? false : undefined),
  date: dateFromText,
};

/** What is wrong with the attribute itself, if anything. */
export function conversionMistake(controls: Attributes): string | undefined {
  const conversion = conversionOf(controls);
  return conversion && !own(CONVERTERS, conversion)
    ? `data-vf-as must be number, boolean or date, not ${quote(conversion)}.`
    : undefined;
}

/** `null` for empty text, and `undefined` for text that does not convert. What is not text stays as it is. */
export function convert(value: unknown, conversion: string | undefined): unknown {
  const converter = conversion && own(CONVERTERS, conversion);
  if (!converter || typeof value !== 'string') return value;
  return value.trim() ? converter(value.trim()) : null;
}

const conversions = new Map<string | undefined, Conversion>();

/** With or without a `data-vf-as`, it also gives dates and their like a text. */
export function conversionNamed(name: string | undefined): Conversion {
  return ensure(conversions, name, () => ({ read: (text) => convert(text, name), write: textFor }));
}

export function readField(name: string, controls: readonly ControlFacts[]): Reading {
  return readConverted(name, controls, conversionNamed(conversionOf(controls)));
}

/** For text that `data-vf-as` cannot convert. */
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

/** The HTML constraints that the controls of one field break, or the text that `data-vf-as` cannot convert. */
export function constraintFailures(
  name: string,
  controls: readonly ControlFacts[],
  readLocale?: () => string | undefined,
): Failure[] {
  const unconverted = conversionFailure(controls, () => readText(name, controls).value, readLocale);
  return unconverted ? [unconverted] : htmlFailures(name, controls);
}

/** What boxes that are judged one by one cannot see for themselves: text that another box's `data-vf-as` fails on. */
export function listFailures(controls: readonly ControlFacts[], readLocale?: () => string | undefined): Failure[] {
  const conversion = conversionOf(controls);
  const others = controls.filter((control) => conversionOf([control]) !== conversion);
  const unconverted = others.length && conversionFailure(controls, () => readText('[]', others).value, readLocale);
  return unconverted ? [unconverted] : [];
}
