/** What asks for which feature. Each row reads only the markup and the app's properties, as the form may not have started. */
import { isDateType } from '../../core/dates.js';
import { readAutosave } from '../../core/markup.js';
import { toList } from '../../core/objects.js';
import { descendants, isButton, isFormAssociated, nameOf } from '../../dom/nodes.js';
import { domMarkup, type Field, type Form, type GivenAs, wrapperOf } from '../../kernel/index.js';
import { hasDialect, saysRequired } from '../../markup/dialect-signs.js';

/**
 * What a part does, which says what waits for it. The whole form waits for one that `shapes` its fields or its values.
 * The verdict waits for one that `judges`. Nothing waits for one that `presents`.
 */
export type Role = 'shapes' | 'judges' | 'presents';

export interface Need {
  /** Default: `shapes`. */
  role?: Role;
  /** Matches an element that asks for it, or with `element` one that may. `v-` stands for whatever prefix the form has. */
  selector?: string;
  element?: (element: HTMLInputElement, form: Form) => unknown;
  /** Whether the form as a whole asks for it just now. */
  form?: (form: Form) => unknown;
  /** Whether these values, which the app is giving to the form, ask for it. */
  given?: (values: unknown, as: GivenAs, form: Form) => unknown;
}

export type Needs = Readonly<Record<string, Need>>;

/** What Vue leaves on the objects that it handles. */
interface Traces {
  __v_raw?: object;
  _value?: unknown;
}

const isProxy = (value: unknown): unknown => (value as Traces | null | undefined)?.__v_raw;

function hasBoundValue(element: Element): boolean {
  return '_trueValue' in element || '_modelValue' in element || typeof ((element as Traces)._value ?? '') !== 'string';
}

/** A date, or another object that stands for one value. */
export const hasOwnText = (value: unknown): boolean => typeof value === 'object' && !!value && 'toJSON' in value;

function cannotShowDate({ controls, value }: Field): boolean {
  return value.isUnshown && (isDateType(controls[0]!.type) || toList(value.stored).some(hasOwnText));
}

export function mayBeKitControl(element: HTMLElement): boolean {
  const { localName } = element;
  return (
    localName.includes('-') &&
    !/-(validate|field-messages|rows|draft|steps)$|^v-count$/.test(localName) &&
    !isButton(element) &&
    (isFormAssociated(element) || (!!nameOf(element) && ('value' in element || !customElements.get(localName))))
  );
}

/** A wrapper that was given a `value`, or has a name and no control of that name. */
export function mayBeField(wrapper: HTMLElement): boolean {
  const name = nameOf(wrapper);
  const hasControl = (): boolean => [...descendants(wrapper, '*')].some((inner) => nameOf(inner).startsWith(name));
  return !!name && (!!wrapperOf(wrapper)?.ownValue || !hasControl());
}

/** The controls on which another validator may have left its attributes. */
const DIALECT_CONTROLS = ':is(input,select,textarea,[name]):not([type=hidden],form)';

export const DIALECTS_NEED = {
  role: 'judges',
  selector: DIALECT_CONTROLS,
  element: (element, { view, host }) =>
    !!host?.dialect || (view.autoMessages !== undefined && hasDialect(domMarkup, element)),
} as const satisfies Need;

export const SAID_REQUIRED_NEED = {
  role: 'judges',
  selector: DIALECT_CONTROLS,
  element: (element, { view }) =>
    view.autoMessages !== undefined && saysRequired(domMarkup, { element, type: element.type }),
} as const satisfies Need;

/** The elements that have entries of their own, and so are all that the root import can lack. */
export const ELEMENT_NEEDS: Needs = {
  fields: { selector: 'v-fields' },
  rows: { selector: 'v-rows' },
  draft: { selector: 'v-draft' },
  steps: { selector: 'v-steps' },
};

/** The rows that all entries share. */
export const NEEDS = {
  schema: { form: ({ host }) => host?.validationSchema },
  autosave: { form: ({ host }) => readAutosave(host?.autosave) !== undefined },
  when: { selector: '[data-vf-when]' },
  convert: { selector: '[data-vf-as]', form: ({ stale }) => [...stale].some(cannotShowDate) },
  'local-numbers': { selector: '[data-vf-as=local-number]' },
  tidy: { selector: '[data-vf-tidy]', form: ({ host }) => (host?.tidy ?? false) !== false },
  kits: { selector: ':not(input,select,textarea,option,label,div,p,span)', element: mayBeKitControl },
  vue: {
    given: (values, as) => as === 'model' && isProxy(values),
    form: ({ host }) => isProxy(host?.validationSchema),
    selector: 'v-validate,option,[type=radio],[type=checkbox]',
    element: (element) => (wrapperOf(element) ? isProxy(wrapperOf(element)!.element.rules) : hasBoundValue(element)),
  },
  react: { form: ({ scope }) => Object.keys(scope).some((key) => key.startsWith('__reactProps$')) },
} as const satisfies Needs;
