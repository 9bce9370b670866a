/** Gives each `<v-rows>` in a page's text the rows that some values have. */
import { managementNames } from '../core/management-form.js';
import { isArray, isContainer, own, toList } from '../core/objects.js';
import { getPath, pathOf } from '../core/paths.js';
import { renumber } from '../core/renumber.js';
import type { WrittenRow } from '../core/row-groups.js';
import { readRowLimits } from '../core/row-messages.js';
import type { Values } from '../core/types.js';
import type { HtmlForm } from './html-form.js';
import { type HtmlList, htmlTree } from './html-lists.js';
import { attributeOf, childElements, type HtmlElement } from './html-tree.js';
import { type RowSources, sourcesFor } from './row-sources.js';
import { SourceEdits } from './source-edits.js';

/** A key comes from the client, and is written into names, ids and rules. */
const SAFE_KEY = /^[\w-]+$/;

/** Each row's values by its key. `undefined` if the values say nothing of the list. */
function rowsIn(values: Values, { name, pattern }: HtmlList): Map<string, unknown> | undefined {
  if (pattern.spelling === 'flat') {
    const rows = new Map<string, Values>();
    for (const [fieldName, value] of Object.entries(values)) {
      const { key, rest } = name.read(fieldName) ?? {};
      if (key) rows.set(key, { ...rows.get(key), [rest!]: value });
    }
    return rows.size || Object.hasOwn(values, managementNames(name.text).total) ? rows : undefined;
  }
  const list = getPath(values, pathOf(name.text));
  if (!isContainer(list)) return undefined;
  const items = pattern.spelling === 'keyless' && !isArray(list) ? toList(own(list, pattern.rest) ?? []) : list;
  return new Map(Object.entries(items).filter(([key]) => SAFE_KEY.test(key) && !/^index$/i.test(key)));
}

export class RowWriter {
  readonly #source: string;
  readonly #form: HtmlForm;
  readonly #edits: SourceEdits;

  constructor(source: string, form: HtmlForm, edits: SourceEdits) {
    this.#source = source;
    this.#form = form;
    this.#edits = edits;
  }

  /** The text of a written row, or of the template, under another key. */
  #copy(list: HtmlList, row: WrittenRow<HtmlElement> | undefined, to: string, depth: number): string {
    const edits = new SourceEdits(this.#source);
    const tree = {
      ...htmlTree,
      setAttribute: (element: HtmlElement, name: string, value: string) => edits.setAttribute(element, name, value),
      startsInnerRow: ({ name }: HtmlElement) => name === 'template',
    };
    const from = row ? row.key || String(list.rows.indexOf(row)) : list.pattern.key || '0';
    renumber(tree, row?.elements ?? childElements(list.template), { list: list.name, from, to, depth, isNew: !row });
    if (row)
      return edits.apply(
        row.elements[0]!.sourceCodeLocation!.startOffset,
        row.elements.at(-1)!.sourceCodeLocation!.endOffset,
      );
    const { startTag, endTag } = list.template.sourceCodeLocation!;
    return edits.apply(startTag!.endOffset, endTag?.startOffset);
  }

  write(list: HtmlList, values: Values, depth: number): void {
    const { element, template, container } = list;
    const given = rowsIn(values, list);
    const sources: RowSources = given
      ? sourcesFor(this.#form, list, given, values)
      : new Map(list.rows.map((row, at) => [row.key || String(at), row]));
    const { min } = readRowLimits(attributeOf(element, 'min'), null);
    for (let key = 0; sources.size < min; key++) if (!sources.has(String(key))) sources.set(String(key), undefined);
    const kept = [...sources.values()];
    const isAsWritten =
      kept.length === list.rows.length &&
      [...sources].every(([key, row], at) => row === list.rows[at] && (row!.key || key) === key);
    if (isAsWritten) return;

    const html = [...sources].map(([key, row]) => this.#copy(list, row, key, depth)).join('');
    const first = list.rows[0]?.elements[0] ?? (childElements(container).includes(template) ? template : undefined);
    if (first) this.#edits.insert(first, 'before', html);
    else this.#edits.insert(container, 'end', html);
    for (const row of list.rows) for (const each of row.elements) this.#edits.replace(each, 'whole', '');
    if (list.pattern.spelling === 'flat') this.#writeManagementForm(list, kept);
  }

  #writeManagementForm(list: HtmlList, rows: readonly (WrittenRow<HtmlElement> | undefined)[]): void {
    const { total, saved } = managementNames(list.name.text);
    const [totalInput, savedInput] = [total, saved].map((name) => this.#form.controlsByName.get(name)?.[0]?.element);
    const savedRows = new Set<unknown>(list.rows.slice(0, Number(attributeOf(savedInput, 'value'))));
    const firstNew = rows.findIndex((row) => !savedRows.has(row));
    if (totalInput) this.#edits.setAttribute(totalInput, 'value', String(rows.length));
    if (savedInput) this.#edits.setAttribute(savedInput, 'value', String(firstNew < 0 ? rows.length : firstNew));
  }
}
