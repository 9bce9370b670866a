/** The `<v-rows>` of a parsed form, with the rows that are written in each. */
import { ensure } from '../core/objects.js';
import { COLUMN, ListName, mayHaveColumns, type NameInRow } from '../markup/list-name.js';
import type { ReadableTree } from '../markup/renumber.js';
import { groupRows, type WrittenRow } from '../markup/row-groups.js';
import { rowHeading } from '../markup/row-messages.js';
import type { HtmlForm } from './html-form.js';
import {
  around,
  attributeOf,
  childElements,
  elementsIn,
  type HtmlElement,
  languageOf,
  lineOf,
  matches,
} from './html-tree.js';

export interface HtmlList {
  element: HtmlElement;
  name: ListName;
  template: HtmlElement;
  /** What holds the rows. */
  container: HtmlElement;
  /** How the template spells its names. */
  pattern: NameInRow;
  /** The name of the template's first field. */
  firstName: string;
  rows: WrittenRow<HtmlElement>[];
}

export const htmlTree: ReadableTree<HtmlElement> = {
  children: childElements,
  attributes: ({ attribs }) => Object.entries(attribs),
};

/** The elements in `tops` that have the name of a field of this list. */
function namesIn(list: ListName, tops: readonly HtmlElement[]): [HtmlElement, NameInRow][] {
  return elementsOf(tops).flatMap((element) => {
    const name = list.read(attributeOf(element, 'name') ?? '');
    return name ? [[element, name]] : [];
  });
}

function findLists(form: HtmlForm): HtmlList[] {
  const tag = form.tag('rows');
  return form.elements.flatMap((element) => {
    const text = element.name === tag && attributeOf(element, 'name');
    const template =
      text && elementsIn(element).find((each) => each.name === 'template' && around(each, tag) === element);
    if (!template) return [];
    const name = new ListName(text);
    const target = attributeOf(element, 'for');
    const container = target ? form.markup.byId(element, target) : lineOf(template)[1];
    const firstNameIn = (top: HtmlElement): NameInRow | undefined => namesIn(name, [top])[0]?.[1];
    const [first, pattern] = namesIn(name, [template])[0] ?? [];
    if (!container || !pattern) return [];
    const rows = groupRows(
      childElements(container).filter((child) => child !== template),
      childElements(template),
      firstNameIn,
    );
    return { element, name, template, container, pattern, firstName: attributeOf(first, 'name')!, rows };
  });
}

const listsByForm = new WeakMap<HtmlForm, HtmlList[]>();

/** Those in the template of another list too. */
export function allListsIn(form: HtmlForm): HtmlList[] {
  return ensure(listsByForm, form, findLists);
}

export function listsIn(form: HtmlForm): HtmlList[] {
  return allListsIn(form).filter(({ element }) => !around(element, 'template'));
}

export function elementsOf(tops: readonly HtmlElement[]): HtmlElement[] {
  return tops.flatMap((top) => elementsIn(top, [top]));
}

export function columnsOf(list: HtmlList | undefined): string[] {
  const controls = list && mayHaveColumns(list.pattern) ? elementsIn(list.template) : [];
  return controls.flatMap((control) => (matches(control, COLUMN) ? attributeOf(control, 'name')! : []));
}

/** Returns a function that gives what the summary puts before the message of a control in a row. */
export function rowHeadingsIn(lists: readonly HtmlList[]): (control: HtmlElement) => string {
  const places = new Map(
    lists.flatMap(({ element: list, rows }) =>
      rows.flatMap(({ elements }, index) => elements.map((top) => [top, { list, index }] as const)),
    ),
  );
  return (control) =>
    lineOf(control)
      .flatMap((outer) => places.get(outer) ?? [])
      .map(({ list, index }) => rowHeading(attributeOf(list, 'label'), index, languageOf(list)))
      .reverse()
      .join('');
}
