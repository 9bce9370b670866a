/** The schema of one field's value, whatever its controls. */
import { conversionOf, isList, isToggle, mainControls } from '../../core/field-value.js';
import { toList } from '../../core/objects.js';
import type { RuleUse } from '../../core/rule-list.js';
import type { Operand } from '../../markup/conditions.js';
import { required } from '../../rules/presence.js';
import { length, max, maxlength, min, minlength } from '../../rules/text.js';
import { checkedType } from '../constraint-list.js';
import type { FormPlan } from '../form-plan.js';
import type { ControlMarkup, FieldMarkup } from '../markup-types.js';
import { anyOf, areAlike, itemCounts, type JsonSchema, not, oneOfValues } from './keywords.js';
import { numberSchema } from './numbers.js';
import { DATE, NO_YEAR } from './patterns.js';
import { blankPattern, choicesPattern, isRule, textSchema } from './texts.js';
import { Trial } from './trial.js';

export interface Described {
  schema: JsonSchema;
  /** The keys of the errors that the schema cannot give. */
  unchecked: readonly string[];
  /** The key of each error that the field can have. */
  allKeys: readonly string[];
  /** The schema of the values for which a part of a condition holds, if that can be said. */
  where?: ((operand: Operand) => JsonSchema) | undefined;
}

function described(trial: Trial, schema: JsonSchema, where?: Described['where']): Described {
  return { schema, unchecked: [...trial.unchecked], allKeys: trial.allKeys, where };
}

/** The schema holds none of the field's checks. */
function undescribed({ allKeys }: Trial, schema: JsonSchema = {}): Described {
  return { schema, unchecked: allKeys, allKeys };
}

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
const choicesOf = (control: ControlMarkup): string[] =>
  control.disabled ? [] : isToggle(control) ? [control.attribute('value') ?? 'on'] : [...(control.options ?? [])];

/** Each of the few things that can be sent is tried. */
function describeChoice(trial: Trial, bodies: readonly unknown[][]): Described {
  const valid = bodies.map((sent) => trial.send(...sent)).filter(({ isValid }) => isValid);
  const schema = oneOfValues(valid.map(({ value }) => value));
  // What has been converted or trimmed may not be found among the choices again.
  if (!valid.every(({ value }) => trial.send(asJson(value)).isValid)) return undescribed(trial, schema);
  return described(trial, schema, ({ holds }) => oneOfValues(valid.filter(holds).map(({ value }) => value)));
}

/** Boxes, or a multiple select. */
function describeChoices(trial: Trial, choices: readonly string[]): Described {
  trial.keepOnly((check) => isRule(check, required, min, max, length, minlength, maxlength));
  const items = choices.map((choice) => toList(trial.send(choice).value)[0]);
  const isPlain = items.every((item, at) => item === choices[at] || typeof item === 'number');
  if (!isPlain || choices.includes('') || new Set(items).size < items.length)
    return undescribed(trial, { type: 'array' });
  const counts = Array.from({ length: choices.length + 1 }, (_, count) => count).filter(
    (count) => trial.send(...choices.slice(0, count)).isValid,
  );
  const least = counts[0] === 0 && counts[1]! > 1 ? counts[1]! : (counts[0] ?? choices.length + 1);
  const schema = {
    type: 'array',
    items: oneOfValues(items),
    uniqueItems: true,
    // A list that is not required may be empty, whatever its least length.
    ...(least > 0 && (counts[0] === 0 ? { anyOf: [{ maxItems: 0 }, { minItems: least }] } : { minItems: least })),
    ...(counts.at(-1)! < choices.length && { maxItems: counts.at(-1) }),
  };
  return described(trial, schema, ({ holds }) => {
    const holdsIfEmpty = holds({ value: [], blank: true });
    const deciding = items.filter((item) => holds({ value: [item], blank: false }) !== holdsIfEmpty);
    const hasOne = { type: 'array', contains: oneOfValues(deciding) };
    return holdsIfEmpty ? not(hasOne) : hasOne;
  });
}

function describeNumber(trial: Trial): Described {
  return described(trial, numberSchema(trial), ({ choices = [], holds }) => {
    const named = [null, ...choices.map(Number).filter(isFinite)];
    // No condition can name `Infinity`, so it stands for every other number.
    const holdsForOthers = holds({ value: Infinity, blank: false });
    const exceptions = oneOfValues(named.filter((value) => holds({ value, blank: value === null }) !== holdsForOthers));
    return holdsForOthers ? not(exceptions) : exceptions;
  });
}

function describeText(trial: Trial): Described {
  return described(trial, textSchema(trial), ({ choices, holds }) => {
    if (!choices) return not({ type: 'string', pattern: blankPattern(trial.controls[0]!) });
    const possible = choices.filter((choice) => choice === choice.trim());
    const isChosen = possible.length ? { type: 'string', pattern: choicesPattern(possible) } : not({});
    // With `!=`, it holds for a text that is none of the choices, as this one is.
    return holds({ value: `${choices.join()}?`, blank: false }) ? not(isChosen) : isChosen;
  });
}

/** JSON cannot hold a file. These are the parts of one that the command line takes and gives. */
function describeFiles(trial: Trial): Described {
  const { attribute } = trial.controls[0]!;
  const file = {
    type: 'object',
    properties: { name: { type: 'string' }, type: { type: 'string' }, size: { type: 'integer' } },
  };
  const mayBeEmpty = trial.send().isValid;
  const isMultiple = (attribute('multiple') ?? attribute('webkitdirectory')) !== null;
  const list = { type: 'array', items: file, ...itemCounts(mayBeEmpty ? 0 : 1, isMultiple ? Infinity : 1) };
  const single = mayBeEmpty ? anyOf([file, { type: 'null' }]) : file;
  const { schema, allKeys } = undescribed(trial, conversionOf(trial.controls) ? single : list);
  return { schema, allKeys, unchecked: allKeys.filter((key) => key !== 'required') };
}

/** A `Date` at midnight UTC. */
function describeDay(trial: Trial): Described {
  const { attribute } = trial.controls[0]!;
  trial.keepOnly((check) => isRule(check, required));
  for (const key of ['min', 'max', 'step']) if (attribute(key) !== null) trial.unchecked.add(key);
  const day = { type: 'string', pattern: `^${DATE}T00:00:00\\.000Z$`, not: { pattern: `${NO_YEAR}|^[0-9]{5}|\n` } };
  return described(trial, trial.send('').isValid ? anyOf([day, { type: 'null' }]) : day);
}

/** One control that is no checkbox or radio. */
function describeControl(trial: Trial): Described {
  const control = trial.controls[0]!;
  const { attribute, offers, options, barred } = control;
  const [type, conversion] = [checkedType(control), conversionOf([control])];
  if (type === 'file') return describeFiles(trial);
  if (options) return describeChoice(trial, [[], ...choicesOf(control).map((choice) => [choice])]);
  const isKit = control.type === 'custom';
  const isOdd =
    (isKit && (!!offers || attribute('multiple') !== null || !/^(text|search|tel|url|email|password)$/.test(type))) ||
    (type === 'range' && barred) ||
    (type === 'color' && (attribute('alpha') ?? attribute('colorspace')) !== null) ||
    attribute('wrap')?.toLowerCase() === 'hard';
  if (isOdd) return undescribed(trial);
  if (!conversion) return /^(number|range)$/.test(type) ? describeNumber(trial) : describeText(trial);
  if (conversion === 'date' && type === 'date') return describeDay(trial);
  const isTextBox = /^(text|search|tel|hidden|textarea)$/.test(type);
  if (conversion.endsWith('number') && (isTextBox || /^(number|range)$/.test(type))) return describeNumber(trial);
  const isFreeText = ['pattern', 'minlength', 'maxlength'].every((name) => attribute(name) === null);
  return conversion === 'boolean' && isTextBox && isFreeText
    ? describeChoice(trial, [[''], ['true'], ['false']])
    : undescribed(trial);
}

/** A control that sends one item of its list. */
function isItem(control: ControlMarkup): boolean {
  const { type, disabled, attribute, maySendNothing } = control;
  return (
    !isToggle(control) &&
    !/^(file|custom)$/.test(type) &&
    !disabled &&
    !maySendNothing &&
    attribute('multiple') === null
  );
}

export class FieldDescriber {
  readonly #plan: FormPlan;
  readonly #field: FieldMarkup;

  constructor(plan: FormPlan, field: FieldMarkup) {
    this.#plan = plan;
    this.#field = field;
  }

  #trial(name: string, controls: readonly ControlMarkup[], uses: readonly RuleUse[]): Trial {
    const field = this.#field;
    return new Trial({ name, controls, locale: field.locale, trims: this.#plan.trims(field) }, uses);
  }

  #wholeTrial(): Trial {
    const { name, controls } = this.#field;
    return this.#trial(name, controls, this.#plan.usesOf(this.#field));
  }

  /** With the rules of each box, and of each control that stands in for the others. */
  undescribed(schema: JsonSchema = {}): Described {
    const [plan, field] = [this.#plan, this.#field];
    const uses = field.controls.flatMap((control) => [
      ...(control.box ? plan.usesOf(field, control) : []),
      ...(control.alone ? plan.usesWithOnly(field, control) : []),
    ]);
    const allKeys = [...this.#wholeTrial().allKeys, ...uses.map(({ key }) => key)];
    return { schema, unchecked: allKeys, allKeys };
  }

  /** The schema of each control of a list like `tags[]`. The rules of the whole list are left unchecked. */
  items(): (Omit<Described, 'schema'> & { items: JsonSchema[] }) | undefined {
    const field = this.#field;
    const { controls } = field;
    if (!controls.every(isItem) || !areAlike(controls.map((control) => conversionOf([control])))) return undefined;
    // Hidden inputs among other controls are items only while they have a value.
    if (!areAlike(controls.map(({ type }) => type === 'hidden'))) return undefined;
    const each = controls.map((control) => {
      const trial = this.#trial('', [control], control.box ? this.#plan.usesOf(field, control) : []);
      // In a list, the value of a number input stays text.
      const isNumberAsText = /^(number|range)$/.test(control.type) && !conversionOf([control]);
      return isNumberAsText ? undescribed(trial, { type: 'string' }) : describeControl(trial);
    });
    const unchecked = [...this.#plan.usesOf(field).map(({ key }) => key), ...each.flatMap((item) => item.unchecked)];
    return { items: each.map(({ schema }) => schema), unchecked, allKeys: this.undescribed().allKeys };
  }

  #describeList(): Described {
    const { controls } = this.#field;
    const offering = controls.filter(({ type, value }) => type !== 'hidden' || value);
    const [first] = offering;
    const isSelect = offering.length === 1 && first!.type === 'select-multiple' && !first!.repeatedOptions?.length;
    if (isSelect || (first && offering.every(({ type }) => type === 'checkbox')))
      return describeChoices(this.#wholeTrial(), offering.flatMap(choicesOf));
    if (controls.length === 1 && first?.type === 'file') return describeFiles(this.#wholeTrial());
    const list = this.items();
    if (!list) return this.undescribed({ type: 'array' });
    const { items, ...keys } = list;
    const ofItems = areAlike(items) ? { items: items[0] } : { prefixItems: items };
    return { ...keys, schema: { type: 'array', ...ofItems, minItems: items.length, maxItems: items.length } };
  }

  describe(): Described {
    const { name, controls } = this.#field;
    const main = mainControls(name, controls);
    if (isList(name, main) || main[0]!.type === 'select-multiple') return this.#describeList();
    if (controls.length === 1 && !isToggle(controls[0]!)) return describeControl(this.#wholeTrial());
    if (!main.every((control) => isToggle(control) || control.type === 'select-one')) return this.undescribed();
    // A browser also sends the hidden twins, as Rails writes one before each box.
    const twins = controls.filter(({ type, disabled }) => type === 'hidden' && !disabled).map(({ value }) => value);
    return describeChoice(this.#wholeTrial(), [twins, ...main.flatMap(choicesOf).map((choice) => [...twins, choice])]);
  }
}
