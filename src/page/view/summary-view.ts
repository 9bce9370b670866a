import { hasFocus, languageOf } from '../../controls/nodes.js';
import { phrase } from '../../core/messages.js';
import { NONE } from '../../core/objects.js';
import type { FieldStatus } from '../../model/field-source.js';
import { FOCUSED, SUBMITTED } from '../../model/flags.js';
import { idOf } from '../attributes.js';
import { arrange, create } from './create.js';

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
  // The alert is inside what takes the focus, or screen readers would cut one short for the other.
  readonly #box = create(
    'div',
    { part: 'summary', tabindex: '-1' },
    create(
      'div',
      { role: 'alert', 'aria-atomic': 'false' },
      create('slot', { name: 'heading' }, this.#heading),
      create('slot'),
      this.#list,
    ),
  );
  readonly #items = new Map<ListedField, { texts: string; nodes: HTMLElement[] }>();
  #isOutOfOrder = false;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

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
    const messages = display!.failures.slice(0, name ? 1 : undefined).map(({ text }) => text!);
    const listed = this.#items.get(field);
    const texts = messages.join('\0');
    if (listed?.texts === texts) return;

    const nodes = messages.map((text) => create('li', {}, widget ? this.#link(field, widget, text) : text));
    listed?.nodes[0]!.before(...nodes);
    for (const node of listed?.nodes ?? NONE) node.remove();
    this.#items.set(field, { texts, nodes });
    this.#isOutOfOrder ||= !listed;
  }

  #link(field: ListedField, widget: HTMLElement, text: string): HTMLElement {
    const link = create('a', { part: 'link', href: `#${idOf(widget)}` }, text);
    link.addEventListener('click', (event) => {
      event.preventDefault();
      field.focus();
    });
    return link;
  }

  remove(field: ListedField): void {
    for (const node of this.#items.get(field)?.nodes ?? NONE) node.remove();
    if (this.#items.delete(field) && !this.#items.size) this.#box.remove();
  }

  /** Sorting reads the whole form, so it is done once a batch and only for a new entry. */
  render(inOrder: () => Iterable<ListedField>): void {
    if (!this.#isOutOfOrder) return;
    this.#isOutOfOrder = false;
    arrange(
      this.#list,
      [...inOrder()].flatMap((field) => this.#items.get(field)?.nodes ?? []),
    );
    if (this.#items.size && !this.#box.parentNode) this.#element.shadowRoot?.append(this.#box);
  }

  /** Lists every error and takes the focus. Returns whether it could. */
  open(fields: readonly ListedField[]): boolean {
    for (const field of fields) if (field.status?.display?.failures.length) this.#put(field);
    this.#isOutOfOrder = true;
    this.render(() => fields);
    this.#box.focus();
    return hasFocus(this.#element);
  }

  close(): void {
    for (const field of this.#items.keys()) this.remove(field);
  }
}
