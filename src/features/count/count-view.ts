import { resolveMessage } from '../../core/messages.js';
import { ensure } from '../../core/objects.js';
import { attachInternals, type Internals, setCustomState } from '../../dom/internals.js';
import { create } from '../../dom/nodes.js';
import { type Connectable, type Field, findFormFor, type Form, wrapperAround } from '../../kernel/index.js';
import { countEnglish } from '../../markup/count-messages.js';
import { roomIn } from './limit.js';

/** Milliseconds with no key, after which the count is spoken. */
const PAUSE = 800;

/** By form, for those that have any. */
export const countsOf = new WeakMap<Form, Set<CountView>>();

function phrase(key: keyof typeof countEnglish, length: number, { subject: { locale } }: Field): string {
  return resolveMessage({ key, english: countEnglish, params: { length, args: [length] } }, { name: '', locale });
}

/** The text of one `<v-count>`. */
export class CountView implements Connectable {
  readonly element: HTMLElement & { name?: string };
  /** The control is described by the limit alone. A screen reader would read out a description that changed at each key. */
  readonly #limit = create('span', { class: 'unseen' });
  readonly #count = create('span', { part: 'count', 'aria-hidden': 'true' });
  readonly #internals: Internals;
  #form: Form | undefined;
  /** The field whose count shows. */
  #shownFor: Field | undefined;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(element: HTMLElement) {
    this.element = element;
    this.#internals = attachInternals(element);
  }

  get field(): Field | undefined {
    const { name } = this.element;
    const ofWrapper = wrapperAround(this.element)?.field;
    // In a list like `notes[]`, the wrapper tells which box is meant.
    return name && name !== ofWrapper?.name ? this.#form?.find(name) : ofWrapper;
  }

  connect(): void {
    const former = this.#form;
    const form = (this.#form = findFormFor(this.element, this));
    if (former) countsOf.get(former)!.delete(this);
    if (form) ensure(countsOf, form, () => new Set()).add(this);
    this.#shownFor?.refresh();
    this.field?.refresh();
    this.clear();
  }

  /** The field has been drawn, or has left. */
  update(field: Field): void {
    const room = field === this.field && field.view.isDrawn ? roomIn(field) : undefined;
    if (!room) return field === this.#shownFor ? this.clear() : undefined;
    const text = phrase(room.left < 0 ? '_count_over' : '_count_left', Math.abs(room.left), field);
    const limit = phrase('_count_limit', room.limit, field);
    const former = this.#count.textContent;
    this.#shownFor = field;
    if (this.#limit.textContent !== limit) this.#limit.textContent = limit;
    if (text === former) return;
    this.#count.textContent = text;
    if (!former) this.element.shadowRoot!.replaceChildren(this.#limit, this.#count);
    setCustomState(this.#internals, 'over', { isOn: room.left < 0 });
    this.#sayAtPause(field, former ? text : undefined);
  }

  #sayAtPause({ form, marks, controls }: Field, text: string | undefined): void {
    clearTimeout(this.#timer);
    if (!text || !marks.isFocused) return;
    const say = (): unknown =>
      marks.isFocused && form.view.announcer.say(this, { text, isError: false, near: controls[0]!.element });
    this.#timer = setTimeout(say, PAUSE);
  }

  /** With no limit to count to, the element shows its own content. */
  clear(): void {
    clearTimeout(this.#timer);
    this.#shownFor = undefined;
    this.#count.textContent = '';
    this.element.shadowRoot?.replaceChildren(create('slot'));
    setCustomState(this.#internals, 'over', { isOn: false });
  }
}
