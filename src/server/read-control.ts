import { isToggle } from '../core/field-value.js';
import { isOptionTag, isRadioTag } from '../core/markup.js';
import { areAlternatives, CONDITION_ATTRIBUTE } from '../markup/conditions.js';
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
import { sanitize, trimAscii, withPlainBreaks } from './html-validity.js';
import type { ControlMarkup, SectionMarkup } from './markup-types.js';

const INPUT_TYPES =
  /^(hidden|text|search|tel|url|email|password|date|month|week|time|datetime-local|number|range|color|checkbox|radio|file|submit|image|reset|button)$/;

/** Without its class, only the tag tells what a custom element is. */
function customTypeOf(tag: string): string | undefined {
  if (isRadioTag(tag)) return 'radio';
  if (/(button|icon)$/.test(tag)) return undefined;
  return /(checkbox|switch|^ion-toggle)$/.test(tag) ? 'checkbox' : 'custom';
}

/** `undefined` for what is no control, such as a button. */
export function typeOf(element: HtmlElement): string | undefined {
  const { name: tag } = element;
  if (tag === 'textarea') return tag;
  if (tag === 'select') return has(element, 'multiple') ? 'select-multiple' : 'select-one';
  if (tag !== 'input') return tag.includes('-') ? customTypeOf(tag) : undefined;
  const type = attributeOf(element, 'type')?.toLowerCase() ?? '';
  return /^(submit|image|reset|button)$/.test(type) ? undefined : INPUT_TYPES.test(type) ? type : 'text';
}

export function isDisabled(element: HtmlElement): boolean {
  const line = lineOf(element);
  // A disabled fieldset spares what is in its first legend.
  const disables = (outer: HtmlElement, at: number): boolean =>
    outer.name === 'fieldset' &&
    has(outer, 'disabled') &&
    (line[at - 1]!.name !== 'legend' || line[at - 1] !== childElements(outer).find(({ name }) => name === 'legend'));
  return has(element, 'disabled') || line.some(disables);
}

export function optionValue(option: HtmlElement): string {
  const value = attributeOf(option, 'value');
  if (value !== null) return withPlainBreaks(value);
  return trimAscii(textIn(option, ({ name }) => name === 'script').replace(/[ \t\n\f\r]+/g, ' '));
}

/** The options of a native select, or the options or radios of a kit's control, but not those of another inside it. */
export function optionsOf(select: HtmlElement, isChoiceTag = isOptionTag): HtmlElement[] {
  if (select.name === 'select') return elementsIn(select).filter(({ name }) => name === 'option');
  const isControl = (element: HtmlElement): boolean => has(element, 'name') && !!typeOf(element);
  return elementsIn(select).filter(
    (element) => isChoiceTag(element.name) && lineOf(element).slice(1).find(isControl) === select,
  );
}

/** A kit's select counts only if its options are in the markup. */
export function isMultipleSelect({ element, type }: { element: HtmlElement; type: string }): boolean {
  return type === 'select-multiple' || (type === 'custom' && has(element, 'multiple') && optionsOf(element).length > 0);
}

type SectionOf = (element: HtmlElement) => SectionMarkup | undefined;

function readOptions(select: HtmlElement, sectionOf: SectionOf): Partial<ControlMarkup> {
  const options = optionsOf(select).map((option) => ({
    option,
    value: optionValue(option),
    disabled:
      has(option, 'disabled') || lineOf(option).some((outer) => outer.name === 'optgroup' && has(outer, 'disabled')),
  }));
  const enabled = options.filter(({ disabled }) => !disabled);
  const preset = options.findLast(({ option }) => has(option, 'selected'));
  const isListBox = has(select, 'multiple') || parseInt(attributeOf(select, 'size') ?? '', 10) > 1;
  const placeholder = !isListBox && options[0]?.option.parent === select ? options[0] : undefined;
  const conditionalOptions = enabled.flatMap(({ option, value }) => {
    const section = sectionOf(option) ?? (around(option, 'optgroup') && sectionOf(around(option, 'optgroup')!));
    return section ? [[value, section] as const] : [];
  });
  const values = new Set<string>();
  const repeatedOptions = enabled.map(({ value }) => value).filter((value) => values.has(value) || !values.add(value));
  const selected = options.filter(({ option }) => has(option, 'selected')).map(({ value }) => value);
  const first = (preset ?? (isListBox ? undefined : enabled[0]))?.value ?? '';
  return {
    conditionalOptions,
    options: values,
    repeatedOptions,
    initial: { value: has(select, 'multiple') ? selected : first, checked: false },
    maySendNothing: isListBox || !enabled.length || !!preset?.disabled || conditionalOptions.length > 0,
    emptyIsChoice: enabled.some((each) => each !== placeholder && !each.value),
  };
}

function readKitOptions(select: HtmlElement): Partial<ControlMarkup> {
  return { kitOptions: new Set(optionsOf(select).map(optionValue)), maySendNothing: true };
}

/** A hidden input can be `required` if it `hasWidget`. */
export function readControl(
  element: HtmlElement,
  type: string,
  { hasWidget, sectionOf }: { hasWidget: boolean; sectionOf: SectionOf },
): ControlMarkup {
  const isReadOnly = has(element, 'readonly') && element.name !== 'select';
  const attributes = new Map(Object.entries(element.attribs).map(([name, text]) => [name, withPlainBreaks(text)]));
  const language = languageOf(element);
  if (language) attributes.set('lang', language);
  const attribute = lookUpIn(attributes);
  const value = attribute('value') ?? '';
  const line = lineOf(element);
  const isInDatalist = line.some(({ name }) => name === 'datalist');
  const text = type === 'textarea' ? textIn(element) : sanitize(type, value, attribute);
  return {
    type,
    value,
    disabled: isDisabled(element),
    barred: type === 'hidden' ? !hasWidget : isReadOnly || isInDatalist,
    mayBeLeftOut: isInDatalist || line.find(({ name }) => name === 'noscript' || name === 'form')?.name === 'noscript',
    initial: {
      value: type === 'file' ? [] : isToggle({ type }) ? (attribute('value') ?? 'on') : text,
      checked: has(element, 'checked') || has(element, 'selected'),
    },
    maySendEmpty: type === 'checkbox' && element.name !== 'input',
    attribute,
    sections: line.flatMap((each) => sectionOf(each) ?? []),
    ...(element.name === 'select' && readOptions(element, sectionOf)),
    ...(type === 'custom' && isMultipleSelect({ element, type }) && readKitOptions(element)),
  };
}

/**
 * A hidden input beside choices, or beside a disabled control, is their twin, and holds its own value. One that is
 * empty in the markup may stand for whatever its disabled control comes to hold.
 */
export function withFixedTwins(controls: readonly ControlMarkup[]): readonly ControlMarkup[] {
  const visible = controls.filter(({ type, mayBeLeftOut }) => type !== 'hidden' && !mayBeLeftOut);
  const hasToggles = visible.some(isToggle);
  const select = visible.find(({ options }) => options);
  if (!hasToggles && !select && !visible.some(({ disabled }) => disabled)) return controls;
  return controls.map((control) => {
    if (control.type !== 'hidden') return control;
    if (control.value || hasToggles) return { ...control, options: new Set([control.value]) };
    return { ...control, options: select && new Set(['', ...select.options!]) };
  });
}

function lookUpIn(attributes: ReadonlyMap<string, string>): ControlMarkup['attribute'] {
  return (name) => attributes.get(name) ?? null;
}

export function haveAlternatives(controls: readonly { element: HtmlElement; type: string }[]): boolean {
  const sections = controls.map(({ element }) => lineOf(element).find((outer) => has(outer, CONDITION_ATTRIBUTE)));
  return areAlternatives(controls, sections);
}
