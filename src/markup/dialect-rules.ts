/** Our rule for each check of jQuery Validation, by its name there. The other dialects are translated into those names. */
import { toNumber } from '../core/numbers.js';
import { own } from '../core/objects.js';
import { getRule } from '../core/registry.js';
import type { RuleUse } from '../core/rule-list.js';
import type { RuleDefinition } from '../core/types.js';
import type * as optional from '../rules/for-dialects.js';
import { required } from '../rules/presence.js';
import type { ReadAnswer } from '../rules/remote.js';
import { maxlength, minlength, regex, toRegExp } from '../rules/text.js';
import { eachText } from '../rules/typed.js';

/** The rules that few pages name. `/auto` fetches only those that the markup does, and judges no field before they have come. */
export type DialectRules = Partial<typeof optional>;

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

const [shortest, longest] = [limit('minlength', minlength), limit('maxlength', maxlength)];

function range(min: string, max: string, { min_value, max_value, between }: DialectRules): ReturnType<Translate> {
  const both = [limit('min_value', min_value)(min), limit('max_value', max_value)(max)].flat();
  return both.length > 1 && both.every(Boolean) ? use('between', between, min, max) : both;
}

const matching = (key: string, expression: RegExp | undefined): RuleUse | undefined =>
  expression && use(key, regex, expression);

const testing = (key: string, test: (text: string) => boolean, ...params: unknown[]): RuleUse =>
  use(key, { ...regex, params: [], validate: eachText(test) }, ...params);

const listIn = (text: string): string[] => text.split(/[|,]/).map((item) => item.trim());

/** Parsley's server answers by its status. One that speaks of the server or the user is no verdict, nor is a page for signing in. */
const byStatus =
  (passes: boolean): ReadAnswer =>
  ({ ok, status, redirected }) =>
    redirected || !(ok || [400, 404, 409, 410, 412, 422].includes(status)) ? undefined : ok === passes;

function remote({ asking, readJsonAnswer }: DialectRules): Translate {
  const answers: Readonly<Record<string, ReadAnswer>> = {
    json: (response) => readJsonAnswer!(response).then((answer) => answer === 'true' || answer),
    default: byStatus(true),
    reverse: byStatus(false),
  };
  return (address, answer = 'json', method = 'GET', ...others) =>
    address && own(answers, answer)
      ? use('remote', asking?.(answers[answer]!, method.toUpperCase()), address, ...others)
      : undefined;
}

const isoDay = ({ date_format: rule }: DialectRules): RuleDefinition | undefined =>
  rule && {
    ...rule,
    validate: (value, _, context) => rule.validate(String(value).replaceAll('/', '-'), ['yyyy-M-d'], context),
  };

const checksWith = (rules: DialectRules): Readonly<Record<string, Translate>> => ({
  required: (condition) => (condition ? undefined : use('required', required)),
  email: () => use('email', rules.email),
  url: (protocol) => use('url', rules.url, protocol !== 'optional'),
  creditcard: () => use('credit_card', rules.credit_card),
  digits: () => use('numeric', rules.numeric),
  integer: () => use('integer', rules.integer),
  number: () => use('decimal', rules.decimal),
  alphanumeric: () => matching('alpha_num', /^\w+$/),
  lettersonly: () => matching('alpha', /^[a-z]+$/i),
  notblank: () => matching('regex', /\S/),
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
  // As in .NET, the first match must be the whole text.
  regex: (source) => toRegExp(source) && testing('regex', (text) => toRegExp(source)!.exec(text)?.[0] === text),
  // What .NET's `[Phone]` takes.
  phone: () => matching('phone', /^[\s().+-]*\d[\d\s().+-]*((ext\.?|x)\s*\d+\s*)?$/i),
  equalto: (name) => (name ? use('confirmed', rules.confirmed, name) : undefined),
  extension: (list = 'png|jpe?g|gif') => use('ext', rules.ext, ...listIn(list.replace('jpe?g', 'jpg|jpeg'))),
  accept: (list = 'image/*') => use('mimes', rules.mimes, ...listIn(list)),
  remote: remote(rules),
});

/** The rules for one check, or `undefined` if it cannot be read. A rule that the page has defined under its name counts too. */
export function translate(name: string, params: readonly string[], rules: DialectRules): RuleUse[] | undefined {
  const defined = getRule(name);
  const check = own(checksWith(rules), name);
  const uses = [
    check ? check(...params) : defined && (!defined.english || name === 'iban') ? { key: name, params } : undefined,
  ].flat();
  return uses.every((each) => !!each) ? uses : undefined;
}
