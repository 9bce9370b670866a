import { clone, same } from '../../core/data.js';
import { ensure, isArray, NONE } from '../../core/objects.js';
import { arrange, create, hasTag } from '../../dom/nodes.js';
import { newId, wrapperOf } from '../../kernel/index.js';
import { BUTTON_TYPES, type FieldEntry, type FieldOption, isCustomTag } from './field-schema.js';

type Attributes = NonNullable<FieldEntry['attrs']>;

const PASSED = [
  'required',
  'placeholder',
  'min',
  'max',
  'step',
  'minlength',
  'maxlength',
  'pattern',
  'rows',
  'cols',
] as const;

const given = new WeakMap<Element, Attributes>();

/** Writes only what differs from the last time, and so leaves alone what others have set. */
function setAttributes(element: Element, attributes: Attributes): void {
  const before = given.get(element) ?? {};
  for (const name in { ...before, ...attributes }) {
    const value = attributes[name];
    if (value === before[name]) continue;
    if (value == null || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
  given.set(element, attributes);
}

/** Makes `value` what the field of a wrapper is worth while it is empty. */
function setWhenEmpty(element: HTMLElement, value: unknown): void {
  const wrapper = wrapperOf(element);
  if (!wrapper || (wrapper.whenEmpty && same(wrapper.whenEmpty.value, value))) return;
  wrapper.setWhenEmpty(value);
  const { field } = wrapper;
  if (!field?.path || !field.reading.blank || field.value.isGiven || field.value.stored === undefined) return;
  field.form.values.storeReading(field);
}

function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

function readOption(option: FieldOption): { value: string; label: string; disabled?: boolean } {
  const {
    value,
    label = String(value),
    disabled,
  } = typeof option === 'object' ? option : ({ value: option } as Exclude<FieldOption, string | number>);
  return { value: String(value), label, disabled };
}

function isGroup({ type, options }: FieldEntry): boolean {
  return type === 'radio' || (type === 'checkbox' && !!options);
}

function tagOf(entry: FieldEntry): string {
  const { type = 'text' } = entry;
  if (isGroup(entry)) return 'fieldset';
  if (BUTTON_TYPES.test(type) && type !== 'image') return 'button';
  return isCustomTag(type) || type === 'textarea' ? type : type.startsWith('select') ? 'select' : 'input';
}

/** Entries with the same key can share their elements. */
export function rowKey(entry: FieldEntry, at: number): string {
  return `${tagOf(entry)} ${entry.type === 'checkbox' || entry.type === 'hidden'} ${BUTTON_TYPES.test(entry.type ?? '') ? `button ${at}` : entry.name}`;
}

/** The elements of one schema entry. They are updated in place, so that text and focus stay. */
export class FieldRow {
  readonly element: HTMLElement;
  /** The control, or the fieldset of a group. */
  readonly control: HTMLElement;
  readonly #caption: HTMLElement;
  readonly #messages?: HTMLElement;
  readonly #id: string;
  /** Options, or the labels of a group's choices, by value. */
  #choices = new Map<string, HTMLElement>();
  #props: Readonly<Record<string, unknown>> = {};

  constructor(entry: FieldEntry, prefix: string, isNameFree: boolean) {
    this.#id = isNameFree ? entry.name! : newId().replace('vf-id-', 'vf-');
    const isButton = BUTTON_TYPES.test(entry.type ?? '');
    this.element = create(isButton ? 'div' : `${prefix}-validate`);
    this.control = create(tagOf(entry));
    this.#caption = create(isGroup(entry) ? 'legend' : 'label', { class: 'vf-label' });
    if (!isButton) this.#messages = create(`${prefix}-field-messages`, { class: 'vf-messages' });
  }

  update(entry: FieldEntry): void {
    const { element, control } = this;
    const { name, type = 'text', label, rules, messages, id = this.#id } = entry;
    const text = label ?? (label === null ? entry.placeholder : undefined) ?? name ?? '';
    const attributes: Record<string, Attributes[string]> = { name, class: `vf-control ${entry.class ?? ''}`.trim() };
    for (const key of PASSED) attributes[key] = entry[key];
    setAttributes(element, { class: `vf-row vf-row-${type}` });

    if (!this.#messages) {
      setAttributes(control, { ...attributes, id, type, alt: type === 'image' ? text : null, ...entry.attrs });
      setText(control, label ?? (type === 'reset' ? 'Reset' : 'Submit'));
      this.#setProps([control], entry);
      return arrange(element, [control]);
    }

    setWhenEmpty(element, entry.whenEmpty === undefined ? null : entry.whenEmpty);
    Object.assign(element, { rules, messages, label: text });
    setText(this.#caption, text);
    // A label cannot name an element that is not form-associated, so such a one is given the text.
    const labelsItself = isCustomTag(type) && 'label' in control;
    const caption = label === null || type === 'hidden' || labelsItself ? NONE : [this.#caption];
    const ariaLabel = type !== 'hidden' && (label === null || (isCustomTag(type) && !labelsItself)) ? text : null;

    if (isGroup(entry)) {
      setAttributes(control, { id, class: 'vf-group', 'aria-label': ariaLabel });
      arrange(control, [...caption, ...this.#updateChoices(entry, { ...attributes, type, ...entry.attrs })]);
      this.#setProps([...control.querySelectorAll('input')], entry);
      return arrange(element, [control, this.#messages]);
    }

    const own = {
      type: hasTag(control, 'input') ? type : null,
      multiple: type === 'selectMultiple',
      label: labelsItself && label !== null ? text : null,
    };
    setAttributes(control, { ...attributes, ...own, id, 'aria-label': ariaLabel, ...entry.attrs });
    setAttributes(this.#caption, { for: control.id });
    if (hasTag(control, 'select')) this.#updateOptions(control, entry);
    const hasOptions = isCustomTag(type) && entry.options;
    this.#setProps([control], hasOptions ? { props: { options: entry.options, ...entry.props } } : entry);
    arrange(element, [...(type === 'checkbox' ? [control, ...caption] : [...caption, control]), this.#messages]);
  }

  #setProps(controls: readonly HTMLElement[], { props = {} }: FieldEntry): void {
    for (const [key, value] of Object.entries(props)) {
      // Setting an unchanged `value` again would overwrite what was typed.
      if (same(value, this.#props[key]) && typeof value !== 'function') continue;
      // An element would take a list that has changed in place for no change.
      for (const control of controls)
        Reflect.set(control, key, isArray(value) && Reflect.get(control, key) === value ? [...value] : value);
    }
    this.#props = clone(props);
  }

  #eachChoice(
    options: readonly FieldOption[],
    make: () => HTMLElement,
    update: (node: HTMLElement, option: ReturnType<typeof readOption>) => void,
  ): HTMLElement[] {
    const before = this.#choices;
    this.#choices = new Map();
    for (const option of options.map(readOption))
      update(
        ensure(this.#choices, option.value, () => before.get(option.value) ?? make()),
        option,
      );
    return [...this.#choices.values()];
  }

  #updateChoices({ options = NONE }: FieldEntry, attributes: Attributes): HTMLElement[] {
    const make = (): HTMLElement => create('label', { class: 'vf-option' }, create('input'), ' ', create('span'));
    return this.#eachChoice(options, make, (node, { value, label, disabled }) => {
      setAttributes(node.firstElementChild!, { ...attributes, value, disabled: disabled ?? attributes.disabled });
      setText(node.lastElementChild!, label);
    });
  }

  #updateOptions(select: HTMLSelectElement, { options = NONE, placeholder = '' }: FieldEntry): void {
    const chosen = new Set([...select.selectedOptions].map(({ value }) => value));
    // Without an empty option the first would count as the user's choice.
    const blank =
      select.multiple || options.some((option) => !readOption(option).value)
        ? NONE
        : [{ value: '', label: placeholder }];
    const nodes = this.#eachChoice(
      [...blank, ...options],
      () => create('option'),
      (node, { value, label, disabled }) => {
        setAttributes(node, { value, disabled });
        setText(node, label);
      },
    );
    arrange(select, nodes);
    for (const option of select.options) if (chosen.has(option.value) && !option.selected) option.selected = true;
  }
}
