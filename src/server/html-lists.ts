/** The `<v-rows>` of a parsed form, with the rows that are written in each. */
import { COLUMN, ListName, mayHaveColumns, type NameInRow } from '../core/list-name.js';
import type { ReadableTree } from '../core/renumber.js';
import { groupRows, type WrittenRow } from '../core/row-groups.js';
import { rowHeading } from '../core/row-messages.js';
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
  rows: WrittenRow<HtmlElement>[];
  /** Each row's position, by its key. */
  indexes: ReadonlyMap<string, number>;
}

export const htmlTree: ReadableTree<HtmlElement> = {
  children: childElements,
  attributes: ({ attribs }) => Object.entries(attribs),
};

/** The elements in `tops` that have the name of a field of this list. */
function namesIn(list: ListName, tops: readonly HtmlElement[]): [HtmlElement, NameInRow][] {
  return tops
    .flatMap((top) => [top, ...elementsIn(top)])
    .flatMap((element) => {
      const name = list.read(attributeOf(element, 'name') ?? '');
      return name ? [[element, name]] : [];
    });
}

export function listsIn(form: HtmlForm): HtmlList[] {
  const tag = form.tag('rows');
  return form.elements.flatMap((element) => {
    const text = element.name === tag && !around(element, 'template') && attributeOf(element, 'name');
    const template =
      text && elementsIn(element).find((each) => each.name === 'template' && around(each, tag) === element);
    if (!template) return [];
    const name = new ListName(text);
    const target = attributeOf(element, 'for');
    const container = target ? form.markup.byId(element, target) : lineOf(template)[1];
    const firstNameIn = (top: HtmlElement): NameInRow | undefined => namesIn(name, [top])[0]?.[1];
    const pattern = firstNameIn(template);
    if (!container || !pattern) return [];
    const rows = groupRows(
      childElements(container).filter((child) => child !== template),
      childElements(template),
      firstNameIn,
    );
    return {
      element,
      name,
      template,
      container,
      pattern,
      rows,
      indexes: new Map(rows.map(({ key }, at) => [key, at])),
    };
  });
}

export function columnsOf(list: HtmlList | undefined): string[] {
  const controls = list && mayHaveColumns(list.pattern) ? elementsIn(list.template) : [];
  return controls.flatMap((control) => (matches(control, COLUMN) ? attributeOf(control, 'name')! : []));
}

/** What the summary puts before the message of a field in a row. */
export function rowHeadingsOf(lists: readonly HtmlList[], fieldName: string): string {
  const headings = lists.map(({ element, name, indexes }) => {
    const key = name.read(fieldName)?.key;
    const index = key ? indexes.get(key) : undefined;
    return index === undefined ? '' : rowHeading(attributeOf(element, 'label'), index, languageOf(element));
  });
  return headings.join('');
}
