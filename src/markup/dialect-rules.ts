/** Our rule for each check of jQuery Validation, by its name there. The other dialects are translated into those names. */
import { toNumber } from '../core/numbers.js';
import { isPlain, isScalar, NONE, own } from '../core/objects.js';
import { getRule } from '../core/registry.js';
import type { RuleUse } from '../core/rule-list.js';
import type { OtherField, RuleDefinition } from '../core/types.js';
import type * as optional from '../rules/for-dialects.js';
import { one_required, required } from '../rules/presence.js';
import type { ReadAnswer } from '../rules/remote.js';
import { maxlength, minlength, regex, toRegExp } from '../rules/text.js';
import { eachText, itemsIn } from '../rules/typed.js';
import type { Source, Target, Written } from './dialect-attributes.js';

/** The rules that few pages name. `/auto` fetches only those that the markup does, and judges no field before they have come. */
export type DialectRules = Partial<typeof optional>;

type Check = Omit<Written, 'message'>;
type Control = Pick<Source, 'name' | 'type'>;

/** `undefined` if the parameters cannot be read. */
type Translate = (...params: string[]) => (RuleUse | undefined)[] | RuleUse | undefined;

const use = (key: string, rule: RuleDefinition | undefined, ...params: unknown[]): RuleUse => ({ key, rule, params });

function limit(key: string, rule: RuleDefinition | undefined): (text?: string) => RuleUse[] | undefined {
  // ASP.NET writes the largest number that it has for "no limit".
  return (text = '') =>
    /^-?(∞|Infinity|1[.,]797\d*E\+308)$|^$/.test(text)
      ? []
      : isNaN(toNumber(text))
        ? undefined
        : [use(key, rule, text)];
}

/** Counts the ticks of a field, and those of the other fields that follow its limit among the parameters. */
const ticks = (side: 'min' | 'max'): RuleDefinition => ({
  ...(side === 'min' ? minlength : maxlength),
  runsOnEmpty: true,
  otherFieldsFrom: 1,
  variant: () => `${side}_items`,
  validate(value, [limit, ...others], { blank }) {
    const boxes = [{ value, blank }, ...(others as OtherField[])];
    const count = boxes.flatMap((box) => (box.blank ? NONE : itemsIn(box.value))).length;
    return !count || (side === 'min' ? count >= toNumber(limit) : count <= toNumber(limit));
  },
});

/** The length of checkboxes is the number that are ticked. */
function length(
  side: 'min' | 'max',
  type: string,
  others: readonly string[],
): (text?: string) => RuleUse[] | undefined {
  const key = `${side}length`;
  if (type !== 'checkbox') return limit(key, side === 'min' ? minlength : maxlength);
  return (text) => limit(key, ticks(side))(text)?.map((each) => use(key, each.rule, text, ...others));
}

/** `required`, while one of the targets is in a state: `checked`, `unchecked`, `filled` or `blank`. */
function requiredWhen(state: string, targets: readonly Target[]): RuleUse | undefined {
  const isIn = ({ value, blank }: OtherField, at: number): boolean => {
    const wanted = state.endsWith('checked') ? targets[at]!.value : undefined;
    const isWanted = (item: unknown): boolean => wanted === undefined || item === true || String(item) === wanted;
    const isOn = !blank && itemsIn(value).some((item) => String(item).trim() && isWanted(item));
    return isOn === /^(checked|filled)$/.test(state);
  };
  const requires = (others: readonly unknown[]): boolean => (others as OtherField[]).some(isIn);
  const rule: RuleDefinition = {
    ...required,
    otherFieldsFrom: 0,
    requires,
    validate: (value, others, context) => !requires(others) || required.validate(value, NONE, context),
  };
  return targets.length ? use('required', rule, ...targets.map(({ name }) => name)) : undefined;
}

function range(min: string, max: string, { min_value, max_value, between }: DialectRules): ReturnType<Translate> {
  const both = [limit('min_value', min_value)(min), limit('max_value', max_value)(max)].flat();
  return both.length > 1 && both.every(Boolean) ? use('between', between, min, max) : both;
}

const matching = (key: string, expression: RegExp | undefined): RuleUse | undefined =>
  expression && use(key, regex, expression);

const testing = (key: string, test: (text: string) => boolean, ...params: unknown[]): RuleUse =>
  use(key, { ...regex, params: [], validate: eachText(test) }, ...params);

const listIn = (text: string): string[] => text.split(/[|,]/).map((item) => item.trim());

/** The list is an expression, such as `docx?|pdf`. */
function extension(list: string, { ext }: DialectRules): RuleUse | undefined {
  const ending = toRegExp(
    `\\.(${listIn(list)
      .join('|')
      .replace(/(^|\|)\./g, '$1')})$`,
    'i',
  );
  const fits = (file: unknown): boolean => ending!.test(String((file as Partial<File>).name ?? file));
  const shown = listIn(list.replace(/(\w*)(\w)\?(\w*)/g, '$1$3|$1$2$3'));
  return ending && use('ext', ext && { ...ext, validate: (value) => itemsIn(value).every(fits) }, ...shown);
}

/** As in .NET, the first match must be the whole text. */
const dotNetRegex = (source: string): RuleUse | undefined =>
  toRegExp(source) && testing('regex', (text) => toRegExp(source)!.exec(text)?.[0] === text);

/** Parsley's server answers by its status. One that speaks of the server or the user is no verdict, nor is a page for signing in. */
const byStatus =
  (passes: boolean): ReadAnswer =>
  ({ ok, status, redirected }) =>
    redirected || !(ok || [400, 404, 409, 410, 412, 422].includes(status)) ? undefined : ok === passes;

function remote(
  { asking, readJsonAnswer }: DialectRules,
  request: Check['request'],
  others: readonly string[],
): Translate {
  const answers: Readonly<Record<string, ReadAnswer>> = {
    json: (response) => readJsonAnswer!(response).then((answer) => answer === 'true' || answer),
    default: byStatus(true),
    reverse: byStatus(false),
  };
  const { type, method = type, data = {}, ...rest } = request ?? {};
  // Any other setting, such as a header, would make the request another than theirs.
  const isPlainRequest = Object.keys(rest).every((key) => /^(dataType|cache|async|timeout)$/.test(key));
  const isKnown = request !== null && isPlainRequest && isPlain(data) && Object.values(data).every(isScalar);
  const verb = String(method ?? '').toUpperCase() || 'GET';
  return (address, answer = 'json') =>
    address && isKnown && own(answers, answer)
      ? use('remote', asking?.(answers[answer]!, verb, data), address, ...others)
      : undefined;
}

const isoDay = ({ date_format: rule }: DialectRules): RuleDefinition | undefined =>
  rule && {
    ...rule,
    validate: (value, _, context) => rule.validate(String(value).replaceAll('/', '-'), ['yyyy-M-d'], context),
  };

function checksFor(
  { others: targets = NONE, request }: Check,
  { name, type }: Control,
  rules: DialectRules,
): Readonly<Record<string, Translate>> {
  const others = [...new Set(targets.map((target) => target.name))].filter((other) => other !== name);
  const [shortest, longest] = [length('min', type, others), length('max', type, others)];
  return {
    required: (condition) =>
      condition ? undefined : use('required', others.length ? one_required : required, ...others),
    requiredwhen: (state) => requiredWhen(state, targets),
    email: () => use('email', rules.email),
    url: (protocol) => use('url', rules.url, protocol !== 'optional'),
    creditcard: () => use('credit_card', rules.credit_card),
    digits: () => use('numeric', rules.numeric),
    integer: () => use('integer', rules.integer),
    number: () => use('decimal', rules.decimal),
    alphanumeric: () => matching('alpha_num', /^\w+$/),
    lettersonly: () => matching('alpha', /^[a-z]+$/i),
    notblank: () => matching('regex', /\S/),
    euvatin: () => matching('regex', /^[A-Z]{2}[A-Za-z\d -]{2,}$/),
    date: () => testing('date', (text) => !isNaN(Date.parse(text))),
    dateiso: () => use('date_format', isoDay(rules), 'yyyy-MM-dd'),
    minlength: shortest,
    maxlength: longest,
    rangelength: (min, max) => [shortest(min), longest(max)].flat(),
    min: limit('min_value', rules.min_value),
    max: limit('max_value', rules.max_value),
    range: (min, max) => range(min, max, rules),
    pattern: (source, flags) =>
      matching('regex', flags === undefined ? toRegExp(`^(?:${source})$`) : toRegExp(source, flags)),
    regex: dotNetRegex,
    password: (min, signs, source) =>
      [
        shortest(min),
        signs ? matching('regex', toRegExp(`^(\\w*\\W){${signs}}`)) : [],
        source ? dotNetRegex(source) : [],
      ].flat(),
    // What .NET's `[Phone]` takes.
    phone: () => matching('phone', /^[\s().+-]*\d[\d\s().+-]*((ext\.?|x)\s*\d+\s*)?$/i),
    equalto: (other) => (other ? use('confirmed', rules.confirmed, other) : undefined),
    extension: (list) => extension(list || 'png|jpe?g|gif', rules),
    accept: (list) => use('mimes', rules.mimes, ...listIn(list || 'image/*')),
    remote: remote(rules, request, others),
  };
}

/** The checks that compare values. Those validators make all others on the text, in which `01234` has five digits. */
const ON_VALUE = /^(required|requiredwhen|number|min|max|range|equalto)$/;

function onText(rule: RuleDefinition, space: string | undefined): RuleDefinition {
  const tidy = (text: string): string =>
    space === 'squish' ? text.replace(/\s{2,}/g, ' ').trim() : space === 'trim' ? text.trim() : text;
  return {
    ...rule,
    validate(value, params, context) {
      const typed = typeof value === 'number' && typeof context.text === 'string' ? context.text : value;
      const judged = typeof typed === 'string' ? tidy(typed) : typed;
      return judged === '' || rule.validate(judged, params, context);
    },
  };
}

/** The rules for one check, or `undefined` if it cannot be read. A rule that the page has defined under its name counts too. */
export function translate(check: Check, control: Control, rules: DialectRules): RuleUse[] | undefined {
  const { check: name, params = NONE, space } = check;
  const defined = getRule(name);
  const known = own(checksFor(check, control, rules), name);
  const uses = [
    known ? known(...params) : defined && (!defined.english || name === 'iban') ? { key: name, params } : undefined,
  ].flat();
  if (!uses.every((each) => !!each)) return undefined;
  const needsText = (control.type === 'number' || !!space) && !ON_VALUE.test(name);
  return needsText ? uses.map((each) => ({ ...each, rule: each.rule && onText(each.rule, space) })) : uses;
}
