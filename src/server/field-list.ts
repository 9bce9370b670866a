/** What the server makes of a form, in words: its fields with their checks, and what it does not read. */
import { aboutField, quote, RuleError } from '../core/errors.js';
import { conversionOf } from '../core/field-value.js';
import { isPlain, NONE, toList } from '../core/objects.js';
import type { RuleUse } from '../core/rule-list.js';
import { FieldReference } from '../core/rule-string.js';
import { isRuleAttribute, isRuleClass } from '../markup/dialect-attributes.js';
import { checkField, checkPlaces, mildMistakesIn, unreadIn } from './check-markup.js';
import { checkedType, CONSTRAINTS, constraintsOf } from './constraint-list.js';
import { type FormFromHtmlOptions, planToDescribe } from './form-from-html.js';
import type { FormPlan } from './form-plan.js';
import type { HtmlForm } from './html-form.js';
import { attributeOf, has, type HtmlElement } from './html-tree.js';
import type { ControlMarkup, FieldMarkup } from './markup-types.js';
import type { Slot } from './name-tree.js';
import { typeOf } from './read-control.js';

export interface ListedField {
  name: string;
  label: string;
  /** Empty for a field that takes any value. */
  checks: string[];
  /** What else bears on its value, such as its condition. */
  notes: string[];
}

export interface FieldList {
  fields: ListedField[];
  /** What looks like a rule, and is not read. */
  unread: string[];
  mistakes: string[];
}

function paramInWords(param: unknown): string {
  if (param instanceof FieldReference) return `@${param.name}`;
  return isPlain(param) ? JSON.stringify(param) : String(param);
}

function ruleInWords({ key, params, argument }: RuleUse): string {
  const given = (params ?? (argument === true ? NONE : toList(argument))).filter((param) => param !== undefined);
  return given.length ? `${key}:${given.map(paramInWords).join()}` : key;
}

function constraintsInWords(control: ControlMarkup): string[] {
  return [...constraintsOf(control)].map(([key, text]) => (text && key !== 'required' ? `${key}=${quote(text)}` : key));
}

function checksOf(plan: FormPlan, field: FieldMarkup): string[] {
  const enabled = field.controls.filter(({ disabled }) => !disabled);
  if (!enabled.length) return [];
  const uses = enabled.flatMap((control) =>
    control.box ? plan.usesOf(field, control) : control.alone ? plan.usesWithOnly(field, control) : NONE,
  );
  const conversion = conversionOf(enabled);
  return [
    ...enabled.flatMap(constraintsInWords),
    ...(conversion ? [`as ${conversion}`] : NONE),
    ...[...plan.usesOf(field), ...uses].map(ruleInWords),
  ];
}

function notesOf({ pattern: { controls } }: Slot): string[] {
  const hasChoices = controls.some(({ type, options }) => type === 'radio' || (options && type !== 'hidden'));
  return [
    ...(controls.every(({ disabled }) => disabled) ? ['disabled'] : NONE),
    ...(hasChoices ? ['only its choices'] : NONE),
    ...controls.flatMap(({ tidyWords }) => (tidyWords?.length ? `tidied by ${tidyWords.join(' ')}` : NONE)),
    ...controls.flatMap(({ sections }) => sections.map(({ condition }) => `when ${condition.text}`)),
  ];
}

const OUR_ATTRIBUTES = /^data-vf-(as|label|messages|no-draft|required|rules|tidy|warn|when|widget)$/;
/** Where other libraries have their rules. */
const FOREIGN_RULES =
  /^(rules|v-validate|validate|data-(rules|validate|validation|constraints)|data-(vv-rules|bv-|fv-|pristine-)|ng-(required|pattern|m..length))/;

/** Why the attribute is not read, and what to do, if it looks like a check. */
function remedyFor(form: HtmlForm, element: HtmlElement, name: string): string | undefined {
  const attribute = (key: string): string | null => attributeOf(element, key);
  const type = checkedType({ type: typeOf(element)!, attribute });
  const readsClasses = !!attributeOf(form.host, 'dialect');
  const readsDialects = readsClasses || form.autoMessages !== undefined;
  if (name.startsWith('data-vf-')) return OUR_ATTRIBUTES.test(name) ? undefined : 'There is no such attribute.';
  if (FOREIGN_RULES.test(name)) return 'Write it in data-vf-rules.';
  const isDialect = /^data-(val|parsley|rule)-/.test(name);
  const saysRequired = name === 'aria-required' && attribute(name) === 'true' && !has(element, 'required');
  if ((isDialect && !readsDialects) || (saysRequired && form.autoMessages === undefined))
    return 'Put <v-form auto-messages> around the form.';
  if (isRuleAttribute(name, type) && attribute(name))
    return readsClasses ? undefined : 'Write it in data-vf-rules, or add dialect="jquery-validation".';
  const isIdle = Object.hasOwn(CONSTRAINTS, name) && !CONSTRAINTS[name]!.test(type) && typeOf(element) !== 'custom';
  return isIdle ? `HTML gives it no meaning on the type ${quote(type)}. Write it in data-vf-rules.` : undefined;
}

function unreadOn(form: HtmlForm, element: HtmlElement): string[] {
  const name = attributeOf(element, 'name');
  const attributes = Object.keys(element.attribs);
  if (!name) {
    const hasChecks = attributes.some((each) => Object.hasOwn(CONSTRAINTS, each) || each === 'data-vf-rules');
    return hasChecks
      ? [
          `<${element.name}> on line ${element.sourceCodeLocation?.startLine} has no name, so a server gets nothing to check.`,
        ]
      : [];
  }
  const classes = attributeOf(form.host, 'dialect') ? NONE : (attributeOf(element, 'class') ?? '').split(/\s+/);
  return [
    ...attributes.flatMap((each) => {
      const remedy = remedyFor(form, element, each);
      return remedy ? `${each} is not read. ${remedy}` : NONE;
    }),
    ...classes
      .filter(isRuleClass)
      .map((each) => `the class ${each} is not read. If it is a rule, add dialect="jquery-validation" to <v-form>.`),
  ].map((cause) => aboutField(name, cause));
}

export function listFields(form: HtmlForm, options: FormFromHtmlOptions): FieldList {
  const mistakes = new Set<string>();
  /** One mistake must not hide the other fields. */
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      mistakes.add(error.message);
      return undefined;
    }
  };
  const unread = form.elements
    .filter((element) => typeOf(element) && !element.name.startsWith(`${form.prefix}-`))
    .flatMap((element) => unreadOn(form, element));
  const plan = attempt(() => planToDescribe(form, options));
  if (!plan) return { fields: [], unread, mistakes: [...mistakes] };
  attempt(() => checkPlaces(plan.tree));
  const fields = plan.tree.slots.map((slot) => {
    for (const field of slot.fields) attempt(() => checkField(plan, slot, field));
    const checks = slot.fields.flatMap((field) => attempt(() => checksOf(plan, field)) ?? ['(see the mistakes)']);
    if (options.schema) checks.push('schema');
    return {
      name: slot.name,
      label: slot.pattern.label ?? '',
      checks: [...new Set(checks)],
      notes: [...new Set(notesOf(slot))],
    };
  });
  return {
    fields,
    unread: [...new Set([...unread, ...unreadIn(plan)])],
    mistakes: [...mistakes, ...mildMistakesIn(plan)],
  };
}

/** As the command `fields` prints it. */
export function fieldsInWords({ fields, unread, mistakes }: FieldList): string {
  const widthOf = (key: 'name' | 'label'): number =>
    Math.min(30, Math.max(...fields.map((field) => field[key].length)));
  const [nameWidth, labelWidth] = [widthOf('name'), widthOf('label')];
  const line = ({ name, label, checks, notes }: ListedField): string =>
    [
      name.padEnd(nameWidth),
      label.padEnd(labelWidth),
      [checks.join(', '), ...notes.map((note) => `(${note})`)].join(' ').trim(),
    ]
      .join('  ')
      .trimEnd();
  const sections: [string, string[]][] = [
    ['Fields with checks', fields.filter(({ checks }) => checks.length).map(line)],
    ['Fields with no checks', fields.filter(({ checks }) => !checks.length).map(line)],
    ['Not read', unread],
    ['Mistakes', mistakes],
  ];
  return sections
    .filter(([, lines]) => lines.length)
    .map(([heading, lines]) => [`${heading}:`, ...lines.map((each) => `  ${each}`)].join('\n'))
    .join('\n\n');
}
