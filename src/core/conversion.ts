/** `data-vf-as`: a control's text as a number, a boolean or a date, and a list of one file as that file. */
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
import { withoutInvisible } from './invisible.js';
import { hasWrongMark, mayBeThousands, toNumber } from './numbers.js';
import { ensure, own, toList } from './objects.js';
import { dateFromText, ISO_FORMAT, textFor } from './read-dates.js';
import type { Failure } from './types.js';
import { unreadableEnglish as english } from './unreadable-english.js';

type Attributes = readonly Pick<ControlFacts, 'type' | 'isSetAside' | 'attribute'>[];

/** Each gives `undefined` for text that it cannot read. */
const CONVERTERS: Readonly<Record<string, (text: string) => unknown>> = {
  number: (text) => (isNaN(toNumber(text)) ? undefined : toNumber(text)),
  boolean: (text) => (/^(true|1|on|yes)$/i.test(text) ? true : /^(false|0|off|no)$/i.test(text) ? false : undefined),
  date: dateFromText,
};

/** A conversion whose text is written differently in each language. */
export interface LocalConversion {
  inLanguage(locale: string | undefined): Conversion;
  failure(text: string, locale: string | undefined): Failure;
}

/** By name. They are added by their own modules, so that a page without them does not load them. */
export const localConversions = new Map<string | undefined, LocalConversion>();

/** What is wrong with the attribute itself, if anything. */
export function conversionMistake(controls: Attributes): string | undefined {
  const conversion = conversionOf(controls);
  if (conversion === 'file') {
    const [first, second] = controls.filter(({ type }) => type !== 'hidden');
    const takesMany = second ?? first?.attribute('multiple') ?? first?.attribute('webkitdirectory');
    return first?.type === 'file' && takesMany == null ? undefined : 'data-vf-as="file" is for one input of one file.';
  }
  // A browser writes the text of such an input with a point, whatever the language.
  if (conversion === 'local-number' && controls.some(({ type }) => type === 'number' || type === 'range'))
    return 'data-vf-as="local-number" is for a text input. Write inputmode="decimal" in place of its type.';
  return conversion && conversion !== 'local-number' && !own(CONVERTERS, conversion)
    ? `data-vf-as must be number, boolean or date, or else local-number or file, not ${quote(conversion)}.`
    : undefined;
}

/** `null` for empty text, and `undefined` for text that does not convert. What is not text stays as it is. */
export function convert(value: unknown, conversion: string | undefined): unknown {
  const converter = conversion && own(CONVERTERS, conversion);
  if (!converter || typeof value !== 'string') return value;
  const text = withoutInvisible(value).trim();
  return text ? converter(text) : null;
}

const conversions = new Map<string | undefined, Conversion>();

/** With or without a `data-vf-as`, it also gives dates and their like a text. */
export function conversionNamed(name: string | undefined, readLocale?: () => string | undefined): Conversion {
  return (
    localConversions.get(name)?.inLanguage(readLocale?.()) ??
    ensure(conversions, name, () => ({
      read: (text) => convert(text, name),
      write: textFor,
      isSingle: name === 'file',
    }))
  );
}

/** For the server, whose controls have the `lang` that they inherit as an attribute. */
export function readField(name: string, controls: readonly ControlFacts[]): Reading {
  const conversion = conversionNamed(conversionOf(controls), () => controls[0]!.attribute('lang') ?? undefined);
  return readConverted(name, controls, conversion);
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
  const converter = conversionNamed(conversion, readLocale);
  const items = toList(readText());
  const unread = items.find((item): item is string => typeof item === 'string' && converter.read(item) === undefined);
  if (conversion === 'number' && items.some((item) => hasWrongMark(item, '.') || mayBeThousands(item, readLocale)))
    return { key: 'number', lookup: ['decimal_point', 'number'], english };
  if (unread === undefined) return undefined;
  const local = localConversions.get(conversion);
  if (local) return local.failure(unread, readLocale?.());
  return conversion === 'date'
    ? { key: 'date', lookup: ['date_format'], params: ISO_FORMAT, english }
    : { key: conversion };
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
