/** The schema of a control whose value is text. */
import type { Check } from '../../core/bind-rule.js';
import { compilePattern } from '../../core/constraints.js';
import { UNFINISHED_MASK } from '../../core/field-value.js';
import { INVISIBLE_MARK } from '../../core/invisible.js';
import { toNumber } from '../../core/numbers.js';
import { isScalar, own } from '../../core/objects.js';
import type { RuleDefinition } from '../../core/types.js';
import { excluded, included, is, is_not } from '../../rules/comparison.js';
import { digits, integer, numeric } from '../../rules/numbers.js';
import { required } from '../../rules/presence.js';
import { length, max, maxlength, min, minlength, pattern, regex, toPattern, toRegExp } from '../../rules/text.js';
import { checkedType, constraintsOf } from '../constraint-list.js';
import { NUMERIC_TYPES } from '../html-values.js';
import type { ControlMarkup } from '../markup-types.js';
import { anyOf, type JsonSchema, oneOfValues } from './keywords.js';
import { charactersOf, DATE, EMAIL, literal, MONTH, NO_YEAR, portable, TIME, WEEK, WHOLE_MINUTE } from './patterns.js';
import type { Trial } from './trial.js';

export const isRule = ({ rule }: Check, ...rules: RuleDefinition[]): boolean =>
  rules.some(({ validate }) => validate === rule.validate);

const space = (): string => charactersOf(/\s/);
const marks = (): string => charactersOf(INVISIBLE_MARK);
const atEnds = (characters: string): string => `^[${characters}]|[${characters}]$`;

/** Matches a text that is no answer. */
export function blankPattern({ type }: ControlMarkup): string {
  const mask = /^(text|tel)$/.test(type) ? `|${portable(UNFINISHED_MASK, false)}` : '';
  return `^[${charactersOf(/[\s\p{DI}]/u)}]*$${mask}`;
}

/** Matches these texts, with any space around them. */
export function choicesPattern(choices: readonly string[]): string {
  return `^[${space()}]*(?:${choices.map(literal).join('|')})[${space()}]*$`;
}

/** By word of `data-vf-tidy`: what a tidied text never has. */
const UNTIDY: Readonly<Record<string, () => string>> = {
  trim: () => atEnds(`${space()}${marks()}\u200c\u200d`),
  'no-spaces': () => `[${space()}${marks()}]`,
  lower: () => '[A-Z]',
  upper: () => '[a-z]',
};

/** What a text that is not empty must be like. */
class TextShape {
  #least = 0;
  #most = Infinity;
  readonly #patterns: string[] = [];
  /** No text may match any of these. */
  readonly #refusals = new Set<string>();
  #choices: string[] | undefined;
  readonly #trial: Trial;
  readonly #control: ControlMarkup;
  readonly #type: string;
  readonly #hasLines: boolean;

  constructor(trial: Trial) {
    const control = (this.#control = trial.controls[0]!);
    this.#trial = trial;
    this.#type = checkedType(control);
    this.#hasLines = /^(textarea|hidden|custom)$/.test(control.type);
    // A browser's CR LF is LF in the values.
    this.#refusals.add(this.#hasLines ? '\r' : '[\n\r]');
    if (trial.trims) this.#refusals.add(`${atEnds(space())}|[${marks()}]`);
    const words = control.tidyWords ?? [];
    const lastCase = words.findLast((word) => word === 'lower' || word === 'upper');
    for (const word of words)
      if (word === lastCase || !/^(lower|upper)$/.test(word)) this.#refusals.add(UNTIDY[word]!());
    const constraints = constraintsOf(control);
    for (const [key, text] of constraints) if (!this.#addConstraint(key, text)) trial.unchecked.add(key);
    if (this.#type === 'color') this.#patterns.push('^#[0-9a-fA-F]{6}$');
    trial.keepOnly((check) => this.#addRule(check));
  }

  #limit(least: number, most: number): true {
    if (least > this.#least) this.#least = least;
    if (most < this.#most && most >= 0) this.#most = most;
    return true;
  }

  #match(expression: RegExp): boolean {
    const source = portable(expression, this.#hasLines);
    if (source !== undefined) this.#patterns.push(source);
    return source !== undefined;
  }

  #matchWhole(source: string): true {
    this.#patterns.push(`^${source}$${this.#hasLines ? '(?!\n)' : ''}`);
    return true;
  }

  #addDate(): boolean {
    const { attribute, barred } = this.#control;
    const step = barred ? 'any' : attribute('step')?.toLowerCase();
    const hasTime = this.#type.includes('time');
    // Steps are counted from `min`, or else from `value`.
    const base = [attribute('min'), attribute('value')].map((text) => NUMERIC_TYPES[this.#type]!.parse(text ?? ''));
    const isByMinutes = (step ?? '60') === '60' && base.every((time) => !(time % 60_000));
    const isOnEachStep = step === 'any' || (hasTime ? isByMinutes : (step ?? '1') === '1');
    const time = isByMinutes ? WHOLE_MINUTE : TIME;
    const shapes: Record<string, string> = { date: DATE, month: MONTH, week: WEEK, time };
    this.#matchWhole(own(shapes, this.#type) ?? `${DATE}[T ]${time}`);
    if (this.#type !== 'time') this.#refusals.add(NO_YEAR);
    if (!isOnEachStep) this.#trial.unchecked.add('step');
    // Only some years have a week 53.
    return this.#type !== 'week';
  }

  /** Returns whether the schema now holds it. */
  #addConstraint(key: string, text: string): boolean {
    const isList = this.#type === 'email' && this.#control.attribute('multiple') !== null;
    // The browser judges the text before a rule trims it, and the schema sees it only afterwards.
    if (this.#trial.trims && (key === 'minlength' || key === 'pattern')) return false;
    if (key === 'minlength') return this.#limit(parseInt(text, 10), Infinity);
    if (key === 'maxlength') return this.#limit(0, parseInt(text, 10));
    if (key === 'pattern') return !isList && this.#match(compilePattern(text)!);
    if (key === 'email') return this.#matchWhole(isList ? `${EMAIL}(?:,${EMAIL})*` : EMAIL);
    if (key === 'date') return this.#addDate();
    if (key === 'url') this.#refusals.add(atEnds(' \t\n\f'));
    if (key === 'required' && this.#type !== 'password') this.#refusals.add(blankPattern(this.#control));
    // `step` was seen to with the date.
    return key === 'required' || key === 'step';
  }

  /** Returns whether the schema now holds it. */
  #addRule(check: Check): boolean {
    const { params } = check;
    const [first, second] = params.map(toNumber) as [number, number];
    const digit = (): string => `[${charactersOf(/\p{Nd}/u)}]`;
    if (isRule(check, required)) return !!this.#refusals.add(blankPattern(this.#control));
    if (isRule(check, min, minlength)) return this.#limit(first, Infinity);
    if (isRule(check, max, maxlength)) return this.#limit(0, first);
    if (isRule(check, length)) return this.#limit(first, second >= 0 ? second : first);
    if (isRule(check, regex)) return this.#match(toRegExp(params[0])!);
    if (isRule(check, pattern)) return this.#match(toPattern(params[0])!);
    if (isRule(check, numeric)) return this.#matchWhole(`${digit()}+`);
    if (isRule(check, digits)) return this.#matchWhole(`${digit()}{${first}}`);
    if (isRule(check, integer)) return this.#matchWhole(`[-−－]?${digit()}+`);
    const listed = params.flat();
    if (!listed.every(isScalar) || !isRule(check, included, excluded, is, is_not)) return false;
    const texts = listed.map(String);
    // In an object, `is` tells 1 from '1'.
    if (isRule(check, is, is_not) && typeof params[0] !== 'string') return false;
    if (isRule(check, is, is_not)) texts.length = 1;
    if (isRule(check, included, is)) this.#choices = texts.filter((text) => this.#choices?.includes(text) ?? true);
    else for (const text of texts.filter(Boolean)) this.#refusals.add(`^${literal(text)}$(?!\n)`);
    return true;
  }

  toSchema(): JsonSchema {
    const trial = this.#trial;
    const isEmptyValid = trial.send('').isValid;
    // A required password may be only space, which a rule then trims away.
    const mayBeEmpty = isEmptyValid || (trial.trims && trial.send(' ').isValid);
    if (mayBeEmpty && !isEmptyValid) trial.unchecked.add('required');
    const [first, ...more] = this.#patterns;
    const least = Math.max(this.#least, mayBeEmpty ? 0 : 1);
    const schema = {
      type: 'string',
      ...(this.#choices && oneOfValues(this.#choices)),
      ...(least > 0 && { minLength: least }),
      ...(this.#most < Infinity && { maxLength: this.#most }),
      ...(first !== undefined && { pattern: first }),
      ...(more.length > 0 && { allOf: more.map((each) => ({ pattern: each })) }),
      // With no choice left, `not` refuses all.
      not: this.#choices?.length === 0 ? {} : { pattern: [...this.#refusals].join('|') },
    };
    const refusesEmpty = least > 0 || first !== undefined || !!this.#choices;
    return mayBeEmpty && refusesEmpty ? anyOf([schema, { const: '' }]) : schema;
  }
}

export function textSchema(trial: Trial): JsonSchema {
  return new TextShape(trial).toSchema();
}
