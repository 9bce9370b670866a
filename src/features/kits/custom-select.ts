import { itemsOf } from '../../core/choices.js';
import { same } from '../../core/data.js';
import { isOptionTag } from '../../core/markup.js';
import { isEmpty } from '../../core/objects.js';
import { CustomControl, type KitElement } from './custom-control.js';

const valueOf = (option: KitElement): unknown => option.value ?? option.getAttribute('value');

/**
 * A kit's select, with option elements inside it. Those of Material and Web Awesome are empty at first. They find their
 * `selected` options some time after they have rendered, and fire no event for it.
 */
export class CustomSelect extends CustomControl {
  /** It has been empty so far, and has been given no value. */
  #isStarting = isEmpty(this.value);

  /** A Lit controller, which is told of each render. */
  readonly #renders = {
    hostUpdated: (): void => {
      if (this.#isStarting && this.#showsSelectedOptions) this.takeLateDefault();
    },
  };

  get #options(): KitElement[] {
    return [...this.element.querySelectorAll<KitElement>('*')].filter(({ localName }) => isOptionTag(localName));
  }

  get #showsSelectedOptions(): boolean {
    const { value } = this;
    if (isEmpty(value)) return false;
    // A framework sets the property and not the attribute. So does the user's choice, which is no default.
    const isInUse = this.element.matches(':focus-within');
    const isDefault = (option: KitElement): boolean =>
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

  /** If it was empty when it was first read, what it has since found in its markup is its default and no edit. */
  takeLateDefault(): void {
    if (!this.#isStarting || isEmpty(this.value)) return;
    this.#isStarting = false;
    if (this.#showsSelectedOptions) this.field.choicesChanged();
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

  override access(member: string, argument: unknown, proceed: () => unknown): unknown {
    if (member === 'value' && !isEmpty(argument)) this.#isStarting = false;
    return super.access(member, argument, proceed);
  }

  override connect(): void {
    super.connect();
    // Older versions of Lit would keep it twice.
    this.kit.removeController?.(this.#renders);
    if (this.#isStarting) this.kit.addController?.(this.#renders);
  }

  override disconnect(): void {
    super.disconnect();
    this.kit.removeController?.(this.#renders);
  }
}
