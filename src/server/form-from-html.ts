import { bindRules, type FindField } from '../core/bind-rule.js';
import { constraintFailures, markupMistakes } from '../core/constraints.js';
import { conversionMistake } from '../core/conversion.js';
import { aboutField, refuse, report } from '../core/errors.js';
import { readField, type Reading } from '../core/field-value.js';
import { judge, judgeBySchema, naming } from '../core/judge.js';
import { byKey, displayName, messageOf, phrase, resolveMessage, type Subject } from '../core/messages.js';
import { clone, NONE, own } from '../core/objects.js';
import { keyOfName, nest, parsePath, pathKey, pathOf } from '../core/paths.js';
import { attributeRuleNames, listRules, rulesIn } from '../core/rule-list.js';
import { ownerOf } from '../core/schema.js';
import type { Failure, Messages, Rules, Schema, Values } from '../core/types.js';
import { fillControls } from './fill-controls.js';
import { type Body, readBody } from './read-body.js';
import { type FieldMarkup, readForm } from './read-form.js';
import { type FieldInstance, Rows } from './rows.js';

export interface FormFromHtmlOptions {
  /** Picks the form where the HTML has several. */
  selector?: string;
  /** The prefix given to `defineElements`. */
  prefix?: string;
  /** Rules that the page gives as properties, by name. A name that the markup lacks adds a text field. */
  rules?: Readonly<Record<string, Rules>>;
  /** Messages that the page gives as properties, by name. */
  messages?: Readonly<Record<string, Messages>>;
  /** The page's `validationSchema`, if it is a schema. */
  schema?: Schema;
  /** Lists whose rows the page adds and removes: with `['rows']`, `rows[0].qty` stands for any index. */
  repeat?: readonly string[];
  /** The most values in a body. Default 20,000. */
  maxFields?: number;
  /** The most characters in one value. Default 1,048,576. */
  maxValueLength?: number;
}

export interface ServerResult {
  valid: boolean;
  /** The first message of each invalid field, for `setErrors`. The form's own is under `''`. */
  errors: Record<string, string>;
  /** Each invalid field's messages by error key, like the page's `$messages`. */
  messages: Record<string, Record<string, string>>;
  /** Typed and nested as in the page. With a schema that passes, its output. */
  values: Values;
}

export interface ServerForm {
  validate(body: Body, options?: { locale?: string }): Promise<ServerResult>;
}

interface SentField extends FieldInstance, Reading, Subject {
  value: unknown;
  found: Failure[];
  /** No rule is run on what no browser could have sent. */
  refused: boolean;
}

const LOOSE_TEXT = { type: 'custom', value: '', disabled: false, barred: false, attribute: () => null };

function toResult(failures: readonly (readonly [string, readonly Failure[]])[], values: Values): ServerResult {
  const invalid = failures.filter(([, list]) => list.length);
  return {
    valid: !invalid.length,
    errors: Object.fromEntries(invalid.map(([name, list]) => [name, list[0]!.text!])),
    messages: Object.fromEntries(invalid.map(([name, list]) => [name, byKey(list, messageOf)])),
    values,
  };
}

/**
 * Reads a form from HTML once, to check any number of submitted bodies as the page would.
 * The HTML must be the server's own, never the client's. Throws a `RuleError` if it or its rules are wrong.
 *
 * @example
 * const signup = formFromHtml(await readFile('signup.html'));
 * const { valid, errors, values } = await signup.validate(await request.formData());
 */
export function formFromHtml(html: string | Uint8Array, options: FormFromHtmlOptions = {}): ServerForm {
  const { prefix = 'v', selector, repeat = NONE, schema, maxFields = 20_000, maxValueLength = 2 ** 20 } = options;
  const { fields, locale: formLocale, sendsFiles } = readForm(html, prefix, selector);
  const given = new Map(Object.entries(options.rules ?? {}).map(([name, rules]) => [keyOfName(name), rules]));
  const known = new Set(fields.map(({ name }) => keyOfName(name)));
  for (const name of Object.keys(options.rules ?? {}))
    if (!known.has(keyOfName(name))) fields.push({ name, controls: [LOOSE_TEXT] });

  const rows = new Rows(fields, repeat);
  const rulesOf = ({ name, rules, controls }: FieldMarkup, attributes: readonly string[]): Rules => [
    rules,
    rulesIn(attributes, controls),
    given.get(keyOfName(name)),
  ];
  checkMarkup(rows.written, (field) => rulesOf(field, attributeRuleNames()), given);

  const receive = (instance: FieldInstance, sent: readonly unknown[], locale: string | undefined): SentField => {
    const { name, markup } = instance;
    const isTooLong = sent.some((value) => typeof value === 'string' && value.length > maxValueLength);
    const { controls, forged } = fillControls(name, markup.controls, isTooLong ? NONE : sent, { sendsFiles });
    let found = constraintFailures(name, controls);
    if (isTooLong)
      found = [{ key: 'maxlength', lookup: ['max'], params: { length: maxValueLength, args: [maxValueLength] } }];
    else if (forged && (sent.some((value) => value !== '') || !found.length)) found = [{ key: 'unexpected' }];
    const messages = { ...markup.messages, ...own(options.messages, markup.name) };
    return {
      ...instance,
      ...readField(name, controls),
      found,
      refused: forged,
      messages,
      label: markup.label,
      locale: locale ?? markup.locale,
    };
  };

  return {
    async validate(body, { locale } = {}) {
      const entries = readBody(body, maxFields);
      const instances = entries && rows.instances(entries);
      if (!instances)
        return toResult([['', [{ key: 'too_large', text: phrase('_too_large', locale ?? formLocale) }]]], {});

      const sent = instances.map((instance) =>
        receive(instance, entries.get(keyOfName(instance.name)) ?? NONE, locale),
      );
      const byPath = new Map(sent.map((field) => [keyOfName(field.name), field]));
      const enabled = sent.filter(({ disabled }) => !disabled);
      const posted = sent.filter(({ value }) => value !== undefined);
      const values = nest(posted.map(({ name, value }) => [pathOf(name), Number.isNaN(value) ? null : value]));

      const whole = schema && (await judgeBySchema(schema, clone(values)));
      const ofForm: Failure[] = [];
      for (const { path, failure } of whole?.issues ?? NONE) {
        const field = ownerOf(path, (above) => byPath.get(pathKey(above)));
        if (field && !field.disabled) field.found.push(failure);
        else
          ofForm.push({
            ...failure,
            text: resolveMessage(failure, {
              name: '',
              locale: locale ?? formLocale,
              label: phrase('_form', locale ?? formLocale),
            }),
          });
      }

      const attributes = attributeRuleNames();
      const verdicts = enabled.map(async (field) => {
        // The markup was checked, so a field that is not here is in a row that was not sent.
        const findField: FindField = (name) => {
          const other = byPath.get(keyOfName(field.relocate(name)));
          return other
            ? { value: other.value, label: displayName(other) }
            : known.has(keyOfName(name))
              ? { value: undefined, label: name }
              : undefined;
        };
        const { failures } = await judge({
          ...field,
          values,
          findField,
          bails: false,
          rules: !field.refused && rulesOf(field.markup, attributes),
        });
        for (const failure of failures)
          if (!failure.literal) failure.text = field.markup.slots?.get(failure.key) ?? failure.text;
        return [field.name, failures] as const;
      });
      const result = toResult([['', ofForm], ...(await Promise.all(verdicts))], values);
      return whole && result.valid ? { ...result, values: whole.value as Values } : result;
    },
  };
}

/** Finds now what would otherwise fail at the first request. */
function checkMarkup(
  fields: readonly FieldMarkup[],
  rulesOf: (field: FieldMarkup) => Rules,
  given: ReadonlyMap<string, Rules>,
): void {
  if (!fields.length) refuse('The form has no named control.');
  const names = new Map<string, string>();
  for (const { name } of fields) {
    const key = pathKey(naming(name, () => parsePath(name)));
    if (names.has(key)) refuse(aboutField(name, `its value has no place beside that of "${names.get(key)}".`));
    names.set(key, name);
  }
  for (const field of fields) {
    const { name, controls, hasBoundRules } = field;
    const outer = ownerOf(pathOf(name).slice(0, -1), (path) => names.get(pathKey(path)));
    if (outer) refuse(aboutField(name, `its value has no place beside that of "${outer}".`));
    if (hasBoundRules && !given.has(keyOfName(name)))
      refuse(aboutField(name, 'its rules are a binding, which a server cannot see. Pass them in the "rules" option.'));
    naming(name, () =>
      bindRules(listRules(rulesOf(field)), (other) =>
        names.has(keyOfName(other)) ? { value: undefined, label: other } : undefined,
      ),
    );
    const ofConversion = conversionMistake(controls);
    if (ofConversion) refuse(aboutField(name, ofConversion));
    for (const mistake of markupMistakes(controls)) report(aboutField(name, mistake));
  }
}
