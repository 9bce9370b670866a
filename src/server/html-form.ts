/** Finds one form in a parsed page, with its controls, wrappers and messages, as the elements would. */
import { quote, refuse } from '../core/errors.js';
import { naming } from '../core/judge.js';
import { ListName } from '../core/list-name.js';
import { INVARIANT_MARK } from '../core/management-form.js';
import { type Markup, readAutoMessages, wrappedControl } from '../core/markup.js';
import { ensure } from '../core/objects.js';
import { WIDGET_ATTRIBUTE, widgetOf } from '../core/widgets.js';
import { htmlMarkup } from './html-markup.js';
import {
  around,
  attributeOf,
  elementsIn,
  formWrittenAround,
  has,
  type HtmlDocument,
  type HtmlElement,
  lineOf,
  query,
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
  attribute(name: string): string | null;
}

function formAround(element: HtmlElement): HtmlElement | undefined {
  return around(element, 'form') ?? formWrittenAround(element);
}

function pickForm(document: HtmlDocument, prefix: string, selector: string | undefined): HtmlElement {
  const isBareHost = (host: HtmlElement): boolean => !formAround(host) && !query(host, 'form').length;
  let forms = query(document, `form,${prefix}-form`).filter(
    (element) => element.name === 'form' || isBareHost(element),
  );
  if (selector !== undefined) {
    const matches = new Set(query(document, selector));
    // The selector may match the form, something around it, or a host inside it.
    const outer = new Set([...matches].filter(({ name }) => name === `${prefix}-form`).map(formAround));
    forms = forms.filter((form) => outer.has(form) || lineOf(form).some((element) => matches.has(element)));
  }
  const which = selector === undefined ? '' : ` matching ${quote(selector)}`;
  if (forms.length > 1) refuse(`The HTML has ${forms.length} forms${which}. Pass a selector that picks one.`);
  return forms[0] ?? refuse(`The HTML has no form${which}.`);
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
  readonly #messages = new Map<string | HtmlElement | undefined, HtmlElement[]>();

  constructor(document: HtmlDocument, { prefix = 'v', selector }: FormChoice) {
    const form = (this.element = pickForm(document, prefix, selector));
    const all = elementsIn(document);
    const host =
      around(form, `${prefix}-form`) ?? all.find((each) => each.name === `${prefix}-form` && formAround(each) === form);
    this.prefix = prefix;
    this.host = host;
    this.markup = htmlMarkup(all, { messages: this.tag('field-messages'), wrappers: this.tag('validate') });
    this.elements = all.filter((element) => {
      if (has(element, 'form')) return attributeOf(element, 'form') === attributeOf(form, 'id');
      const isOurs = element.name.startsWith(`${prefix}-`);
      const target = isOurs && element.name !== this.tag('rows') ? attributeOf(element, 'for') : null;
      if (target !== null) return [form, host].some((each) => attributeOf(each, 'id') === target);
      // The parser ties no custom element to a form that it has left.
      if (formWrittenAround(element) === form && (isOurs || !element.name.includes('-'))) return true;
      return lineOf(element).some((outer) => outer === form || (isOurs && outer === host));
    });
    for (const element of this.elements) this.#note(element);
    for (const element of this.elements) if (element.name === this.tag('rows')) this.#dropMarksOf(element);
  }

  tag(name: string): string {
    return `${this.prefix}-${name}`;
  }

  #note(element: HtmlElement): void {
    const name = attributeOf(element, 'name');
    const isMessages = element.name === this.tag('field-messages');
    const wrapper = name || isMessages ? around(element, this.tag('validate')) : undefined;
    if (isMessages) ensure(this.#messages, name ?? wrapper, () => []).push(element);
    const isOurs = ['form', 'validate', 'field-messages', 'rows', 'draft'].some(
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
  #dropMarksOf(rows: HtmlElement): void {
    const list = new ListName(attributeOf(rows, 'name') ?? '');
    for (const [name, controls] of this.controlsByName)
      if ((name === INVARIANT_MARK || list.prefixIn(name)) && controls.every(({ type }) => type === 'hidden'))
        this.controlsByName.delete(name);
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
