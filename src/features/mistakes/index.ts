/** Names a beginner's mistakes, with what to write instead. Only a development build has it. */
import { lookUp } from '../../core/data.js';
import { quote, refuse } from '../../core/errors.js';
import { normalTag } from '../../core/localize.js';
import { ensure, isPlain, NONE } from '../../core/objects.js';
import { keyOfName } from '../../core/paths.js';
import { registry } from '../../core/registry.js';
import { findIn, isForm, isNative, languageOf } from '../../dom/nodes.js';
import { hasPage, isLoaded, nextTask } from '../../dom/page-load.js';
import { BaseElement } from '../../elements/base-element.js';
import { VForm } from '../../elements/v-form.js';
import {
  controlOf,
  type Feature,
  featureNamed,
  type Field,
  type Form,
  isHiddenInput,
  isInInnerForm,
  wrapperTags,
} from '../../kernel/index.js';
import type { RulesFeature } from '../rules/index.js';
import { nearest } from './nearest.js';

/** What belongs on a wrapper, or to another library, and what a control takes in its place. */
const ON_CONTROLS = {
  rules: 'data-vf-rules',
  warn: 'data-vf-warn',
  messages: 'data-vf-messages',
  'v-validate': 'data-vf-rules',
  'data-rules': 'data-vf-rules',
  'data-vv-rules': 'data-vf-rules',
};

function* onControl(control: HTMLElement): Generator<string> {
  for (const [wrong, right] of Object.entries(ON_CONTROLS))
    if (control.hasAttribute(wrong))
      yield `<${control.localName} name=${quote(control.getAttribute('name') ?? '')}> ignores ${wrong}. Write ${right}, or put a <v-validate> around it.`;
}

const toKebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A host makes an attribute of a binding that the element has no property for. */
function* onOurs(element: BaseElement): Generator<string> {
  const known = [...(element.constructor as typeof BaseElement).elementProperties.keys()].map((key) =>
    toKebab(String(key)),
  );
  for (const name of element.getAttributeNames()) {
    if (known.includes(name) || name in element || /^(data-|aria-|on|class$|form$|for$)|[^a-z-]/.test(name)) continue;
    const meant = known.find((each) => each.endsWith(`-${name}`)) ?? nearest(name, known);
    if (meant) yield `<${element.localName}> has no ${name}. Write ${meant}.`;
  }
}

function* inShadowRoot(element: HTMLElement): Generator<string> {
  const inner = element.shadowRoot?.querySelector(':is(input,select,textarea)[name]:not([name=""])');
  const isOfField = controlOf(element) ?? controlOf(wrapperTags.around(element));
  if (inner && !isOfField && !controlOf(inner))
    yield `The control ${quote(inner.getAttribute('name'))} is in the shadow root of <${element.localName}>, where no form reaches it. Draw it in the light DOM, or give the element a name and a value.`;
}

const CHECKED = `[required],[pattern],[min],[max],[minlength],[maxlength],[accept],[data-vf-rules],[data-vf-warn],[data-vf-as],
  [type=email],[type=url],[type=number],[type^=date],[type=time]`;

/** Of a form that was written for another library, whose rules may be in a script. */
function checksNothing({ view, fields, host }: Form): boolean {
  const hasCheck = (field: Field): boolean =>
    !!field.wrapper ||
    field.controls.some(({ element }) => !isNative(element) || element.matches(CHECKED)) ||
    !!featureNamed<RulesFeature>('rules')?.addedTo(field).some(Boolean);
  return (
    view.autoMessages !== undefined && !host?.validationSchema && !!fields.size && ![...fields.values()].some(hasCheck)
  );
}

const inUse = new WeakSet<Form>();

/** Once the user has begun, as a script may give the form its rules after it is drawn. */
function reportNoChecks(form: Form): void {
  if (inUse.has(form) || !(form.values.userEdits || form.submits.count)) return;
  inUse.add(form);
  if (checksNothing(form))
    form.root.report(
      'This form checks nothing. If its rules are in classes, add dialect="jquery-validation". If they are in a script, write them in data-vf-rules.',
    );
}

function* mistakesIn(form: Form): Generator<string> {
  for (const element of form.markup.trees.flatMap((tree) => findIn(tree, '*'))) {
    if (isForm(element) || isInInnerForm(form.scope, element)) continue;
    yield* isNative(element)
      ? onControl(element)
      : element instanceof BaseElement
        ? onOurs(element)
        : inShadowRoot(element);
  }
  // Any other name may be that of a field which is not drawn yet.
  const unnamed = [...form.fields.values()].filter(({ view }) => !view.ownMessages.length).map(({ name }) => name);
  for (const name of form.view.namedMessages.keys()) {
    const meant = name && !form.fields.has(name) && nearest(name, unnamed);
    if (meant) yield `<v-field-messages name=${quote(name)}> is for no field. Write name=${quote(meant)}.`;
  }
  const tag = normalTag(languageOf(form.scope) ?? '');
  const isKnown = (known: string): boolean => `${tag}-`.startsWith(`${known}-`);
  if (tag && !['en', ...registry.dictionaries.keys()].some(isKnown))
    yield `There is no dictionary for lang=${quote(tag)}. Import one from 'v-form-elements/locales/…', or give one to localize().`;
}

const INSTEAD = {
  validate: 'validate(null, options)',
  validateField: 'validateField(name)',
  resetField: 'resetField(name), or resetForm(options)',
  setFieldValue: 'setValues(values)',
  setFieldError: 'setErrors(errors)',
  setFieldTouched: 'setTouched(touched)',
};

const isWaiting = new WeakMap<Form, { now: boolean }>();

/** Once all has been drawn and fetched. It does not keep `settled` waiting, so that a form behaves as in production. */
async function lookLater(form: Form): Promise<void> {
  const waiting = ensure(isWaiting, form, () => ({ now: false }));
  if (waiting.now) return;
  waiting.now = true;
  await nextTask();
  while (hasPage() && form.isConnected && form.hasOutstanding) await form.nextFlush();
  waiting.now = false;
  for (const mistake of hasPage() && isLoaded() && form.isConnected ? mistakesIn(form) : NONE)
    form.root.report(mistake);
}

/** By form: the keys that have had a control, with no row's number in them. */
const drawnKeys = new WeakMap<Form, Set<string>>();
const anyRow = (key: string): string => `${key}.`.replace(/\.\d+(?=\.)/g, '');

/** When the page has had its chance to draw the fields in error. */
function reportKeysWithNoControl(form: Form): void {
  const drawn = [...(drawnKeys.get(form) ?? NONE)];
  for (const { key, about, name } of form.root.verdict.failures)
    if (key === 'schema' && about && !drawn.some((each) => each.startsWith(anyRow(about))))
      form.root.report(`The schema refuses ${quote(name)}, and the form has never had a control of that name.`);
}

/** A misspelt name costs what is typed there, as a schema drops the keys that it does not know. */
function reportDroppedNames(form: Form): void {
  const output = featureNamed('schema')?.output!(form);
  for (const field of isPlain(output) ? form.fields.values() : NONE) {
    const isTyped =
      field.path && !field.reading.blank && !field.reading.disabled && !field.controls.every(isHiddenInput);
    if (isTyped && lookUp(output, form.values.pathIn(form.values.toSubmit, field)) === undefined)
      field.report("the schema's output lacks it, so what is entered there is not submitted. Is its name misspelt?");
  }
}

export const mistakes: Feature = {
  name: 'mistakes',

  setUp() {
    const methods = VForm.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (const [name, instead] of Object.entries(INSTEAD)) {
      const method = methods[name]!;
      methods[name] = function (...args) {
        if (isPlain(args[0]))
          refuse(`${name}() takes a field's name first, and was given an object. Write ${instead}.`);
        return method.apply(this, args);
      };
    }
  },

  treeChanged: (form) => void lookLater(form),

  flushed(form) {
    reportDroppedNames(form);
    reportNoChecks(form);
  },

  submitted(form, outcome) {
    reportNoChecks(form);
    if (outcome === 'refused') void nextTask().then(() => hasPage() && reportKeysWithNoControl(form));
  },

  refresh(field) {
    ensure(drawnKeys, field.form, () => new Set()).add(anyRow(keyOfName(field.name)));
    if (field === field.form.root) void lookLater(field.form);
  },
};
