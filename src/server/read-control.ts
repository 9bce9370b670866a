import { attributeOf, childElements, elementsIn, has, lineOf, textIn, type HtmlElement } from './html-tree.js';
import { trimAscii } from './html-validity.js';

/** What the markup says of one control. */
export interface ControlMarkup {
  /** As the DOM's `type`, or `custom`. */
  type: string;
  /** Its `value` attribute. */
  value: string;
  disabled: boolean;
  /** Exempt from constraints. */
  barred: boolean;
  attribute: (name: string) => string | null;
  /** For a select: the values that can be chosen. */
  options?: ReadonlySet<string>;
  /** For a select: a browser may send nothing for it. */
  maySendNothing?: boolean;
  /** For a select: an empty value is a real choice, not the placeholder. */
  emptyIsChoice?: boolean;
}

const INPUT_TYPES =
  /^(hidden|text|search|tel|url|email|password|date|month|week|time|datetime-local|number|range|color|checkbox|radio|file|submit|image|reset|button)$/;

/** Without its class, only the tag tells what a custom element is. */
function customTypeOf(tag: string): string | undefined {
  if (/(button|icon)$/.test(tag)) return undefined;
  if (tag.endsWith('radio')) return 'radio';
  return /(checkbox|switch)$/.test(tag) ? 'checkbox' : 'custom';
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

function isDisabled(element: HtmlElement): boolean {
  const line = lineOf(element);
  // A disabled fieldset spares what is in its first legend.
  const disables = (outer: HtmlElement, at: number): boolean =>
    outer.name === 'fieldset' &&
    has(outer, 'disabled') &&
    (line[at - 1]!.name !== 'legend' || line[at - 1] !== childElements(outer).find(({ name }) => name === 'legend'));
  return has(element, 'disabled') || line.some(disables);
}

function readOptions(select: HtmlElement): Partial<ControlMarkup> {
  const options = elementsIn(select)
    .filter(({ name }) => name === 'option')
    .map((option) => ({
      option,
      value: attributeOf(option, 'value') ?? trimAscii(textIn(option).replace(/[ \t\n\f\r]+/g, ' ')),
      disabled:
        has(option, 'disabled') || lineOf(option).some((outer) => outer.name === 'optgroup' && has(outer, 'disabled')),
    }));
  const enabled = options.filter(({ disabled }) => !disabled);
  const preset = options.findLast(({ option }) => has(option, 'selected'));
  const isListBox = has(select, 'multiple') || parseInt(attributeOf(select, 'size') ?? '', 10) > 1;
  const placeholder = !isListBox && options[0]?.option.parent === select ? options[0] : undefined;
  return {
    options: new Set(enabled.map(({ value }) => value)),
    maySendNothing: isListBox || !enabled.length || !!preset?.disabled,
    emptyIsChoice: enabled.some((each) => each !== placeholder && !each.value),
  };
}

export function readControl(element: HtmlElement, type: string, isWrapped: boolean): ControlMarkup {
  const isReadOnly = has(element, 'readonly') && element.name !== 'select';
  // A copy, so that the parsed page can be collected.
  const attributes = new Map(Object.entries(element.attribs));
  return {
    type,
    value: attributes.get('value') ?? '',
    disabled: isDisabled(element),
    barred: type === 'hidden' ? !isWrapped : isReadOnly || lineOf(element).some(({ name }) => name === 'datalist'),
    attribute: lookUpIn(attributes),
    ...(element.name === 'select' && readOptions(element)),
  };
}

function lookUpIn(attributes: ReadonlyMap<string, string>): ControlMarkup['attribute'] {
  return (name) => attributes.get(name) ?? null;
}
