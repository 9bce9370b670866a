/** What in a form's markup, or in its properties, asks for which feature. One that only changes presentation is not listed. */
import { isDateType } from '../../core/dates.js';
import { isToggle } from '../../core/field-value.js';
import { toList } from '../../core/objects.js';
import type { Values } from '../../core/types.js';
import { isButton, isForm, isFormAssociated, isNative, nameOf } from '../../kernel/dom.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { isOurTag } from '../../kernel/tags.js';
import { wrapperOf } from '../../kernel/wrapper.js';

export interface Need {
  /** Matches an element that asks for it. `v-` stands for whatever prefix the form has. */
  selector?: string;
  element?: (element: HTMLElement, form: Form) => unknown;
  field?: (field: Field) => unknown;
  form?: (form: Form) => unknown;
}

/** What hosts leave on the objects that they handle. */
interface Traces {
  __v_raw?: object;
  _value?: unknown;
}

const isProxy = (value: unknown): unknown => (value as Traces | null | undefined)?.__v_raw;

function isControlledByReact(element: HTMLElement): boolean {
  const key = isNative(element) && Object.keys(element).find((each) => each.startsWith('__reactProps$'));
  const props = key && (Reflect.get(element, key) as Values);
  return (
    !!props && props[isToggle(element) ? 'checked' : 'value'] != null && (element as HTMLInputElement).type !== 'hidden'
  );
}

export const NEEDS: Readonly<Record<string, Need>> = {
  model: { form: ({ values }) => values.untaken },
  schema: { form: ({ host }) => host?.validationSchema },
  when: { selector: '[data-vf-when]' },
  convert: {
    selector: '[data-vf-as]',
    field: ({ isUnshown, data, controls }) =>
      isUnshown &&
      (isDateType(controls[0]!.type) ||
        toList(data).some((item) => typeof item === 'object' && !!item && 'toJSON' in item)),
  },
  kits: {
    element: (element) =>
      element.localName.includes('-') &&
      !/-(validate|field-messages|rows|draft)$/.test(element.localName) &&
      !isOurTag(element) &&
      !isButton(element) &&
      (isFormAssociated(element) ||
        (nameOf(element) && ('value' in element || !customElements.get(element.localName)))),
  },
  widgets: {
    field: ({ visible: [control] }) => control?.type === 'hidden' && control.element.required && !control.validity,
  },
  held: {
    element(element, { values }) {
      const wrapper = wrapperOf(element);
      const name = wrapper?.element.name;
      const hasValue = name && (values.model ?? values.data.get(values.pathFor(name)) !== undefined);
      return name && (wrapper.held ?? (hasValue && !wrapper.controls.some((control) => control.name.startsWith(name))));
    },
  },
  vue: {
    form: ({ values, host }) =>
      isProxy(values.untaken?.given ?? values.model?.given) ?? isProxy(host?.validationSchema),
    field: ({ wrapper }) => isProxy(wrapper?.element.rules),
    element: (element) =>
      '_trueValue' in element ||
      '_modelValue' in element ||
      (!isForm(element) &&
        /^(option|radio|checkbox)$/.test((element as HTMLInputElement).type ?? element.localName) &&
        typeof ((element as Traces)._value ?? '') !== 'string'),
  },
  react: { element: isControlledByReact },
  fields: { selector: 'v-fields' },
  rows: { selector: 'v-rows' },
  draft: { selector: 'v-draft' },
};
