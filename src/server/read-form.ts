/** Reads what a form's markup says of its fields. */
import { CONDITION_ATTRIBUTE, parseCondition } from '../core/conditions.js';
import { quote, report } from '../core/errors.js';
import { isChoiceGroup, isLoneBox, visibleControls } from '../core/field-value.js';
import { naming } from '../core/judge.js';
import { fieldLabel } from '../core/labels.js';
import {
  CONTROL_ATTRIBUTES,
  isButtonTag,
  emptiedWrapper,
  fieldAttribute,
  isFlagOn,
  isJudgedByBox,
  oneLine,
} from '../core/markup.js';
import { readMessages } from '../core/messages.js';
import { readRowLimits } from '../core/row-messages.js';
import { WIDGET_ATTRIBUTE } from '../core/widgets.js';
import type { FormChoice, FoundControl, HtmlForm } from './html-form.js';
import { columnsOf, listsIn } from './html-lists.js';
import {
  around,
  attributeOf,
  childElements,
  decode,
  elementsIn,
  has,
  type HtmlElement,
  languageOf,
  lineOf,
  textIn,
} from './html-tree.js';
import type {
  ButtonMarkup,
  ControlMarkup,
  FieldMarkup,
  FormMarkup,
  ListMarkup,
  SectionMarkup,
  Wording,
} from './markup-types.js';
import { parseForm } from './parse-form.js';
import { haveAlternatives, isDisabled, readControl, typeOf } from './read-control.js';

/** Vue's and Alpine's bindings of the attributes that bear on a verdict. */
const BINDING = new RegExp(
  `^(?:[:.]|[vx]-bind:)(?:${[...CONTROL_ATTRIBUTES, CONDITION_ATTRIBUTE].join('|')})(?:\\.|$)`,
);
const BOUND_RULES = /^(?:[:.]|v-bind:)(?:rules|custom|data-vf-rules)(?:\.|$)/;
const DIRECTIVE = /^[vx]-(?:if|else-if|else|for)$/;

function readSlots(messages: readonly HtmlElement[]): Map<string, string> {
  const slots = new Map<string, string>();
  for (const child of messages.flatMap(childElements)) {
    const key = attributeOf(child, 'slot');
    const text = oneLine(textIn(child));
    if (key && text && !slots.has(key)) slots.set(key, text);
  }
  return slots;
}

function readWording(form: HtmlForm, controls: readonly FoundControl[]): Wording {
  const visible = visibleControls(controls);
  const first = visible[0]!;
  const wrapper = form.wrapperFor(controls);
  const widget = form.widgetOf(first) ?? first.element;
  const autoLabelIn = isFlagOn(attributeOf(wrapper, 'auto-label')) ? wrapper : undefined;
  const hasAutoMessages = form.autoMessages !== undefined;
  const labelled = { control: first.element, widget, isGroup: isChoiceGroup(visible), autoLabelIn, hasAutoMessages };
  return {
    rules: attributeOf(wrapper, 'rules'),
    label:
      attributeOf(wrapper, 'label') || fieldAttribute(controls, 'data-vf-label') || fieldLabel(form.markup, labelled),
    isBox: isLoneBox(visible),
    locale: languageOf(widget),
    messages: naming(first.name, () => ({
      ...readMessages(fieldAttribute(controls, 'data-vf-messages')),
      ...readMessages(attributeOf(wrapper, 'messages')),
    })),
    slots: readSlots(form.messagesOf(first.name, wrapper)),
  };
}

function readSections(form: HtmlForm): Map<HtmlElement, SectionMarkup> {
  const marked = form.elements.filter((element) => has(element, CONDITION_ATTRIBUTE));
  return new Map(
    marked.map((element, order) => [
      element,
      { condition: parseCondition(attributeOf(element, CONDITION_ATTRIBUTE)!), order },
    ]),
  );
}

function attributeNames(...elements: (HtmlElement | undefined)[]): string[] {
  return elements.flatMap((element) => Object.keys(element?.attribs ?? {}));
}

function readFieldMarkup(
  form: HtmlForm,
  found: readonly FoundControl[],
  sections: ReadonlyMap<HtmlElement, SectionMarkup>,
): FieldMarkup {
  const { name, element } = found[0]!;
  const visible = visibleControls(found);
  const isTemplate = !!around(element, 'template');
  const setting = { hasAutoMessages: form.autoMessages !== undefined, wasSo: isTemplate };
  const hasAlternatives = haveAlternatives(found);
  const hasBoxes =
    isJudgedByBox(name, visible, setting) ||
    (hasAlternatives && visible.every((control) => isJudgedByBox(name, [control], setting)));
  const controls = found.map((control): ControlMarkup => {
    const hasWidget = !!(control.wrapper ?? form.widgetOf(control) ?? control.attribute(WIDGET_ATTRIBUTE));
    const markup = readControl(control.element, control.type, { hasWidget, sectionOf: (each) => sections.get(each) });
    return hasBoxes && visible.includes(control) ? { ...markup, box: readWording(form, [control]) } : markup;
  });
  // The last box of a list is still a box.
  if (hasAlternatives && !(hasBoxes && name.includes('[]')))
    for (const [at, control] of controls.entries()) control.alone = readWording(form, [found[at]!]);
  const bound = attributeNames(form.wrapperFor(found), ...found.map((control) => control.element));
  return {
    name,
    controls,
    ...readWording(form, found),
    ...(hasBoxes && { rules: undefined }),
    hasBoundRules: bound.some((key) => BOUND_RULES.test(key)),
    isTemplate,
  };
}

/** The bindings and directives that decide in the browser what a control is, or whether it is there. */
function unseenIn({ elements }: HtmlForm): string[] {
  return elements.flatMap((element) => {
    if (!typeOf(element) || !attributeNames(element).some((key) => /(^|[:.])name$/.test(key))) return [];
    const isChoice = /checkbox|radio/.test(typeOf(element)!);
    const keys = [
      ...attributeNames(element).filter(
        (key) => BINDING.test(key) && !/checked|title|rules/.test(key) && (isChoice || !key.includes('value')),
      ),
      ...attributeNames(...lineOf(element)).filter((key) => DIRECTIVE.test(key)),
      ...attributeNames(...elementsIn(element).filter(({ name }) => name === 'option')).filter((key) =>
        DIRECTIVE.test(key),
      ),
    ];
    const name = attributeOf(element, 'name') ?? `<${element.name}>`;
    return keys.length ? `${quote(name)} (${[...new Set(keys)].join(', ')})` : [];
  });
}

function readButtons({ elements }: HtmlForm): ButtonMarkup[] {
  return elements.flatMap((element) => {
    const name = attributeOf(element, 'name');
    const isButton = isButtonTag(element.name);
    const type = attributeOf(element, 'type')?.toLowerCase() ?? '';
    const submits = isButton
      ? !/^(button|reset)$/.test(type)
      : element.name === 'input' && /^(submit|image)$/.test(type);
    if (!name || !submits) return [];
    return { name, value: attributeOf(element, 'value') ?? (isButton ? '' : undefined), isImage: type === 'image' };
  });
}

function readLists(form: HtmlForm, sections: ReadonlyMap<HtmlElement, SectionMarkup>): ListMarkup[] {
  const found = listsIn(form);
  return form.elements.flatMap((element) => {
    const name = attributeOf(element, 'name');
    if (element.name !== form.tag('rows') || !name) return [];
    const label = attributeOf(element, 'label') ?? undefined;
    // Disabled rows are not sent.
    const limits = readRowLimits(isDisabled(element) ? 0 : attributeOf(element, 'min'), attributeOf(element, 'max'));
    return {
      name,
      limits: { ...limits, label },
      columns: columnsOf(found.find((list) => list.element === element)),
      sections: lineOf(element).flatMap((outer) => sections.get(outer) ?? []),
    };
  });
}

export function readForm(html: string | Uint8Array, choice: FormChoice): FormMarkup {
  const { form } = parseForm(decode(html), choice);
  const sections = readSections(form);
  const fields = [...form.controlsByName.values()].flatMap((all) => {
    const live = all.filter(({ element }) => !around(element, 'template'));
    const inTemplate = all.filter((control) => !live.includes(control));
    return [live, inTemplate].filter(({ length }) => length).map((found) => readFieldMarkup(form, found, sections));
  });
  for (const element of form.elements) {
    const isEmptied = element.name === form.tag('validate') && has(element, 'rules') && !childElements(element).length;
    if (isEmptied) report(emptiedWrapper(element.name, attributeOf(element, 'rules')));
  }
  return {
    fields,
    lists: readLists(form, sections),
    buttons: readButtons(form),
    locale: languageOf(form.element),
    sendsFiles: attributeOf(form.element, 'enctype')?.toLowerCase() === 'multipart/form-data',
    omitsEmpty: isFlagOn(attributeOf(form.host, 'omit-empty')),
    unseen: unseenIn(form),
  };
}
