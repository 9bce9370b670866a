/** Finds one form in a parsed page, with its controls, wrappers and messages, as the elements would. */
import { quote, refuse } from '../core/errors.js';
import { naming } from '../core/judge.js';
import { type Markup, readAutoMessages, wrappedControl } from '../core/markup.js';
import { ensure } from '../core/objects.js';
import { ListName } from '../markup/list-name.js';
import { INVARIANT_MARK } from '../markup/management-form.js';
import { WIDGET_ATTRIBUTE, widgetOf } from '../markup/widgets.js';
import { htmlMarkup } from './html-markup.js';
import {
  around,
  attributeOf,
  elementsIn,
  formWrittenAround,
  has,
  type HtmlDocument,
  type HtmlElement,
  type HtmlNode,
  lineOf,
  query,
  treesIn,
  wholeLineOf,
} from './html-tree.js';
import { typeOf } from './read-control.js';

export interface FormChoice {
  /** Picks the form where the HTML has several. */
  selector?: string | undefined;
  /** The prefix given to `defineElements`. */
  prefix?: string | undefined;
}

export interface FoundControl {
  element: HtmlElement;
  name: string;
  type: string;
  wrapper: HtmlElement | undefined;
  attribute: (name: string) => string | null;
}

function formAround(element: HtmlElement): HtmlElement | undefined {
  return around(element, 'form') ?? formWrittenAround(element);
}

/** The forms of one tree: each `<form>`, and each `<v-form>` that will supply its own. */
function formsIn(tree: HtmlNode, hostTag: string): HtmlElement[] {
  const hostAround = (element: HtmlElement): HtmlElement | undefined =>
    lineOf(element).find((outer, at) => at > 0 && outer.name === hostTag);
  const innerFormOf = (host: HtmlElement): HtmlElement | undefined =>
    query(host, 'form').find((form) => hostAround(form) === host);
  const isBare = (host: HtmlElement): boolean => {
    const [form, outer] = [formAround(host), hostAround(host)];
    const isTaken = !!outer && host.children.length > 0 && form === (innerFormOf(outer) ?? formAround(outer));
    return !innerFormOf(host) && (!form || isTaken);
  };
  return query(tree, `form,${hostTag}`).filter((element) => element.name === 'form' || isBare(element));
}

interface PickedForm {
  form: HtmlElement;
  tree: HtmlNode;
  /** The other forms of that tree. */
  others: ReadonlySet<HtmlElement>;
}

function pickForm(document: HtmlDocument, hostTag: string, selector: string | undefined): PickedForm {
  const trees = treesIn(document);
  const all = trees.flatMap((tree) => formsIn(tree, hostTag).map((form) => ({ form, tree })));
  const forms = new Set(all.map(({ form }) => form));
  let found = all;
  if (selector !== undefined) {
    const matches = new Set(trees.flatMap((tree) => query(tree, selector)));
    // The selector may match the form, something around it, or a host inside it.
    const outer = new Set([...matches].filter((each) => each.name === hostTag && !forms.has(each)).map(formAround));
    found = all.filter(({ form }) => outer.has(form) || wholeLineOf(form).some((element) => matches.has(element)));
  }
  // A form in another, in a shadow root or in a `<noscript>` counts only where it is the only kind.
  const matched = new Set(found.map(({ form }) => form));
  const plain = found.filter(
    ({ form, tree }) =>
      tree === document && !around(form, 'noscript') && !lineOf(form).some((outer, at) => at > 0 && matched.has(outer)),
  );
  if (plain.length) found = plain;
  const which = selector === undefined ? '' : ` matching ${quote(selector)}`;
  if (found.length > 1) refuse(`The HTML has ${found.length} forms${which}. Pass a selector that picks one.`);
  const picked = found[0] ?? refuse(`The HTML has no form${which}.`);
  forms.delete(picked.form);
  return { ...picked, others: forms };
}

export class HtmlForm {
  readonly prefix: string;
  /** The `<form>`, or a `<v-form>` that has none. */
  readonly element: HtmlElement;
  readonly host: HtmlElement | undefined;
  readonly markup: Markup<HtmlElement>;
  /** All that is in the form or tied to it, in document order. */
  readonly elements: readonly HtmlElement[];
  readonly controlsByName = new Map<string, FoundControl[]>();
  readonly #controlsIn = new Map<HtmlElement, FoundControl[]>();
  readonly #hiddenNames = new Map<string, boolean>();
  readonly #messages = new Map<string | HtmlElement | undefined, HtmlElement[]>();

  constructor(document: HtmlDocument, { prefix = 'v', selector }: FormChoice) {
    const { form, tree, others } = pickForm(document, `${prefix}-form`, selector);
    const all = elementsIn(tree);
    const host =
      around(form, `${prefix}-form`) ??
      all.find((each) => each.name === `${prefix}-form` && !others.has(each) && formAround(each) === form);
    this.element = form;
    this.prefix = prefix;
    this.host = host;
    this.markup = htmlMarkup(all, { messages: this.tag('field-messages'), wrappers: this.tag('validate') });
    this.elements = all.filter((element) => {
      if (has(element, 'form')) return attributeOf(element, 'form') === attributeOf(form, 'id');
      const isOurs = element.name.startsWith(`${prefix}-`);
      const target = isOurs && element.name !== this.tag('rows') ? attributeOf(element, 'for') : null;
      if (target !== null) return [form, host].some((each) => attributeOf(each, 'id') === target);
      const nearest = lineOf(element).find(
        (outer) => outer === form || others.has(outer) || (isOurs && outer === host),
      );
      if (nearest) return !others.has(nearest);
      // The parser ties no custom element to a form that it has left.
      return formWrittenAround(element) === form && (isOurs || !element.name.includes('-'));
    });
    for (const element of this.elements) this.#note(element);
    this.#dropMarks(this.elements.filter(({ name }) => name === this.tag('rows')));
  }

  tag(name: string): string {
    return `${this.prefix}-${name}`;
  }

  #note(element: HtmlElement): void {
    const name = attributeOf(element, 'name');
    const isMessages = element.name === this.tag('field-messages');
    const wrapper = name || isMessages ? around(element, this.tag('validate')) : undefined;
    if (isMessages) ensure(this.#messages, name ?? wrapper, () => []).push(element);
    const isOurs = ['form', 'validate', 'field-messages', 'count', 'rows', 'draft', 'steps'].some(
      (each) => element.name === this.tag(each),
    );
    const type = isOurs ? undefined : typeOf(element);
    if (!name || !type) return;
    const known = ensure(this.controlsByName, name, () => []);
    // A kit's element and the input that it has rendered inside are one control, and the input tells more.
    if (known.length && known.at(-1)!.element.name.includes('-') && lineOf(element).includes(known.at(-1)!.element)) {
      if (type === 'hidden') return;
      known.pop();
    }
    const control = { element, name, type, wrapper, attribute: (key: string) => attributeOf(element, key) };
    known.push(control);
    if (wrapper) ensure(this.#controlsIn, wrapper, () => []).push(control);
  }

  /** Hidden inputs that are meant for another server's binder. How many are sent depends on the rows. */
  #dropMarks(rows: readonly HtmlElement[]): void {
    // A list inside a row has the name of the outer one before its own.
    const outermost = rows.filter((each) => !around(lineOf(each)[1]!, this.tag('rows')));
    const lists = outermost.map((each) => new ListName(attributeOf(each, 'name') ?? ''));
    for (const [name, controls] of this.controlsByName) {
      const isOfRows = lists.some((list) => name === INVARIANT_MARK || list.prefixIn(name));
      // PHP's empty `days` before the boxes `days[]`.
      const isBeforeList = this.controlsByName.has(`${name}[]`) && !controls.some((each) => each.attribute('value'));
      if ((isOfRows || isBeforeList) && this.isHidden(name)) this.controlsByName.delete(name);
    }
  }

  /** Whether hidden inputs alone have this name. */
  isHidden(name: string): boolean {
    const areHidden = (): boolean => !!this.controlsByName.get(name)?.every(({ type }) => type === 'hidden');
    return ensure(this.#hiddenNames, name, areHidden);
  }

  /** The selector in `auto-messages`, or `undefined` if that is off. */
  get autoMessages(): string | undefined {
    return readAutoMessages(attributeOf(this.host, 'auto-messages'));
  }

  /** The wrapper that is for the field of these controls, and not only around it. */
  wrapperFor(controls: readonly FoundControl[]): HtmlElement | undefined {
    const isFor = ({ wrapper, name }: FoundControl): boolean =>
      !!wrapper && wrappedControl(this.#controlsIn.get(wrapper)!, attributeOf(wrapper, 'name'))?.name === name;
    return controls.find(isFor)?.wrapper;
  }

  controlsIn(wrapper: HtmlElement | undefined): readonly FoundControl[] {
    return (wrapper && this.#controlsIn.get(wrapper)) ?? [];
  }

  /** Those in the wrapper, and those that have the name. */
  messagesOf(name: string, wrapper: HtmlElement | undefined): HtmlElement[] {
    return [...((wrapper && this.#messages.get(wrapper)) ?? []), ...(this.#messages.get(name) ?? [])];
  }

  /** What the user operates in place of a concealed control, as far as the markup tells. */
  widgetOf(control: FoundControl): HtmlElement | undefined {
    const selector = attributeOf(control.element, WIDGET_ATTRIBUTE);
    if (selector) naming(control.name, () => query(control.element, selector));
    return widgetOf(this.markup, control)?.element;
  }
}
