/** Reads a form's fields from HTML, as the elements would find them in a page. */
import { quote, refuse } from '../core/errors.js';
import { isChoiceGroup, visibleControls } from '../core/field-value.js';
import { naming } from '../core/judge.js';
import { fieldLabel } from '../core/labels.js';
import { FOCUSABLE, isFlagOn, oneLine, wrappedControl } from '../core/markup.js';
import { readMessages } from '../core/messages.js';
import { ensure } from '../core/objects.js';
import type { Messages } from '../core/types.js';
import { htmlMarkup } from './html-markup.js';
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

function readSlots(messages: readonly HtmlElement[]): Map<string, string> {
  const slots = new Map<string, string>();
  for (const child of messages.flatMap(childElements)) {
    const key = attributeOf(child, 'slot');
    const text = oneLine(textIn(child));
    if (key && text && !slots.has(key)) slots.set(key, text);
  }
  return slots;
}

export function readForm(html: string | Uint8Array, prefix: string, selector: string | undefined): FormMarkup {
  const document = parseHtml(html);
  const form = pickForm(document, prefix, selector);
  const elements = elementsIn(document);
  const [wrapperTag, messagesTag] = [`${prefix}-validate`, `${prefix}-field-messages`];
  const markup = htmlMarkup(elements, messagesTag);

  const byName = new Map<string, { element: HtmlElement; type: string; wrapper?: HtmlElement }[]>();
  const controlsIn = new Map<HtmlElement, { name: string; type: string }[]>();
  const messages = new Map<string | HtmlElement | undefined, HtmlElement[]>();

  for (const element of elements) {
    const name = attributeOf(element, 'name');
    const wrapper = name || element.name === messagesTag ? around(element, wrapperTag) : undefined;
    if (element.name === messagesTag && (has(element, 'for') || lineOf(element).includes(form)))
      ensure(messages, name ?? wrapper, () => []).push(element);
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
    if (wrapper) ensure(controlsIn, wrapper, () => []).push({ name, type });
  }

  const wrappedName = (wrapper: HtmlElement): string | undefined =>
    wrappedControl(controlsIn.get(wrapper)!, attributeOf(wrapper, 'name'))?.name;

  const fields = [...byName].map(([name, all]): FieldMarkup => {
    const live = all.filter(({ element }) => !around(element, 'template'));
    const found = live.length ? live : all;
    const main = visibleControls(found);
    const first = main[0]!;
    const wrapper = found.find((each) => each.wrapper && wrappedName(each.wrapper) === name)?.wrapper;
    const isGroup = isChoiceGroup(main);
    const widget = (first.type === 'hidden' && wrapper && query(wrapper, FOCUSABLE)[0]) || first.element;
    const autoLabelIn = isFlagOn(attributeOf(wrapper, 'auto-label')) ? wrapper : undefined;
    return {
      name,
      controls: found.map((each) => readControl(each.element, each.type, !!each.wrapper)),
      rules: attributeOf(wrapper, 'rules') ?? undefined,
      hasBoundRules: Object.keys(wrapper?.attribs ?? {}).some((key) => /^(:|\.|v-bind:)(rules|custom)$/.test(key)),
      label: attributeOf(wrapper, 'label') || fieldLabel(markup, { control: first.element, widget, isGroup, autoLabelIn }),
      locale: languageOf(widget),
      messages: naming(name, () => readMessages(attributeOf(wrapper, 'messages'))),
      slots: readSlots([...((wrapper && messages.get(wrapper)) ?? []), ...(messages.get(name) ?? [])]),
      isTemplate: !live.length,
    };
  });
  return {
    fields,
    locale: languageOf(form),
    sendsFiles: attributeOf(form, 'enctype')?.toLowerCase() === 'multipart/form-data',
  };
}
