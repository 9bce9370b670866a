import { languageOf, rootOf } from '../../controls/nodes.js';
import { oneLine, slotChild } from '../../core/markup.js';
import { phrase, problemCount } from '../../core/messages.js';
import { NONE } from '../../core/objects.js';
import type { FieldStatus } from '../../model/field-source.js';
import { FOCUSED, SUBMITTED } from '../../model/flags.js';
import { domMarkup } from '../dom-markup.js';
import { attachInternals, type Internals } from '../internals.js';
import { setCustomState } from './classes.js';
import { afterPress } from '../pointer.js';
import { arrange, create } from './create.js';
import { holdHeight, releaseHeight, setOurStyle } from './inline-styles.js';
import { rowHeadingsAround } from './row-headings.js';

/** What a summary needs of a field. The form's own errors are those of a field with the name `''`. */
export interface ListedField {
  readonly status: FieldStatus | undefined;
  readonly showsError: boolean;
  readonly widget: HTMLElement | undefined;
  focus(): boolean;
}

/** The list in one `<v-error-summary>`. */
export class SummaryView {
  readonly #element: HTMLElement;
  readonly #heading = create('h2', { part: 'heading' });
  readonly #list = create('ul', { part: 'list' });
  readonly #count = create('div', { id: 'count', hidden: '' });
  // A named group is read as it takes the focus. An alert inside it would cut that short.
  readonly #box = create(
    'div',
    { part: 'summary', tabindex: '-1', role: 'group', 'aria-labelledby': 'heading count' },
    create('div', { id: 'heading' }, create('slot', { name: 'heading' }, this.#heading)),
    this.#count,
    create('slot'),
    this.#list,
  );
  readonly #items = new Map<ListedField, { texts: string; nodes: HTMLElement[] }>();
  readonly #internals: Internals;
  #isOutOfOrder = false;
  /** What had the focus when the list began to shrink. Its room is kept until the focus moves on. */
  #heldFor?: Element | null;

  constructor(element: HTMLElement) {
    this.#element = element;
    this.#internals = attachInternals(element);
  }

  get hasFocus(): boolean {
    return this.#element.shadowRoot?.activeElement === this.#box;
  }

  /** Its heading and the number of problems. */
  get spoken(): string {
    const heading = slotChild(domMarkup, this.#element, 'heading') ?? this.#heading;
    return `${oneLine(heading.textContent)}, ${this.#count.textContent}`;
  }

  #keepRoom(): void {
    const { activeElement } = rootOf(this.#element);
    if (!activeElement || activeElement === this.#element.ownerDocument.body || activeElement === this.#element) return;
    this.#heldFor = activeElement;
    holdHeight(this.#element);
    setOurStyle(this.#element, 'display', 'flow-root');
  }

  #releaseRoom(): void {
    this.#heldFor = undefined;
    releaseHeight(this.#element);
    setOurStyle(this.#element, 'display', null);
  }

  readonly #releaseRoomIfLeft = (): void => {
    if (this.#heldFor && this.#heldFor !== rootOf(this.#element).activeElement) this.#releaseRoom();
  };

  update(field: ListedField): void {
    const { display, hasServerErrors, publishedBits, name } = field.status!;
    // An error that comes up while the user types waits, so that the page does not shift under them.
    const isDue = hasServerErrors || (this.#items.size > 0 && (publishedBits & (SUBMITTED | FOCUSED)) === SUBMITTED);
    if (!display?.failures.length) this.remove(field);
    else if (isDue || this.#items.has(field)) this.#put(field);
    if (!name) this.#heading.textContent = phrase('_summary', languageOf(this.#element));
  }

  #put(field: ListedField): void {
    const { widget } = field;
    const { display, name } = field.status!;
    // A field has one link. The form's own errors are each a line.
    const messages = display!.failures
      .slice(0, name ? 1 : undefined)
      .map(({ text }) => rowHeadingsAround(widget) + text!);
    const listed = this.#items.get(field);
    const texts = messages.join('\0');
    if (listed?.texts === texts) return;
    if (listed) this.#keepRoom();

    const nodes = messages.map((text) => create('li', {}, widget ? this.#link(field, widget, text) : text));
    listed?.nodes[0]!.before(...nodes);
    for (const node of listed?.nodes ?? NONE) node.remove();
    this.#items.set(field, { texts, nodes });
    this.#isOutOfOrder ||= !listed;
  }

  #link(field: ListedField, widget: HTMLElement, text: string): HTMLElement {
    // It is given no id, as a library that morphs the page would then take it for another element and replace it.
    const link = create('a', { part: 'link', href: `#${widget.id || 'problem'}` }, text);
    link.addEventListener('click', (event) => {
      event.preventDefault();
      field.focus();
    });
    return link;
  }

  remove(field: ListedField): void {
    const listed = this.#items.get(field);
    if (!listed) return;
    this.#keepRoom();
    for (const node of listed.nodes) node.remove();
    this.#items.delete(field);
    if (this.#items.size) return;
    this.#box.remove();
    setCustomState(this.#internals, 'showing', { isOn: false });
  }

  /** Sorting reads the whole form, so it is done once a batch and only for a new entry. */
  render(inOrder: () => Iterable<ListedField>): void {
    if (this.#heldFor) afterPress(this.#releaseRoomIfLeft);
    if (this.#isOutOfOrder) {
      this.#isOutOfOrder = false;
      arrange(
        this.#list,
        [...inOrder()].flatMap((field) => this.#items.get(field)?.nodes ?? []),
      );
    }
    if (!this.#items.size) return;
    const count = problemCount(this.#list.childElementCount, languageOf(this.#element));
    if (this.#count.textContent !== count) this.#count.textContent = count;
    if (this.#box.parentNode) return;
    this.#element.shadowRoot?.append(this.#box);
    setCustomState(this.#internals, 'showing', { isOn: true });
  }

  /** Lists every error and takes the focus. Returns whether it could. */
  open(fields: readonly ListedField[]): boolean {
    for (const field of fields) if (field.status?.display?.failures.length) this.#put(field);
    this.#isOutOfOrder = true;
    this.#releaseRoom();
    this.render(() => fields);
    this.#box.focus();
    return this.hasFocus;
  }

  close(): void {
    for (const field of this.#items.keys()) this.remove(field);
    this.#releaseRoom();
  }
}
