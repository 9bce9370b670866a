/** What each attribute of ASP.NET, Parsley and jQuery Validation asks for. */
import { NONE, own } from '../core/objects.js';

/** A control that a selector points to. `value` is that of a checkbox or a radio. */
export interface Target {
  name: string;
  value?: string | undefined;
}

/** The control that is being read, and the form around it. */
export interface Source {
  name: string;
  type: string;
  /** For one of Parsley's, the form's if the control has none. */
  attribute: (name: string) => string | undefined;
  /** The message for every check that has none of its own. */
  message: string | undefined;
  find: (selector: string) => Target[];
}

/** What one attribute asks for, by jQuery Validation's name for it. With no `params`, it only words the message. */
export interface Written {
  check: string;
  params?: readonly string[] | undefined;
  message: string | undefined;
  /** The other fields that the check reads. */
  others?: readonly Target[];
  /** What a remote check sends besides, and how: the settings of jQuery's `ajax`. `null` if they are malformed. */
  request?: Record<string, unknown> | null;
  /** Parsley's `whitespace`. */
  space?: string | undefined;
}

/** Is given what follows the prefix in an attribute's name, and its text. Gives nothing for one that is no check. */
type Dialect = (key: string, text: string, source: Source) => Written | undefined;

function objectIn(json: string): Record<string, unknown> | null {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return null;
  }
}

/** `[2, 6]` is two parameters, and `true` is none. */
function paramsIn(check: string, text: string, { find }: Source): string[] {
  if (check === 'equalto') return [find(text)[0]?.name ?? ''];
  if (check.startsWith('range')) return text.match(/[^\s,[\]"']+/g) ?? [];
  return /^(|true)$/i.test(text) ? [] : [text];
}

export const jQueryRule: Dialect = (check, text, source) => {
  const message = source.attribute(`data-msg-${check}`) ?? source.message;
  if (text === 'false') return { check, message };
  const [, selector, state] = (check === 'required' && /^(.+):((?:un)?checked|filled|blank)$/.exec(text)) || [];
  if (selector) return { check: 'requiredwhen', params: [state!], others: source.find(selector), message };
  if (check !== 'remote' || !text.startsWith('{')) return { check, params: paramsIn(check, text, source), message };
  const { url, ...request } = objectIn(text) ?? {};
  return { check, params: [typeof url === 'string' ? url : '', 'json'], request, message };
};

const PARSLEY_NAMES: Readonly<Record<string, string>> = {
  length: 'rangelength',
  check: 'rangelength',
  mincheck: 'minlength',
  maxcheck: 'maxlength',
};
const PARSLEY_TYPES: Readonly<Record<string, string>> = { alphanum: 'alphanumeric', date: 'dateiso' };
/** These say when and where Parsley shows an error, or are read with another attribute. */
const PARSLEY_OPTIONS =
  /^(trigger|group|id$|multiple|errors?-|success-|class-|ui-|(no-)?focus|validate$|validation-|priority|debounce|whitespace|trim-|excluded|inputs|remote-(reverse|options|validator))/;

const parsley: Dialect = (attributeKey, text, source) => {
  if (PARSLEY_OPTIONS.test(attributeKey)) return undefined;
  const option = (name: string): string | undefined => source.attribute(`data-parsley-${name}`);
  const isOn = (name: string): boolean => (option(name) ?? 'false') !== 'false';
  const key = attributeKey.replace(/-message$/, '');
  const type = option('type') ?? source.type;
  const check = key === 'type' ? (own(PARSLEY_TYPES, type) ?? type) : (own(PARSLEY_NAMES, key) ?? key);
  let count = 0;
  const message = (option(`${key}-message`) ?? option('error-message'))?.replace(/%s/g, () => `{${count++}}`);
  if (key !== attributeKey || text === 'false') return { check, message };
  const params: Record<string, string[]> = {
    required: [],
    type: [type === 'url' ? 'optional' : type],
    pattern: /^\/(.*)\/([gimy]*)$/.exec(text)?.slice(1) ?? [`^${text}$`, ''],
    remote: [text, option('remote-validator') ?? (isOn('remote-reverse') ? 'reverse' : 'default')],
  };
  const group = source.type === 'checkbox' && option('multiple');
  return {
    check,
    message,
    params: own(params, key) ?? paramsIn(check, text, source),
    others: group ? source.find(`[type=checkbox][data-parsley-multiple="${group}"]`) : NONE,
    request: objectIn(option('remote-options') ?? '{}'),
    space: isOn('trim-value') ? 'trim' : option('whitespace'),
  };
};

const aspNet: Dialect = (key, text, { name, type, attribute, find }) => {
  // A checkbox has `required` because its property cannot be null, and need not be ticked for that.
  if (key.includes('-') || attribute('data-val') !== 'true' || (key === 'required' && type === 'checkbox'))
    return undefined;
  const param = (which: string): string => attribute(`data-val-${key}-${which}`) ?? '';
  const inModel = (other: string): string => other.trim().replace(/^\*\./, () => name.replace(/[^.]*$/, ''));
  if (key === 'remote') {
    const names = param('additionalfields').split(',').map(inModel).filter(Boolean);
    const isThere = (other: string): boolean =>
      other === name || find(`input[name="${other}"],:not(input)[name="${other}"]`).length > 0;
    // The adapter sends one that the form lacks as empty.
    const data = Object.fromEntries(names.filter((other) => !isThere(other)).map((other) => [other, '']));
    const others = names.filter(isThere).map((other) => ({ name: other }));
    return {
      check: key,
      params: [param('url'), 'json'],
      others,
      request: { type: param('type'), data },
      message: text,
    };
  }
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
    accept: [key, param('mimtype')],
    password: [key, param('min'), param('nonalphamin'), param('regex')],
  };
  const [check, ...params] = own(checks, key) ?? [key];
  return { check: check!, params, message: text };
};

/** By the prefix of an attribute's name. */
export const DIALECTS: Readonly<Record<string, Dialect>> = {
  'data-val-': aspNet,
  'data-parsley-': parsley,
  'data-rule-': jQueryRule,
  'data-msg-': (check, message) => ({ check, message }),
};

/** jQuery Validation's methods that take no parameter, which it also finds in classes. */
const AS_CLASS = /^(required|email|url|date|dateISO|number|digits|creditcard|integer|alphanumeric|lettersonly|iban)$/;
const AS_ATTRIBUTE = /^(range|rangelength|equalto|remote|extension)$/;
/** Its additional methods that we have no rule for. They are known so that the console can name them. */
const ADDITIONAL =
  /^((max|min|range)Words|abaRoutingNumber|bic|creditcardtypes|currency|(greater|less)Than(Equal)?|ipv[46]|letterswithbasicpunc|maxfiles|maxsize(total)?|netmask|notEqualTo|nowhitespace|require_from_group|skip_or_fill_minimum|strippedminlength|time(12h)?|url2|ziprange|(\w+account|cif|cnh|cnpj|cpf|date|mobile|ni[efps]|phones?|post(al)?code|state|vin|zipcode)(BR|CA|ES|FA|ITA?|NL|PL|RU|UK|US))$/i;

export const isRuleClass = (name: string): boolean => AS_CLASS.test(name) || ADDITIONAL.test(name);

/** Whether a bare attribute is a rule of jQuery Validation's, and not one that HTML applies to this type of control. */
export function isRuleAttribute(name: string, type: string): boolean {
  if (/^(min|max|step)$/.test(name)) return type === 'text';
  if (/^(minlength|maxlength|pattern)$/.test(name)) return type === 'number';
  return name !== 'required' && (isRuleClass(name) || name === 'dateiso' || AS_ATTRIBUTE.test(name));
}
