import { phrase } from '../../core/messages.js';
import { arrange, create } from '../../dom/create.js';
import { hasFocus } from '../../dom/focus.js';
import { idOf } from '../../dom/marks.js';
import { languageOf } from '../../dom/nodes.js';
import { formFor } from './outlet.js';
import type { PageField } from './page-field.js';
import type { PageForm, Summary } from './page-form.js';

/** The inside of one `<v-error-summary>`. */
export class ErrorList implements Summary {
  readonly rank = 2;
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
  readonly #items = new Map<PageField, { texts: string; nodes: HTMLElement[] }>();
  #form?: PageForm;
  #isOutOfOrder = false;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  settleIn(): void {
    const form = formFor(this.#element, this);
    if (form === this.#form) return;
    this.#form?.summaries.delete(this);
    this.close();
    this.#form = form;
    form?.summaries.add(this);
    for (const field of form?.all() ?? []) form!.republish(field);
  }

  update(field: PageField): void {
    const failures = field.display?.failures ?? [];
    const listed = this.#items.get(field);
    // An error that comes up while the user types waits, so that the page does not shift under them.
    const isDue = field.serverErrors.length > 0 || (this.#items.size > 0 && field.submitted && !field.focused);
    if (!failures.length) this.remove(field);
    else if (listed || isDue) this.#put(field);
    if (field === this.#form?.root) this.#heading.textContent = phrase('_summary', languageOf(this.#element));
  }

  #put(field: PageField): void {
    const { widget } = field;
    // A field has one link. The form's own errors are each a line.
    const messages = field.display!.failures.slice(0, field.controls.length ? 1 : undefined).map(({ text }) => text!);
    const listed = this.#items.get(field);
    const texts = messages.join('\0');
    if (listed?.texts === texts) return;

    const nodes = messages.map((text) => create('li', {}, widget ? this.#link(field, widget, text) : text));
    listed?.nodes[0]!.before(...nodes);
    for (const node of listed?.nodes ?? []) node.remove();
    this.#items.set(field, { texts, nodes });
    this.#isOutOfOrder ||= !listed;
  }

  #link(field: PageField, widget: HTMLElement, text: string): HTMLElement {
    const link = create('a', { part: 'link', href: `#${idOf(widget)}` }, text);
    link.addEventListener('click', (event) => {
      event.preventDefault();
      field.focus();
    });
    return link;
  }

  remove(field: PageField): void {
    for (const node of this.#items.get(field)?.nodes ?? []) node.remove();
    if (this.#items.delete(field) && !this.#items.size) this.#box.remove();
  }

  /** Sorting reads the whole form, so it is done once a batch and only for a new entry. */
  render(): void {
    const form = this.#form;
    if (!this.#isOutOfOrder || !form) return;
    this.#isOutOfOrder = false;
    arrange(
      this.#list,
      [form.root, ...form.inDocumentOrder()].flatMap((field) => this.#items.get(field)?.nodes ?? []),
    );
    if (this.#items.size && !this.#box.parentNode) this.#element.shadowRoot?.append(this.#box);
  }

  open(): boolean {
    for (const field of this.#form!.all() as PageField[]) if (field.display?.failures.length) this.#put(field);
    this.#isOutOfOrder = true;
    this.render();
    this.#box.focus();
    return hasFocus(this.#element);
  }

  close(): void {
    for (const field of this.#items.keys()) this.remove(field);
  }
}
