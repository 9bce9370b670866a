/** Reads what a form's markup says of its fields. */
import { aboutField, quote, refuse } from '../core/errors.js';
import { explanations } from '../core/explanations.js';
import { isChoiceGroup, isLoneBox, visibleControls } from '../core/field-value.js';
import { naming } from '../core/judge.js';
import { CONTROL_ATTRIBUTES, isButtonTag, fieldAttribute, isFlagOn, isJudgedByBox, oneLine } from '../core/markup.js';
import { readMessages } from '../core/messages.js';
import { ensure, NONE } from '../core/objects.js';
import { otherBoxNames } from '../core/rule-call.js';
import { listed } from '../core/rule-list.js';
import { CONDITION_ATTRIBUTE, parseCondition } from '../markup/conditions.js';
import { readDialects } from '../markup/dialects.js';
import { fieldLabel } from '../markup/labels.js';
import { requiredAsSaid } from '../markup/said-required.js';
import { tidyBy, tidyMistake, tidyWords } from '../markup/tidy.js';
import { WIDGET_ATTRIBUTE } from '../markup/widgets.js';
import * as dialectRules from '../rules/for-dialects.js';
import type { FoundControl, HtmlForm } from './html-form.js';
import {
  around,
  attributeOf,
  childElements,
  elementsIn,
  has,
  type HtmlElement,
  languageOf,
  lineOf,
  textIn,
} from './html-tree.js';
import { withPlainBreaks } from './html-validity.js';
import { offersOf } from './kit-offers.js';
import type { ButtonMarkup, ControlMarkup, FieldMarkup, FormMarkup, SectionMarkup, Wording } from './markup-types.js';
import { haveAlternatives, isDisabled, readControl, typeOf, withFixedTwins } from './read-control.js';
import { WrittenLists } from './read-lists.js';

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

/** `widget` is what the user operates. */
export function labelOf(
  form: HtmlForm,
  controls: readonly FoundControl[],
  widget = form.widgetOf(visibleControls(controls)[0]!),
): string | undefined {
  const visible = visibleControls(controls);
  const control = visible[0]!.element;
  const wrapper = form.wrapperFor(controls);
  const autoLabelIn = isFlagOn(attributeOf(wrapper, 'auto-label')) ? wrapper : undefined;
  const hasAutoMessages = form.autoMessages !== undefined;
  const labelled = {
    control,
    widget: widget ?? control,
    isGroup: isChoiceGroup(visible),
    autoLabelIn,
    hasAutoMessages,
  };
  return (
    attributeOf(wrapper, 'label') || fieldAttribute(controls, 'data-vf-label') || fieldLabel(form.markup, labelled)
  );
}

function readWording(form: HtmlForm, controls: readonly FoundControl[]): Wording {
  const visible = visibleControls(controls);
  const first = visible[0]!;
  const wrapper = form.wrapperFor(controls);
  const widget = form.widgetOf(first) ?? first.element;
  const dialect = attributeOf(form.host, 'dialect');
  const isRead = !!dialect || form.autoMessages !== undefined;
  const dialects = isRead ? readDialects(form.markup, controls, dialectRules, dialect) : undefined;
  const said = form.autoMessages === undefined ? undefined : requiredAsSaid(form.markup, controls);
  return {
    rules: [attributeOf(wrapper, 'rules'), said && listed(said), dialects && listed(dialects.uses)],
    unread: dialects?.unread,
    otherBoxes: otherBoxNames(first.name, form.controlsIn(wrapper)),
    label: labelOf(form, controls, widget),
    isBox: isLoneBox(visible),
    locale: languageOf(widget),
    messages: naming(first.name, () => ({
      ...dialects?.messages,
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

function tidyOf({ host }: HtmlForm, control: FoundControl): Pick<ControlMarkup, 'tidyWords' | 'tidy'> {
  const words = tidyWords({ ...control, tag: control.element.name }, attributeOf(host, 'tidy'));
  const mistake = tidyMistake(words);
  return mistake ? refuse(aboutField(control.name, mistake)) : { tidyWords: words, tidy: tidyBy(words) };
}

function readFieldMarkup(
  form: HtmlForm,
  found: readonly FoundControl[],
  { sections, lists }: { sections: ReadonlyMap<HtmlElement, SectionMarkup>; lists: WrittenLists },
): FieldMarkup {
  const { name, element } = found[0]!;
  const visible = visibleControls(found);
  const isTemplate = !!around(element, 'template');
  const isColumn = lists.savedRowOf(element) !== undefined;
  const setting = { hasAutoMessages: form.autoMessages !== undefined, wasSo: isTemplate || isColumn };
  const hasAlternatives = haveAlternatives(found);
  const hasBoxes =
    isJudgedByBox(name, visible, setting) ||
    (hasAlternatives && visible.every((control) => isJudgedByBox(name, [control], setting)));
  const controls = found.map((control): ControlMarkup => {
    const hasWidget = !!(control.wrapper ?? form.widgetOf(control) ?? control.attribute(WIDGET_ATTRIBUTE));
    const markup = readControl(control.element, control.type, { hasWidget, sectionOf: (each) => sections.get(each) });
    Object.assign(markup, tidyOf(form, control));
    if (control.type === 'custom') markup.offers = offersOf(control.element);
    if (isColumn) markup.savedRow = lists.savedRowOf(control.element);
    if (hasBoxes && control.type !== 'hidden') markup.box = readWording(form, [control]);
    return markup;
  });
  // The last box of a list is still a box.
  if (hasAlternatives && !(hasBoxes && name.includes('[]')))
    for (const [at, control] of controls.entries()) control.alone = readWording(form, [found[at]!]);
  const bound = attributeNames(form.wrapperFor(found), ...found.map((control) => control.element));
  return {
    name,
    controls: withFixedTwins(controls),
    ...readWording(form, found),
    ...(hasBoxes && { rules: undefined }),
    hasBoundRules: bound.some((key) => BOUND_RULES.test(key)),
    isTemplate,
    templateSteps: lists.templateStepsOf(element),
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

function typeAttributeOf(element: HtmlElement): string {
  return attributeOf(element, 'type')?.toLowerCase() ?? '';
}

function isSubmitButton(element: HtmlElement): boolean {
  const type = typeAttributeOf(element);
  if (isButtonTag(element.name)) return !/^(button|reset)$/.test(type);
  return element.name === 'input' && /^(submit|image)$/.test(type);
}

function readButtons({ elements, controlsByName }: HtmlForm): ButtonMarkup[] {
  return elements.filter(isSubmitButton).flatMap((element) => {
    const name = attributeOf(element, 'name') ?? '';
    const isImage = typeAttributeOf(element) === 'image';
    if (!name && !isImage) return [];
    const value = attributeOf(element, 'value') ?? (element.name === 'input' ? undefined : '');
    const isLater = (field: string): boolean =>
      (controlsByName.get(field)?.[0]!.element.startIndex ?? 0) > element.startIndex!;
    const precedes = name ? NONE : ['x', 'y'].filter(isLater);
    const sends = !isImage ? [name] : name ? [`${name}.x`] : ['x', 'y'];
    return { name, sends, value: value && withPlainBreaks(value), isImage, disabled: isDisabled(element), precedes };
  });
}

/** Whether every way of submitting it sends the files themselves, and not only their names. */
function sendsFiles({ element: form, elements }: HtmlForm): boolean {
  const isMultipart = (encoding: string | null): boolean => encoding?.toLowerCase() === 'multipart/form-data';
  const dropsFiles = (button: HtmlElement): boolean =>
    (has(button, 'formenctype') && !isMultipart(attributeOf(button, 'formenctype'))) ||
    attributeOf(button, 'formmethod')?.toLowerCase() === 'get';
  return isMultipart(attributeOf(form, 'enctype')) && !elements.filter(isSubmitButton).some(dropsFiles);
}

/** The controls of one name: those in the page, and those in each template apart. */
function byTemplate(controls: readonly FoundControl[], lists: WrittenLists): FoundControl[][] {
  const groups = new Map<unknown, FoundControl[]>();
  for (const control of controls)
    ensure(groups, lists.templateAround(control.element) ?? !around(control.element, 'template'), () => []).push(
      control,
    );
  return [...groups.values()];
}

/** The wrappers that the parser has moved out of a table, in words. */
function emptiedWrappersIn(form: HtmlForm): string[] {
  return form.elements
    .filter(
      (element) => element.name === form.tag('validate') && has(element, 'rules') && !childElements(element).length,
    )
    .map((element) => explanations.emptiedWrapper(element.name, attributeOf(element, 'rules')));
}

export function readForm(form: HtmlForm): FormMarkup {
  const sections = readSections(form);
  const lists = new WrittenLists(form);
  const fields = [...form.controlsByName.values()]
    .flatMap((controls) => byTemplate(controls, lists))
    .map((found) => readFieldMarkup(form, found, { sections, lists }));
  return {
    fields,
    lists: lists.read(sections),
    buttons: readButtons(form),
    locale: languageOf(form.element),
    sendsFiles: sendsFiles(form),
    omitsEmpty: isFlagOn(attributeOf(form.host, 'omit-empty')),
    unseen: unseenIn(form),
    emptiedWrappers: emptiedWrappersIn(form),
  };
}
