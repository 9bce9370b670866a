/** Reads a form's fields from HTML, as the elements would find them in a page. */
import { quote, refuse } from '../core/errors.js';
import { FOCUSABLE, isChoiceGroup, mainControls } from '../core/field-value.js';
import { naming } from '../core/judge.js';
import { readMessages, tidyLabel } from '../core/messages.js';
import { ensure } from '../core/objects.js';
import type { Messages } from '../core/types.js';
import {
  around,
  attributeOf,
  childElements,
  elementsIn,
  has,
  lineOf,
  parseHtml,
  query,
  textIn,
  type HtmlElement,
} from './html-tree.js';
import { readControl, typeOf, type ControlMarkup } from './read-control.js';

export interface FieldMarkup {
  name: string;
  controls: readonly ControlMarkup[];
  rules?: string;
  /** Its rules are a template's binding, which only a browser can see. */
  hasBoundRules?: boolean;
  label?: string;
  locale?: string;
  messages?: Messages;
  /** The text of the messages' slots, by key. */
  slots?: ReadonlyMap<string, string>;
  /** It is in a `<template>`, and so only a pattern for rows. */
  isTemplate?: boolean;
}

export interface FormMarkup {
  fields: FieldMarkup[];
  locale?: string;
  sendsFiles: boolean;
}

function languageOf(element: HtmlElement): string | undefined {
  return (
    attributeOf(
      lineOf(element).find((each) => has(each, 'lang')),
      'lang',
    ) ?? undefined
  );
}

function pickForm(document: Parameters<typeof query>[0], prefix: string, selector: string | undefined): HtmlElement {
  const isBareHost = (host: HtmlElement): boolean => !around(host, 'form') && !query(host, 'form').length;
  let forms = query(document, `form,${prefix}-form`).filter(
    (element) => element.name === 'form' || isBareHost(element),
  );
  if (selector !== undefined) {
    const matches = new Set(query(document, selector));
    // The selector may match the form, something around it, or a host inside it.
    const outer = new Set(
      [...matches].filter(({ name }) => name === `${prefix}-form`).map((host) => around(host, 'form')),
    );
    forms = forms.filter((form) => outer.has(form) || lineOf(form).some((element) => matches.has(element)));
  }
  const which = selector === undefined ? '' : ` matching ${quote(selector)}`;
  if (forms.length > 1) refuse(`The HTML has ${forms.length} forms${which}. Pass a selector that picks one.`);
  return forms[0] ?? refuse(`The HTML has no form${which}.`);
}

/** Looks up labels, each in constant time. */
class Captions {
  readonly #byId = new Map<string | null, HtmlElement>();
  readonly #byTarget = new Map<string | null, HtmlElement>();
  readonly #messagesTag: string;

  constructor(elements: readonly HtmlElement[], messagesTag: string) {
    this.#messagesTag = messagesTag;
    for (const element of elements.toReversed()) {
      if (has(element, 'id')) this.#byId.set(attributeOf(element, 'id'), element);
      if (element.name === 'label' && has(element, 'for') && !around(element, messagesTag))
        this.#byTarget.set(attributeOf(element, 'for'), element);
    }
  }

  #text(element: HtmlElement | undefined): string {
    const isSkipped = (inner: HtmlElement): boolean =>
      /^(select|textarea|button|script|style)$/.test(inner.name) ||
      inner.name === this.#messagesTag ||
      has(inner, 'hidden') ||
      attributeOf(inner, 'aria-hidden') === 'true';
    return textIn(element, isSkipped);
  }

  #ariaName(element: HtmlElement): string | undefined {
    const ids = attributeOf(element, 'aria-labelledby')?.split(/\s+/);
    return (
      tidyLabel(ids?.map((id) => this.#text(this.#byId.get(id))).join(' ')) ??
      tidyLabel(attributeOf(element, 'aria-label'))
    );
  }

  ofGroup(element: HtmlElement): string | undefined {
    const group = lineOf(element).find(
      (outer) => outer.name === 'fieldset' || /^(radio)?group$/.test(attributeOf(outer, 'role') ?? ''),
    );
    const legend = around(element, 'fieldset')
      ?.children.slice(0, 7)
      .find((child) => 'name' in child && child.name === 'legend');
    return group && (this.#ariaName(group) ?? tidyLabel(this.#text(legend as HtmlElement | undefined)));
  }

  ofControl(element: HtmlElement, autoLabelIn: HtmlElement | undefined): string | undefined {
    const loose =
      autoLabelIn && elementsIn(autoLabelIn).find((each) => each.name === 'label' && !around(each, this.#messagesTag));
    const label = around(element, 'label') ?? this.#byTarget.get(attributeOf(element, 'id')) ?? loose;
    const own = element.name.includes('-')
      ? (attributeOf(element, 'label') ?? (typeOf(element) === 'custom' ? '' : this.#text(element)))
      : '';
    return tidyLabel(this.#text(label)) ?? this.#ariaName(element) ?? tidyLabel(own) ?? this.ofGroup(element);
  }
}

function readSlots(outlets: readonly HtmlElement[]): Map<string, string> {
  const slots = new Map<string, string>();
  for (const child of outlets.flatMap(childElements)) {
    const key = attributeOf(child, 'slot');
    const text = textIn(child).replace(/\s+/g, ' ').trim();
    if (key && text && !slots.has(key)) slots.set(key, text);
  }
  return slots;
}

export function readForm(html: string | Uint8Array, prefix: string, selector: string | undefined): FormMarkup {
  const document = parseHtml(html);
  const form = pickForm(document, prefix, selector);
  const elements = elementsIn(document);
  const [wrapperTag, messagesTag] = [`${prefix}-validate`, `${prefix}-field-messages`];
  const captions = new Captions(elements, messagesTag);

  const byName = new Map<string, { element: HtmlElement; type: string; wrapper?: HtmlElement }[]>();
  /** The names in each wrapper, visible controls first. */
  const namesIn = new Map<HtmlElement, string[][]>();
  const outlets = new Map<string | HtmlElement | undefined, HtmlElement[]>();

  for (const element of elements) {
    const name = attributeOf(element, 'name');
    const wrapper = name || element.name === messagesTag ? around(element, wrapperTag) : undefined;
    if (element.name === messagesTag && (has(element, 'for') || lineOf(element).includes(form)))
      ensure(outlets, name ?? wrapper, () => []).push(element);
    const type =
      element.name === wrapperTag || element.name === messagesTag || element.name === `${prefix}-form`
        ? undefined
        : typeOf(element);
    if (!name || !type) continue;
    if (
      has(element, 'form') ? attributeOf(element, 'form') !== attributeOf(form, 'id') : !lineOf(element).includes(form)
    )
      continue;
    ensure(byName, name, () => []).push({ element, type, wrapper });
    if (wrapper) ensure(namesIn, wrapper, (): string[][] => [[], []])[type === 'hidden' ? 1 : 0]!.push(name);
  }

  const wrappedName = (wrapper: HtmlElement): string | undefined => {
    const names = namesIn.get(wrapper)!.flat();
    return names.find((name) => name === attributeOf(wrapper, 'name')) ?? names[0];
  };

  const fields = [...byName].map(([name, all]): FieldMarkup => {
    const live = all.filter(({ element }) => !around(element, 'template'));
    const found = live.length ? live : all;
    const main = mainControls(found);
    const first = main[0]!;
    const wrapper = found.find((each) => each.wrapper && wrappedName(each.wrapper) === name)?.wrapper;
    const isGroup = isChoiceGroup(main);
    const widget = (first.type === 'hidden' && wrapper && query(wrapper, FOCUSABLE)[0]) || first.element;
    const autoLabelIn = wrapper && has(wrapper, 'auto-label') ? wrapper : undefined;
    return {
      name,
      controls: found.map((each) => readControl(each.element, each.type, !!each.wrapper)),
      rules: attributeOf(wrapper, 'rules') ?? undefined,
      hasBoundRules: Object.keys(wrapper?.attribs ?? {}).some((key) => /^(:|\.|v-bind:)(rules|custom)$/.test(key)),
      label:
        attributeOf(wrapper, 'label') || (isGroup ? captions.ofGroup(widget) : captions.ofControl(widget, autoLabelIn)),
      locale: languageOf(widget),
      messages: naming(name, () => readMessages(attributeOf(wrapper, 'messages'))),
      slots: readSlots([...((wrapper && outlets.get(wrapper)) ?? []), ...(outlets.get(name) ?? [])]),
      isTemplate: !live.length,
    };
  });
  return {
    fields,
    locale: languageOf(form),
    sendsFiles: attributeOf(form, 'enctype')?.toLowerCase() === 'multipart/form-data',
  };
}
