import { oneLine, slotChild } from '../../core/markup.js';
import { displayName, problemCount } from '../../core/messages.js';
import { ensure, NONE } from '../../core/objects.js';
import type { Failure } from '../../core/types.js';
import { attachInternals, type Internals, setCustomState } from '../../dom/internals.js';
import { arrange, create, languageOf, rootOf } from '../../dom/nodes.js';
import { afterPress } from '../../dom/pointer.js';
import {
  type Connectable,
  domMarkup,
  featureNamed,
  type Field,
  findFormFor,
  FOCUSED,
  type Form,
  holdHeight,
  setOurStyle,
  SUBMITTED,
  type Summary,
} from '../../kernel/index.js';
import { summaryHeading, withLabel } from '../../markup/summary-line.js';
import type { RowsFeature } from '../rows/index.js';

/** By form, for those that have any. */
export const summariesOf = new WeakMap<Form, Set<SummaryView>>();

/** A schema knows no label, and one text for several fields fits none. */
function isVague(field: Field, { key, text }: Failure): boolean {
  return (
    key === 'schema' || field.form.all.some((other) => other !== field && other.verdict.failures[0]?.text === text)
  );
}

/** The list in one `<v-error-summary>`. */
export class SummaryView implements Connectable {
  readonly #element: HTMLElement & { for?: string };
  #form: Form | undefined;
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
  readonly #items = new Map<Field, { texts: string; nodes: HTMLElement[] }>();
  readonly #internals: Internals;
  #isOutOfOrder = false;
  /** What had the focus when the list began to shrink. Its room is kept until the focus moves on. */
  #heldFor?: Element | null;

  constructor(element: HTMLElement) {
    this.#element = element;
    this.#internals = attachInternals(element);
  }

  /** Joins the form that it names, or is in. */
  connect(): void {
    const form = findFormFor(this.#element, this, this.#element.for);
    if (form === this.#form) return;
    if (this.#form) summariesOf.get(this.#form)!.delete(this);
    this.close();
    this.#form = form;
    if (form) ensure(summariesOf, form, () => new Set()).add(this);
    for (const field of form?.all ?? NONE) field.redraw();
  }

  get #hasFocus(): boolean {
    return this.#element.shadowRoot?.activeElement === this.#box;
  }

  #keepRoom(): void {
    const { activeElement } = rootOf(this.#element);
    if (!activeElement || activeElement === this.#element.ownerDocument.body || activeElement === this.#element) return;
    this.#heldFor = activeElement;
    holdHeight(this.#element, true);
    setOurStyle(this.#element, 'display', 'flow-root');
  }

  #releaseRoom(): void {
    this.#heldFor = undefined;
    holdHeight(this.#element, false);
    setOurStyle(this.#element, 'display', null);
  }

  readonly #releaseRoomIfLeft = (): void => {
    if (this.#heldFor && this.#heldFor !== rootOf(this.#element).activeElement) this.#releaseRoom();
  };

  update(field: Field): void {
    const { entry, name } = field;
    const { display } = field.view;
    const { hasServerErrors } = field.verdict;
    // An error that comes up while the user types waits, so that the page does not shift under them.
    const isDue =
      hasServerErrors || (this.#items.size > 0 && ((entry?.bits ?? 0) & (SUBMITTED | FOCUSED)) === SUBMITTED);
    if (!field.view.isDrawn || !display?.failures.length) this.#remove(field);
    else if (isDue || this.#items.has(field)) this.#put(field);
    if (!name) this.#heading.textContent = summaryHeading(languageOf(this.#element));
  }

  #put(field: Field): void {
    const { widget } = field.view;
    const { name } = field;
    const { display } = field.view;
    // A field has one link. The form's own errors are each a line.
    const messages = display!.failures
      .slice(0, name ? 1 : undefined)
      .map((failure) =>
        withLabel(failure.namedText ?? failure.text!, name && displayName(field.subject), () =>
          isVague(field, failure),
        ),
      )
      .map((text) => ((widget && featureNamed<RowsFeature>('rows')?.headingOf(widget)) ?? '') + text);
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

  #link(field: Field, widget: HTMLElement, text: string): HTMLElement {
    // It is given no id, as a library that morphs the page would then take it for another element and replace it.
    const link = create('a', { part: 'link', href: `#${widget.id || 'problem'}` }, text);
    link.addEventListener('click', (event) => {
      event.preventDefault();
      field.view.focus();
    });
    return link;
  }

  #remove(field: Field): void {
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
  render(): void {
    if (this.#heldFor) afterPress(this.#releaseRoomIfLeft);
    if (this.#isOutOfOrder) {
      this.#isOutOfOrder = false;
      arrange(
        this.#list,
        [...this.#form!.view.inOrder()].flatMap((field) => this.#items.get(field)?.nodes ?? []),
      );
    }
    if (!this.#items.size) return;
    const count = problemCount(this.#list.childElementCount, languageOf(this.#element));
    if (this.#count.textContent !== count) this.#count.textContent = count;
    if (this.#box.parentNode) return;
    this.#element.shadowRoot?.append(this.#box);
    setCustomState(this.#internals, 'showing', { isOn: true });
  }

  open(): ReturnType<Summary['open']> {
    const hadFocus = this.#hasFocus;
    for (const field of this.#form!.view.inOrder())
      if (field.view.isDrawn && field.view.display?.failures.length) this.#put(field);
    this.#isOutOfOrder = true;
    this.#releaseRoom();
    this.render();
    this.#box.focus();
    // A screen reader says nothing if the focus stays where it was.
    const heading = slotChild(domMarkup, this.#element, 'heading') ?? this.#heading;
    const toSay = hadFocus ? `${oneLine(heading.textContent)}, ${this.#count.textContent}` : undefined;
    return this.#hasFocus ? { toSay } : undefined;
  }

  close(): void {
    for (const field of this.#items.keys()) this.#remove(field);
    this.#releaseRoom();
  }
}
