/** What in a form's markup, or in its properties, asks for which feature. */
import { labelElementOf, legendOf } from '../../core/captions.js';
import { isDateType } from '../../core/dates.js';
import { isChoiceGroup } from '../../core/field-value.js';
import { toList } from '../../core/objects.js';
import { registry } from '../../core/registry.js';
import { groupElementOf } from '../../kernel/aria.js';
import { domMarkup } from '../../kernel/dom-markup.js';
import { isButton, isFormAssociated, isNative, nameOf } from '../../kernel/dom.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { hasForeignAccessor } from '../../kernel/intercept.js';
import { wrapperOf } from '../../kernel/tags.js';
import { hasDialect } from '../../markup/dialect-signs.js';

export interface Need {
  /** Matches an element that asks for it, or with `element` one that may. `v-` stands for whatever prefix the form has. */
  selector?: string;
  element?: (element: HTMLElement, form: Form) => unknown;
  field?: (field: Field) => unknown;
  form?: (form: Form) => unknown;
  /** Only the presentation is plainer without it. */
  isOptional?: true;
}

export type Needs = Readonly<Record<string, Need>>;

/** What Vue leaves on the objects that it handles. */
interface Traces {
  __v_raw?: object;
  _value?: unknown;
}

const isProxy = (value: unknown): unknown => (value as Traces | null | undefined)?.__v_raw;

/** The elements that have entries of their own, and so are all that the root import can lack. */
export const ELEMENT_NEEDS: Needs = {
  fields: { selector: 'v-fields' },
  rows: { selector: 'v-rows' },
  draft: { selector: 'v-draft' },
  steps: { selector: 'v-steps' },
};

export const NEEDS: Needs = {
  model: { form: ({ values }) => values.untaken },
  schema: { form: ({ host }) => host?.validationSchema },
  when: { selector: '[data-vf-when]' },
  convert: {
    selector: '[data-vf-as]',
    field: ({ isUnshown, data, controls }) =>
      isUnshown &&
      (isDateType(controls[0]!.type) ||
        toList(data).some((item) => typeof item === 'object' && item && 'toJSON' in item)),
  },
  kits: {
    selector: ':not(input,select,textarea,option,label,div,p,span)',
    element: (element) =>
      element.localName.includes('-') &&
      !/-(validate|field-messages|rows|draft|steps)$/.test(element.localName) &&
      !isButton(element) &&
      (isFormAssociated(element) ||
        (nameOf(element) && ('value' in element || !customElements.get(element.localName)))),
  },
  widgets: {
    field: ({ visible: [control] }) => control?.type === 'hidden' && control.element.required && !control.validity,
  },
  held: {
    selector: 'v-validate',
    element(element, { values }) {
      const wrapper = wrapperOf(element);
      const name = wrapper?.element.name;
      const hasValue = name && (values.model ?? values.untaken ?? values.data.get(values.pathFor(name)) !== undefined);
      return name && (wrapper.held ?? (hasValue && !wrapper.controls.some((control) => control.name.startsWith(name))));
    },
  },
  vue: {
    form: ({ values, host }) =>
      isProxy(values.untaken?.given ?? values.model?.given) ?? isProxy(host?.validationSchema),
    field: ({ wrapper }) => isProxy(wrapper?.element.rules),
    selector: 'option,[type=radio],[type=checkbox]',
    element: (element) =>
      '_trueValue' in element || '_modelValue' in element || typeof ((element as Traces)._value ?? '') !== 'string',
  },
  dialects: {
    field: ({ form, controls }) =>
      form.view.autoMessages !== undefined &&
      controls.some(
        (control) =>
          control.type !== 'hidden' &&
          (hasDialect(domMarkup, control) || control.element.matches('input[readonly][required]')),
      ),
  },
  react: { form: ({ scope }) => Object.keys(scope).some((key) => key.startsWith('__reactProps$')) },
};

/** Words alone, in a label or a legend that holds nothing else but the control. */
function hasPlainLabel({ visible }: Field): boolean {
  const { element, type } = visible[0]!;
  const isGroup = isChoiceGroup(visible);
  const label = isGroup ? groupElementOf(visible) && legendOf(domMarkup, element) : labelElementOf(domMarkup, element);
  const isPlain = label && [...label.children].every(isNative) && !/[*＊✱：(（[【]| [-–—] /.test(label.textContent);
  return type === 'hidden' || (!!isPlain && !!label.textContent.trim());
}

/** For `/auto`, which fetches these as well. It takes no harm from a feature that turns out to have nothing to do. */
export const FURTHER_NEEDS: Needs = {
  rules: {
    field: ({ wrapper, controls }) =>
      (wrapper && (wrapper.element.rules || wrapper.element.warn || wrapper.element.custom)) ||
      controls.some(({ element }) => element.matches('[data-vf-rules],[data-vf-warn]')),
    // Such a rule may be an attribute of a control.
    form: () => [...registry.rules.keys()].some((name) => name.includes('-')),
  },
  widgets: {
    selector: `[data-vf-widget],[contenteditable],iframe,[aria-haspopup],[aria-controls],:not(input)[role],
      :is(input,select,textarea):is([hidden],[aria-hidden],[readonly],[role],[tabindex^="-"],[style*=display],:not([name]))`,
    element: (element) => !element.matches('[role=group],[role=alert],[role=status],[type=submit],[type=reset]'),
    field: ({ wrapper, form, visible: [control] }) =>
      control?.type === 'hidden'
        ? (wrapper ?? form.host?.validationSchema ?? control.element.matches('[required],[data-vf-rules]'))
        : control && hasForeignAccessor(control.element, 'value'),
  },
  labels: { field: (field) => field.controls.length && !hasPlainLabel(field), isOptional: true },
  summary: { selector: 'v-error-summary', isOptional: true },
  'rendered-errors': { selector: '[data-vf-error]', isOptional: true },
};
