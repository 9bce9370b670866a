import { quote, refuse, report } from '../../core/errors.js';
import { FOCUSABLE } from '../../core/markup.js';
import { Announcer } from '../../dom/announcer.js';
import {
  byId,
  closest,
  descendants,
  hasFocus,
  hasTag,
  isDrawn,
  isInPage,
  languageOf,
  rootOf,
} from '../../dom/nodes.js';
import { hasPage, isParsed } from '../../dom/page-load.js';
import {
  beforeConnections,
  type Connectable,
  findFormFor,
  flushConnections,
  type Form,
  queueConnection,
} from '../../kernel/index.js';
import { rowPhrase } from '../../markup/row-messages.js';
import { keepBox } from '../reader-quirks/index.js';
import { arrangeRows, formRowsOf } from './form-rows.js';
import { buttonAt, buttonsIn, canAct, registerList, type RowButton, unregisterList } from './row-buttons.js';
import { RowList, type RowsElement } from './row-list.js';
import { elementsOf, findAmong, type Row } from './row-markup.js';

const controllers = new WeakMap<Element, RowsController>();

/** One listener for a whole document or shadow root, as the rows may be outside their `<v-rows>`. */
function onClick(event: Event): void {
  const button = event.defaultPrevented ? undefined : buttonAt(event.target as Node);
  if (!button) return;
  event.preventDefault();
  // The second click of a double click on Remove lands on the row that has moved up, and is ignored.
  if (button.action !== 'remove' || (event as MouseEvent).detail < 2)
    controllers.get(button.list.element)!.press(button);
}

/** The parser has yet to come to the end of the element, so its template or some of its rows may be missing. */
function isBeingParsed(element: Element): boolean {
  const isPassed = (node: Node | null): boolean => !!node && (!!node.nextSibling || isPassed(node.parentNode));
  return !isParsed() && isInPage(element) && !isPassed(element);
}

/** Focuses the first of these that will take it. */
function focusFirst(elements: readonly HTMLElement[]): boolean {
  return elements.some((element) => {
    if (isDrawn(element)) element.focus();
    return hasFocus(element);
  });
}

/** Carries out the methods and the buttons of a `<v-rows>`. */
export class RowsController implements Connectable {
  readonly #element: RowsElement;
  readonly #announcer = new Announcer();
  #list?: RowList;
  #form?: Form;
  #mistake?: string;

  constructor(element: RowsElement) {
    this.#element = element;
    controllers.set(element, this);
  }

  connect(): void {
    const element = this.#element;
    if (isBeingParsed(element)) return beforeConnections(this.#connectIfParsed);
    if (this.#list && !this.#list.markup.pattern) this.#dropList(this.#list);
    const list = (this.#list ??= isInPage(element) ? this.#createList() : undefined);
    if (!list) return;
    const found = findFormFor(element, this);
    const form = found?.host && found;
    if (this.#form && this.#form !== form) formRowsOf(this.#form).delete(list);
    this.#form = form;
    if (!isInPage(element)) return;
    rootOf(element).addEventListener('click', onClick);
    if (form) formRowsOf(form).add(list);
    else arrangeRows(list, list.padded(list.rows));
  }

  readonly #connectIfParsed = (): boolean => {
    if (isBeingParsed(this.#element)) return false;
    queueConnection(this);
    return true;
  };

  /** The element's name has changed to one that the template does not have. */
  #dropList(list: RowList): void {
    if (this.#form) formRowsOf(this.#form).delete(list);
    unregisterList(list);
    this.#list = this.#form = undefined;
  }

  #createList(): RowList | undefined {
    const element = this.#element;
    const { name, localName } = element;
    const template = [...descendants(element, 'template')].find((each) => closest(each, localName) === element);
    if (!name) return this.#fail('needs a name.');
    if (!hasTag(template, 'template')) return this.#fail('needs a <template>.');
    const container = element.for ? byId(element, element.for) : template.parentElement;
    if (!container) return this.#fail(`has for=${quote(element.for)}, which is the id of no element.`);
    const list = new RowList(element, template, container);
    if (!list.markup.pattern) return this.#fail(`has no field in its template with a name like "${name}[0].x".`);
    const { sharedName } = list.markup;
    if (sharedName)
      this.#fail(`cannot renumber ${quote(sharedName)}, so its rows share that name. Write it like "${name}[0].x".`);
    keepBox(container);
    list.start();
    registerList(list);
    return list;
  }

  #fail(cause: string): undefined {
    const { localName, name } = this.#element;
    const mistake = `<${localName}${name ? ` name=${quote(name)}` : ''}> ${cause}`;
    if (mistake !== this.#mistake) report(mistake);
    this.#mistake = mistake;
  }

  /** The list, with all that has happened to the page and the values taken in. */
  get #current(): RowList | undefined {
    flushConnections();
    this.#form?.update();
    if (!this.#form?.isRunning) this.#list?.markup.adopt();
    return this.#list;
  }

  get #required(): RowList {
    return this.#current ?? refuse(this.#mistake ?? `<${this.#element.localName}> is not in a page.`);
  }

  #requireRow(list: RowList, index: number): void {
    if (!list.rows[index])
      refuse(`The list ${quote(list.name.text)} has no row ${index}. Its length is ${list.rows.length}.`);
  }

  #arrange(list: RowList, pick: () => readonly Row[], lastItem?: unknown): void {
    // Changing the rows is an edit, and ends a submit that waits, as any edit does.
    this.#form?.submits.cancel();
    if (this.#form) formRowsOf(this.#form).rearrange(list, pick, lastItem);
    else arrangeRows(list, pick());
  }

  get length(): number {
    return this.#current?.rows.length ?? 0;
  }

  add(values?: unknown): boolean {
    const list = this.#required;
    if (values !== undefined && !this.#form)
      refuse(`The list ${quote(list.name.text)} takes values only inside a <v-form>.`);
    if (list.rows.length >= list.limits.max) return false;
    this.#arrange(list, () => [...list.rows, list.markup.stamp()], values);
    return true;
  }

  remove(index: number): boolean {
    const list = this.#required;
    this.#requireRow(list, index);
    if (list.rows.length <= list.limits.min) return false;
    const hadFocus = elementsOf(list.rows[index]!.nodes).some(hasFocus);
    this.#arrange(list, () => list.rows.toSpliced(index, 1));
    if (hadFocus) this.#focusNear(list, index);
    return true;
  }

  move(from: number, to: number): boolean {
    const list = this.#required;
    for (const index of [from, to]) this.#requireRow(list, index);
    if (!list.canMove(from, to)) return false;
    this.#arrange(list, () => list.rows.toSpliced(from, 1).toSpliced(to, 0, list.rows[from]!));
    return true;
  }

  /**
   * Moves the focus near a removed row. It prefers a button, as a field would count as touched when the user moved on.
   */
  #focusNear(list: RowList, index: number): void {
    const nodes = (list.rows[index] ?? list.rows.at(-1))?.nodes ?? [];
    const find = (action: RowButton['action'], within: readonly Node[]): HTMLElement[] =>
      buttonsIn(list, within).flatMap((button) => (button.action === action ? button.element : []));
    focusFirst([...find('remove', nodes), ...find('add', [list.element]), ...findAmong(nodes, FOCUSABLE)]);
  }

  press(button: RowButton): void {
    const list = this.#required;
    const { action, element } = button;
    const index = list.rows.indexOf(button.row!);
    const locale = languageOf(element);
    const say = (text: string | undefined): void => {
      if (text) this.#announcer.say(this, { text, isError: false, near: this.#element });
    };
    if (!canAct(button, index)) {
      const change = { add: 1, remove: -1, up: 0, down: 0 }[action];
      say(list.failureAt(list.rows.length + change)?.literal);
    } else if (action === 'add') {
      this.add();
      const { nodes } = list.rows.at(-1)!;
      const targets = findAmong(nodes, `${FOCUSABLE},[name]:not(input,fieldset)`);
      // A custom element has yet to render what takes the focus.
      if (targets[0]?.localName.includes('-')) setTimeout(() => hasPage() && focusFirst(targets));
      else focusFirst(targets);
      say(rowPhrase('_row_added', list.rows.length - 1, locale));
    } else if (action === 'remove') {
      this.remove(index);
      // Safari gives a clicked button no focus.
      this.#focusNear(list, index);
      say(rowPhrase('_row_removed', index, locale));
    } else {
      const to = action === 'up' ? index - 1 : index + 1;
      element.focus();
      this.move(index, to);
      element.scrollIntoView?.({ block: 'nearest' });
      say(rowPhrase('_row_moved', to, locale));
    }
  }
}
