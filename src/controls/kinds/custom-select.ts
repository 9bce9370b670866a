import { itemsOf } from '../../core/choices.js';
import { isOptionTag } from '../../core/markup.js';
import { isEmpty, same } from '../../core/objects.js';
import type { ControlElement } from '../element-facts.js';
import { CustomControl } from './custom.js';

const valueOf = (option: ControlElement): unknown => option.value ?? option.getAttribute('value');

/**
 * A kit's select, with option elements inside it. Those of Material and Web Awesome are empty at first. They find their
 * `selected` options some time after they have rendered, and fire no event for it.
 */
export class CustomSelect extends CustomControl {
  static handles({ localName }: ControlElement): boolean {
    return /(select|combobox)$/.test(localName);
  }

  /** It has been empty so far, and has been given no value. */
  #isStarting = isEmpty(this.value);

  /** A Lit controller, which is told of each render. */
  readonly #renders = {
    hostUpdated: (): void => {
      if (this.#isStarting && this.#showsSelectedOptions) this.listener?.controlChanged(this, 'validity');
    },
  };

  get #options(): ControlElement[] {
    return [...this.element.querySelectorAll<ControlElement>('*')].filter(({ localName }) => isOptionTag(localName));
  }

  get #showsSelectedOptions(): boolean {
    const { value } = this;
    if (isEmpty(value)) return false;
    // A framework sets the property and not the attribute. So does the user's choice, which is no default.
    const isInUse = this.element.matches(':focus-within');
    const isDefault = (option: ControlElement): boolean =>
      option.hasAttribute('selected') || (option.selected === true && !isInUse);
    return same(itemsOf(value), this.#options.filter(isDefault).map(valueOf));
  }

  get #isMultiple(): boolean {
    return this.attribute('multiple') !== null;
  }

  override get value(): unknown {
    const value = super.value;
    if (!this.#isMultiple) return value;
    if (isEmpty(value)) return [];
    // Shoelace's is the text of its attribute until it has found its options.
    return typeof value === 'string' && this.element.localName === 'sl-select' ? value.split(' ') : value;
  }

  override get multipleChoices(): readonly unknown[] | undefined {
    const options = this.#isMultiple ? this.#options : [];
    return options.length ? options.map(valueOf) : undefined;
  }

  override takeLateDefault(): boolean {
    if (!this.#isStarting || isEmpty(this.value)) return false;
    this.#isStarting = false;
    return this.#showsSelectedOptions;
  }

  override show(value: unknown): void {
    super.show(value);
    if (!isEmpty(value) || isEmpty(this.value)) return;
    // Material's ignores a value that no option has, even an empty one. Its options would send this only as they render.
    for (const option of this.#options.filter(({ selected }) => selected === true)) {
      option.selected = false;
      option.dispatchEvent(new Event('request-deselection', { bubbles: true, composed: true }));
    }
  }

  override accessed(...access: Parameters<CustomControl['accessed']>): void {
    const [member, argument] = access;
    if (member === 'value' && !isEmpty(argument)) this.#isStarting = false;
    super.accessed(...access);
  }

  override connect(): void {
    super.connect();
    // Older versions of Lit would keep it twice.
    this.element.removeController?.(this.#renders);
    if (this.#isStarting) this.element.addController?.(this.#renders);
  }

  override disconnect(): void {
    super.disconnect();
    this.element.removeController?.(this.#renders);
  }
}
