/** Which written row to copy for each row of the values, so that each keeps its own markup. */
import { ensure } from '../core/objects.js';
import { getPath, pathOf } from '../core/paths.js';
import type { Values } from '../core/types.js';
import type { WrittenRow } from '../markup/row-groups.js';
import type { HtmlForm } from './html-form.js';
import { elementsOf, type HtmlList } from './html-lists.js';
import { attributeOf, has, type HtmlElement } from './html-tree.js';
import { isDisabled, typeOf } from './read-control.js';
import { identityOf, idsAmong } from './saved-rows.js';

export type Row = WrittenRow<HtmlElement>;

/** Each row's key, in their order. With no written row, the template is copied. */
export type RowSources = (readonly [key: string, row: Row | undefined])[];

interface IdInput {
  /** Its name within the row, or all of a name like `id[]`. */
  name: string;
  value: string;
}

function idInputsIn(form: HtmlForm, list: HtmlList, row: Row): IdInput[] {
  const inputs = elementsOf(row.elements).flatMap((element) => {
    const name = attributeOf(element, 'name') ?? '';
    // A checkbox's twin is hidden too.
    if (typeOf(element) !== 'hidden' || !form.isHidden(name)) return [];
    const rest = list.pattern.spelling === 'keyless' ? name : list.name.read(name)?.rest;
    const isOwn = list.pattern.spelling === 'keyless' ? name.includes('[]') : rest && !rest.includes('.');
    return isOwn ? { name: rest!, value: attributeOf(element, 'value') ?? '' } : [];
  });
  return idsAmong(inputs, ({ name }) => String(pathOf(name).at(-1)));
}

export function asWritten({ rows }: HtmlList): RowSources {
  return rows.map((row, at) => [row.key || String(at), row]);
}

/** `judgedBy` has, by each key, the key of the saved row that `validate` took it for. */
export function asJudged(list: HtmlList, judgedBy: ReadonlyMap<string, string>): RowSources {
  const written = new Map(asWritten(list));
  return [...judgedBy].map(([key, source]) => [key, written.get(source)]);
}

/** By the id of each row, or else as it was judged. */
export function sourcesFor(
  form: HtmlForm,
  list: HtmlList,
  rows: ReadonlyMap<string, unknown>,
  { values, judged }: { values: Values; judged: ReadonlyMap<string, Row | undefined> },
): RowSources {
  const unused = new Map<string, Row[]>();
  let names: string[] = [];
  for (const row of list.rows.toReversed()) {
    const inputs = idInputsIn(form, list, row);
    const identity = identityOf(inputs.map(({ value }) => value));
    if (identity) names = inputs.map(({ name }) => name);
    ensure(unused, identity, () => []).push(row);
  }
  const idAt = (key: string, name: string): unknown =>
    list.pattern.spelling === 'keyless'
      ? getPath(values, [...pathOf(name), Number(key)])
      : getPath(rows.get(key), [name]);
  return [...rows.keys()].map((key) => {
    const identity = identityOf(names.map((name) => idAt(key, name)));
    const byId = identity ? unused.get(identity)?.pop() : undefined;
    return [key, byId ?? (judged.has(key) ? judged.get(key) : unused.get('')?.pop())];
  });
}

function isLocked({ elements }: Row): boolean {
  return elementsOf(elements).every((element) => !has(element, 'name') || !typeOf(element) || isDisabled(element));
}

/** A saved row whose controls are all disabled is in no body, and stays where it was. */
export function withLockedRows(list: HtmlList, sources: RowSources): RowSources {
  const keys = new Set(sources.map(([key]) => key));
  const used = new Set(sources.map(([, row]) => row));
  const all = [...sources];
  let spare = 0;
  for (const [at, [ownKey, row]] of asWritten(list).entries()) {
    if (used.has(row) || !isLocked(row!)) continue;
    let key = ownKey;
    while (keys.has(key)) key = String(spare++);
    keys.add(key);
    all.splice(at, 0, [key, row]);
  }
  return all;
}
