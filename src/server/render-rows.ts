/** Gives each `<v-rows>` in a page's text the rows that some values have. */
import { same } from '../core/data.js';
import { ensure, isArray, isContainer, own, toList } from '../core/objects.js';
import { getPath, pathOf } from '../core/paths.js';
import type { Values } from '../core/types.js';
import { managementNames } from '../markup/management-form.js';
import { DJANGO_INDEX, nameSteps } from '../markup/name-steps.js';
import { renumber } from '../markup/renumber.js';
import { readRowLimits } from '../markup/row-messages.js';
import type { HtmlForm } from './html-form.js';
import { elementsOf, type HtmlList, htmlTree } from './html-lists.js';
import { attributeOf, childElements, type HtmlElement } from './html-tree.js';
import type { Room } from './render-room.js';
import { asJudged, asWritten, type Row, type RowSources, sourcesFor, withLockedRows } from './row-sources.js';
import type { SentDetails } from './sent-details.js';
import { MAX_KEY, MAX_NAME } from './size-limits.js';
import { SourceEdits } from './source-edits.js';

/** A key comes from the client, and is written into names, ids and rules. */
const SAFE_KEY = /^[\w-]+$/;

const DJANGO_INDEXES = new RegExp(DJANGO_INDEX, 'g');

/** Django's rows, by the name of each list that a key may be in. */
function flatRowsIn(values: Values): Map<string, Map<string, Values>> {
  const lists = new Map<string, Map<string, Values>>();
  for (const [name, value] of Object.entries(values))
    for (const { 0: mark, 1: key, index } of name.slice(0, MAX_NAME).matchAll(DJANGO_INDEXES)) {
      const rows = ensure(lists, name.slice(0, index), () => new Map<string, Values>());
      ensure(rows, key!, () => Object.create(null) as Values)[name.slice(index + mark.length + 1)] = value;
    }
  return lists;
}

export interface RowContent {
  values: Values;
  /** Set if they came from a body. */
  details: SentDetails | undefined;
  room: Room;
}

export class RowWriter {
  readonly #source: string;
  readonly #form: HtmlForm;
  readonly #edits: SourceEdits;
  readonly #content: RowContent;
  #flatRows?: Map<string, Map<string, Values>>;

  constructor(source: string, form: HtmlForm, edits: SourceEdits, content: RowContent) {
    this.#source = source;
    this.#form = form;
    this.#edits = edits;
    this.#content = content;
  }

  /** Each row's values by its key. `undefined` if the values say nothing of the list. */
  #rowsIn({ name, pattern }: HtmlList): Map<string, unknown> | undefined {
    const { values } = this.#content;
    if (pattern.spelling === 'flat') {
      const rows = (this.#flatRows ??= flatRowsIn(values)).get(name.text);
      return rows ?? (Object.hasOwn(values, managementNames(name.text).total) ? new Map() : undefined);
    }
    const list = getPath(values, pathOf(name.text));
    if (!isContainer(list)) return undefined;
    const items = pattern.spelling === 'keyless' && !isArray(list) ? toList(own(list, pattern.rest) ?? []) : list;
    return new Map(Object.entries(items).filter(([key]) => SAFE_KEY.test(key) && !/^index$/i.test(key)));
  }

  #sourcesOf(list: HtmlList): RowSources {
    const { values, details } = this.#content;
    const given = this.#rowsIn(list);
    if (!given) return asWritten(list);
    const judgedBy = details?.sources.get(nameSteps(list.name.text).join('.'));
    const judged = judgedBy ? asJudged(list, judgedBy) : [];
    // Columns lack their disabled controls, so that only `validate` knows how they line up.
    const column = list.pattern.spelling === 'keyless' ? details?.fields.get(list.firstName) : undefined;
    const isAsSent = judgedBy && column && same(column.value, getPath(values, pathOf(list.firstName)));
    const sources = isAsSent ? judged : sourcesFor(this.#form, list, given, { values, judged: new Map(judged) });
    return judgedBy ? withLockedRows(list, sources) : sources;
  }

  /** Where the text of a written row, or of the template, starts and ends. */
  #spanOf({ template }: HtmlList, row: Row | undefined): [start: number, end: number] {
    const { startTag, endTag } = template.sourceCodeLocation!;
    return row
      ? [row.elements[0]!.sourceCodeLocation!.startOffset, row.elements.at(-1)!.sourceCodeLocation!.endOffset]
      : [startTag!.endOffset, endTag?.startOffset ?? this.#source.length];
  }

  /** That text under another key. */
  #copy(list: HtmlList, row: Row | undefined, change: { from: string; to: string; depth: number }): string {
    const edits = new SourceEdits(this.#source);
    const tree = {
      ...htmlTree,
      setAttribute: (element: HtmlElement, name: string, value: string) => edits.setAttribute(element, name, value),
      startsInnerRow: ({ name }: HtmlElement) => name === 'template',
    };
    renumber(tree, row?.elements ?? childElements(list.template), { ...change, list: list.name, isNew: !row });
    return edits.apply(...this.#spanOf(list, row));
  }

  /** If they do not all fit: the first that do, and no more than `max`. */
  #fitting(list: HtmlList, sources: RowSources, max: number): RowSources {
    const { room } = this.#content;
    const weights = new Map<Row | undefined, number>();
    const weigh = (row: Row | undefined): number => {
      const [start, end] = this.#spanOf(list, row);
      return room.weightOf(elementsOf(row?.elements ?? childElements(list.template)), end - start);
    };
    // The first copy of a saved row only takes its place.
    const costs = sources.map(([key, row]) => {
      const isFree = !!row && !weights.has(row);
      const weight = ensure(weights, row, weigh);
      return key.length > MAX_KEY ? Infinity : isFree ? 0 : weight;
    });
    return sources.slice(0, room.take(costs, max));
  }

  write(list: HtmlList, depth: number): void {
    const { element, template, container } = list;
    const { min, max } = readRowLimits(attributeOf(element, 'min'), attributeOf(element, 'max'));
    const wanted = this.#sourcesOf(list);
    const keys = new Set(wanted.map(([key]) => key));
    for (let key = 0; wanted.length < min; key++) if (!keys.has(String(key))) wanted.push([String(key), undefined]);
    const isAsWritten =
      wanted.length === list.rows.length &&
      wanted.every(([key, row], at) => row === list.rows[at] && (row!.key || key) === key);
    if (isAsWritten) return;

    const sources = this.#fitting(list, wanted, max);
    const writtenKeys = new Map(asWritten(list).map(([key, row]) => [row, key]));
    const html = sources
      .map(([to, row]) => this.#copy(list, row, { from: writtenKeys.get(row) ?? (list.pattern.key || '0'), to, depth }))
      .join('');
    const first = list.rows[0]?.elements[0] ?? (childElements(container).includes(template) ? template : undefined);
    if (first) this.#edits.insert(first, 'before', html);
    else this.#edits.insert(container, 'end', html);
    for (const row of list.rows) for (const each of row.elements) this.#edits.replace(each, 'whole', '');
    if (list.pattern.spelling === 'flat') this.#writeManagementForm(list, sources);
  }

  #writeManagementForm(list: HtmlList, rows: RowSources): void {
    const { total, saved } = managementNames(list.name.text);
    const [totalInput, savedInput] = [total, saved].map((name) => this.#form.controlsByName.get(name)?.[0]?.element);
    const savedRows = new Set<unknown>(list.rows.slice(0, Number(attributeOf(savedInput, 'value'))));
    const firstNew = rows.findIndex(([, row]) => !savedRows.has(row));
    if (totalInput) this.#edits.setAttribute(totalInput, 'value', String(rows.length));
    if (savedInput) this.#edits.setAttribute(savedInput, 'value', String(firstNew < 0 ? rows.length : firstNew));
  }
}
