/** What asks for which part under `/auto`. A fetch that proves needless does no harm, so these rows ask on less evidence. */
import { labelElementOf, legendOf } from '../../core/captions.js';
import { raw } from '../../core/data.js';
import { isToggle } from '../../core/field-value.js';
import { GROUP } from '../../core/markup.js';
import { isContainer, NONE } from '../../core/objects.js';
import { registry } from '../../core/registry.js';

import { hasForeignAccessor } from '../../dom/intercept.js';
import { closest, descendants, isNative, member } from '../../dom/nodes.js';
import { domMarkup, featureNamed, fieldOf, type Form, wrapperAround } from '../../kernel/index.js';
import {
  DIALECTS_NEED,
  ELEMENT_NEEDS,
  hasOwnText,
  mayBeField,
  mayBeKitControl,
  NEEDS,
  type Needs,
  SAID_REQUIRED_NEED,
} from '../needs/index.js';
import { isFirefox, isLinuxChromium } from '../reader-quirks/index.js';
import type { RulesFeature } from '../rules/index.js';

/** The keys and the values in `given`, at any depth that rules or a record are likely to have. */
function partsOf(given: unknown, depth = 0): readonly unknown[] {
  const value = raw(given);
  if (!isContainer(value) || depth > 5 || '~standard' in value) return [value];
  return Object.entries(value).flatMap(([key, inner]) => [key, ...partsOf(inner, depth + 1)]);
}

/** What may hold rules on an element: on a wrapper, a control, `<v-fields>` or the form. In a template, all are attributes. */
function rulesOn(element: HTMLElement): unknown[] {
  const names: readonly string[] = isNative(element) ? NONE : ['rules', 'warn', 'custom', 'schema', 'validationSchema'];
  const all = names.map((name): unknown => Reflect.get(element, name) ?? element.getAttribute(name));
  return [...all, element.getAttribute('data-vf-rules'), element.getAttribute('data-vf-warn')];
}

/** The checks of other validators that stand for a rule outside the families for presence and text, by one rule of that family. */
const DIALECT_CHECKS: Readonly<Record<string, RegExp>> = {
  email: /email|url|creditcard/,
  confirmed: /equalto/,
  date_format: /^(dateiso|type date)$/,
  ext: /extension|accept/,
  between: /digits|integer|number|^(range|min|max)$/,
  remote: /remote/,
  iban: /iban/,
};

/** Names a rule of each family that other validators' attributes on the element stand for. */
export function dialectRulesOf(element: HTMLElement, form: Form): string[] {
  const isJQuery = form.host?.dialect;
  const checks = (isJQuery || form.view.autoMessages !== undefined ? element.getAttributeNames() : NONE).flatMap(
    (name) => {
      const check = /^data-(?:val|parsley|rule)-(\w+)$/.exec(name)?.[1];
      return check === 'type' ? `type ${element.getAttribute(name)}` : (check ?? (isJQuery ? name : NONE));
    },
  );
  if (isJQuery) checks.push(...element.className.toLowerCase().split(/\s/));
  return checks.flatMap((check) => Object.keys(DIALECT_CHECKS).filter((rule) => DIALECT_CHECKS[rule]!.test(check)));
}

/** Every word in the element's rules. One that is only a parameter costs a fetch, and does no harm. */
export function ruleWordsOf(element: HTMLElement): string[] {
  const field = fieldOf(element);
  const ofFeatures = (field && featureNamed<RulesFeature>('rules')?.addedTo(field)) ?? NONE;
  const texts: unknown[] = [...rulesOn(element), ...ofFeatures].flatMap((each) => (each ? partsOf(each) : NONE));
  return texts.flatMap<string>((text) => (typeof text === 'string' ? text.split(/\W+/) : NONE));
}

/** Words alone, in a label or a legend that holds nothing else but controls. */
function isPlain(caption: HTMLElement | undefined): boolean {
  const text = caption?.textContent.trim();
  return !!text && [...caption!.children].every(isNative) && !/[*＊✱：(（[【/]| [-–—] /.test(text);
}

function hasPlainLabel(control: HTMLInputElement): boolean {
  const { type, name, form } = control;
  const isOneOfMany =
    type === 'radio' || (isToggle(control) && !!form && member(form, 'elements').namedItem(name) !== control);
  if (!isOneOfMany) return isPlain(labelElementOf(domMarkup, control));
  const group = closest(control, GROUP);
  const isOwnGroup =
    group && !descendants(group, `:is(input,select,textarea):not([name="${CSS.escape(name)}"])`).length;
  return !!isOwnGroup && isPlain(legendOf(domMarkup, control));
}

/** Whether a script may draw a widget for the control, or mask its text. */
function mayHaveWidget(control: HTMLInputElement, { host }: Form): unknown {
  if (control.type !== 'hidden') return hasForeignAccessor(control, 'value');
  return wrapperAround(control) ?? host?.validationSchema ?? control.matches('[required],[data-vf-rules]');
}

const WIDGET_SIGNS = `[data-vf-widget],[contenteditable],iframe,[aria-haspopup],[aria-controls],:not(input)[role],
  :is(input,select,textarea):is([hidden],[aria-hidden],[readonly],[role],[tabindex^="-"],[style*=display],:not([name]))`;

/** With a time, it is more than an input of dates takes as it is. */
const isDateWithTime = (value: unknown): boolean => typeof value === 'string' && /^\d{4}-\d\d-\d\d[T ]\d/.test(value);

/** An error has to follow its row into a new list, which has the key `0`. A bound model sees to that itself. */
const replacesRows = (values: unknown, form: Form): unknown =>
  !form.values.model &&
  (form.record.sent ?? form.all.some((field) => field.verdict.hasServerErrors)) &&
  partsOf(values).includes('0');

/** Where Preact hydrates, the form may have rules that cannot be seen yet. */
const isInPreact = (node: Node | null): boolean => !!node && ('__k' in node || isInPreact(member(node, 'parentNode')));

export const AUTO_NEEDS: Needs = {
  ...ELEMENT_NEEDS,
  ...NEEDS,
  records: {
    given: (values, as, form) =>
      as === 'values' ? replacesRows(values, form) : as === 'record' || (as === 'initial' && !!form.backlog.lack),
    form: ({ record }) => record.next && !record.isBlank,
  },
  // `aria-required` is far more common than the other validators, and needs little of their code.
  dialects: DIALECTS_NEED,
  'said-required': SAID_REQUIRED_NEED,
  preact: { role: 'judges', form: ({ scope }) => isInPreact(scope) },
  model: { given: (_, as) => as === 'model' },
  held: { selector: 'v-validate', element: mayBeField },
  convert: {
    ...NEEDS.convert,
    // A bound model is assigned at each key. It keeps a value that cannot be shown, so the row above is soon enough for that.
    given: (values, as, form) =>
      !(as === 'model' && form.values.model) &&
      partsOf(values).some((part) => hasOwnText(part) || isDateWithTime(part)),
  },
  rules: {
    role: 'judges',
    selector: 'v-validate,[data-vf-rules],[data-vf-warn]',
    element: (element) => rulesOn(element).some(Boolean),
    // Such a rule may be an attribute of a control.
    form: () => [...registry.rules.keys()].some((name) => name.includes('-')),
  },
  widgets: {
    role: 'judges',
    selector: `input,select,textarea,${WIDGET_SIGNS}`,
    element: (element, form) =>
      !element.matches('[role=group],[role=alert],[role=status],[type=submit],[type=reset]') &&
      (element.matches(WIDGET_SIGNS) || mayHaveWidget(element, form)),
  },
  labels: {
    role: 'presents',
    selector: 'v-validate,[name]:not([type=hidden],[type=submit]),select,textarea,input:not([type])',
    element: (element) =>
      isNative(element)
        ? !hasPlainLabel(element)
        : mayBeKitControl(element) || (/-validate$/.test((element as Element).localName) && mayBeField(element)),
  },
  'firefox-quirks': { role: 'presents', form: isFirefox },
  'linux-chromium-quirks': { role: 'presents', form: isLinuxChromium },
  count: { role: 'presents', selector: 'v-count' },
  summary: { role: 'presents', selector: 'v-error-summary' },
};
