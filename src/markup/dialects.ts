/** Reads what other validators have left in a field's markup: ASP.NET, Parsley, jQuery Validation, and `aria-required`. */
import { aboutField } from '../core/errors.js';
import type { Markup } from '../core/markup.js';
import { NONE, own } from '../core/objects.js';
import type { RuleUse } from '../core/rule-list.js';
import { type DialectRules, translate } from './dialect-rules.js';
import { hasDialect, saysRequired } from './dialect-signs.js';

export type { DialectRules };

export interface DialectControl<E> {
  element: E;
  name: string;
  type: string;
}

/** What one attribute asks for, by jQuery Validation's name for it. With no `params`, it only words the message. */
interface Written {
  check: string;
  params?: readonly string[] | undefined;
  message: string | undefined;
}

interface Source {
  name: string;
  type: string;
  attribute: (name: string) => string | undefined;
  /** The name of the field that a selector points to, or `''`. */
  fieldAt: (selector: string) => string;
}

/** Is given what follows the prefix in an attribute's name, and its text. Gives nothing for one that is no check. */
type Dialect = (key: string, text: string, source: Source) => Written | undefined;

/** `[2, 6]` is two parameters, and `true` is none. */
function paramsIn(check: string, text: string, { fieldAt }: Source): string[] {
  if (check === 'equalto') return [fieldAt(text)];
  if (check.startsWith('range')) return text.match(/[^\s,[\]"']+/g) ?? [];
  return /^(|true)$/i.test(text) ? [] : [text];
}

const jQueryRule: Dialect = (check, text, source) => {
  const params = text === 'false' ? undefined : paramsIn(check, text, source);
  return { check, params, message: source.attribute(`data-msg-${check}`) ?? source.attribute('data-msg') };
};

const PARSLEY_NAMES: Readonly<Record<string, string>> = {
  length: 'rangelength',
  check: 'rangelength',
  mincheck: 'minlength',
  maxcheck: 'maxlength',
};
const PARSLEY_TYPES: Readonly<Record<string, string>> = { alphanum: 'alphanumeric', date: 'dateiso' };
/** These say when and where Parsley shows an error, or belong to another attribute. */
const PARSLEY_OPTIONS =
  /^(trigger|group|id|multiple|errors?-|success-|class-|ui-|no-focus|validat|priority|debounce|whitespace|trim-|excluded|remote-(?!message))/;

const parsley: Dialect = (attributeKey, text, source) => {
  const option = (name: string): string | undefined => source.attribute(`data-parsley-${name}`);
  if (PARSLEY_OPTIONS.test(attributeKey) || /^(|true)$/.test(option('excluded') ?? 'false')) return undefined;
  const key = attributeKey.replace(/-message$/, '');
  const type = option('type') ?? source.type;
  const check = key === 'type' ? (own(PARSLEY_TYPES, type) ?? type) : (own(PARSLEY_NAMES, key) ?? key);
  let count = 0;
  const message = (option(`${key}-message`) ?? option('error-message'))?.replace(/%s/g, () => `{${count++}}`);
  if (key !== attributeKey || text === 'false') return { check, message };
  const answer = option('remote-validator') ?? (option('remote-reverse') === 'true' ? 'reverse' : 'default');
  const params: Record<string, string[]> = {
    type: [type === 'url' ? 'optional' : type],
    pattern: /^\/(.*)\/([gimy]*)$/.exec(text)?.slice(1) ?? [`^${text}$`, ''],
    remote: [text, answer, /"post"/i.test(option('remote-options') ?? '') ? 'POST' : 'GET'],
  };
  return { check, message, params: own(params, key) ?? paramsIn(check, text, source) };
};

const aspNet: Dialect = (key, text, { name, type, attribute }) => {
  // A checkbox has `required` because its property cannot be null, and need not be ticked for that.
  if (key.includes('-') || attribute('data-val') !== 'true' || (key === 'required' && type === 'checkbox'))
    return undefined;
  const param = (which: string): string => attribute(`data-val-${key}-${which}`) ?? '';
  const inModel = (other: string): string => other.trim().replace(/^\*\./, () => name.replace(/[^.]*$/, ''));
  const others = param('additionalfields').split(',').map(inModel);
  const limits = [param('min'), param('max')];
  const checks: Record<string, string[]> = {
    length: ['rangelength', ...limits],
    minlength: ['rangelength', ...limits],
    maxlength: ['rangelength', ...limits],
    // `[Range(typeof(bool), "true", "true")]` is the usual way to demand a tick.
    range: /^true,true$/i.test(limits.join()) ? ['required'] : [key, ...limits],
    regex: [key, param('pattern')],
    equalto: [key, inModel(param('other'))],
    fileextensions: ['extension', param('extensions')],
    extension: [key, param('extension')],
    remote: [key, param('url'), 'json', param('type') || 'GET', ...others.filter((other) => other && other !== name)],
  };
  const [check, ...params] = own(checks, key) ?? [key];
  return { check: check!, params, message: text };
};

const DIALECTS: Readonly<Record<string, Dialect>> = {
  'data-val-': aspNet,
  'data-parsley-': parsley,
  'data-rule-': jQueryRule,
  'data-msg-': (check, message) => ({ check, message }),
};

/** The keys of the errors that HTML's own attributes give. Each dialect can word those too. */
const NATIVE_KEYS = 'required email url number minlength maxlength pattern min max step accept'.split(' ');

export interface Dialects {
  uses: RuleUse[];
  /** For the errors of HTML's own attributes. */
  messages: Record<string, string>;
  /** What could not be read, in words. */
  unread: string[];
}

function filled(message: string, params: readonly (string | undefined)[]): string {
  return message.replace(/\{(\d)\}/g, (whole, at: string) => params[+at] ?? whole);
}

function readControl<E>(
  markup: Markup<E>,
  { element, name, type }: DialectControl<E>,
  found: Dialects,
  rules: DialectRules,
): void {
  const attribute = (key: string): string | undefined => markup.attribute(element, key) ?? undefined;
  const fieldAt = (selector: string): string => {
    const target = selector.startsWith('#') && markup.byId(element, selector.slice(1).replaceAll('\\', ''));
    return (target ? markup.attribute(target, 'name') : /\[name=(['"]?)(.+)\1\]$/.exec(selector)?.[2]) ?? '';
  };
  const word = (key: string, message: string | undefined): void => {
    if (message && NATIVE_KEYS.includes(key)) found.messages[key] = filled(message, [attribute(key)]);
  };
  const general = attribute('data-msg') ?? attribute('data-parsley-error-message');
  for (const key of general ? NATIVE_KEYS : NONE) word(key, general);
  for (const written of markup.attributeNames(element)) {
    const [, prefix = '', key] = /^(data-\w+-)(.+)/.exec(written) ?? [];
    const read = own(DIALECTS, prefix)?.(key!, attribute(written)!, { name, type, attribute, fieldAt });
    if (!read) continue;
    const { check, params } = read;
    const message = read.message && params ? filled(read.message, params) : read.message;
    const uses = params ? translate(check, params, rules) : [];
    if (!uses)
      found.unread.push(
        aboutField(name, `${written} cannot be read, and is not checked. Write it as a rule in data-vf-rules.`),
      );
    // A server's own text comes before the message for its `false`.
    for (const use of uses ?? NONE) found.uses.push({ ...use, [use.rule?.isRemote ? 'fallback' : 'message']: message });
    for (const each of uses?.length ? uses : [{ key: check }]) word(each.key, message);
    if (params) word(check, message);
  }
}

/** `undefined` if the controls have nothing of the kind. As in those validators, a hidden input is not checked. */
export function readDialects<E>(
  markup: Markup<E>,
  controls: readonly DialectControl<E>[],
  rules: DialectRules,
): Dialects | undefined {
  const found: Dialects = { uses: [], messages: {}, unread: [] };
  const marked = controls.filter((control) => control.type !== 'hidden' && hasDialect(markup, control));
  for (const control of marked) {
    const before = found.uses.splice(0);
    readControl(markup, control, found, rules);
    if (saysRequired(markup, control)) found.uses.unshift(...translate('required', [], rules)!);
    // Each box of a group may say the same.
    found.uses.unshift(...before.filter(({ key }) => !found.uses.some((use) => use.key === key)));
  }
  return marked.length ? found : undefined;
}
