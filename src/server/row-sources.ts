/** Which written row to copy for each row of the values. Hidden inputs are never written, so each must keep its own id. */
import { isIdField } from '../core/list-name.js';
import { ensure } from '../core/objects.js';
import { getPath, pathOf } from '../core/paths.js';
import type { WrittenRow } from '../core/row-groups.js';
import type { Values } from '../core/types.js';
import type { HtmlForm } from './html-form.js';
import type { HtmlList } from './html-lists.js';
import { attributeOf, elementsIn, type HtmlElement } from './html-tree.js';

type Row = WrittenRow<HtmlElement>;

/** By each row's key. With no written row, the template is copied. */
export type RowSources = Map<string, Row | undefined>;

interface IdInput {
  /** Its name within the row, or all of a name like `id[]`. */
  name: string;
  value: string;
}

/** The row's `id`, or else those like `LineId` and `product_id`. */
function idInputsIn(form: HtmlForm, list: HtmlList, row: Row): IdInput[] {
  const inputs = row.elements
    .flatMap((top) => [top, ...elementsIn(top)])
    .flatMap((element) => {
      const name = attributeOf(element, 'name') ?? '';
      // A checkbox's twin is hidden too.
      if (!form.controlsByName.get(name)?.every(({ type }) => type === 'hidden')) return [];
      const rest = list.pattern.spelling === 'keyless' ? name : list.name.read(name)?.rest;
      const isOwn = list.pattern.spelling === 'keyless' ? name.includes('[]') : rest && !rest.includes('.');
      return isOwn ? { name: rest!, value: attributeOf(element, 'value') ?? '' } : [];
    });
  const lastStep = ({ name }: IdInput): string => String(pathOf(name).at(-1));
  const id = inputs.find((input) => isIdField({ rest: lastStep(input) }));
  return id ? [id] : inputs.filter((input) => /id$/i.test(lastStep(input)));
}

function identityOf(ids: readonly string[]): string {
  return ids.some(Boolean) ? JSON.stringify(ids) : '';
}

export function sourcesFor(
  form: HtmlForm,
  list: HtmlList,
  rows: ReadonlyMap<string, unknown>,
  values: Values,
): RowSources {
  const unused = new Map<string, Row[]>();
  let names: string[] = [];
  for (const row of list.rows) {
    const inputs = idInputsIn(form, list, row);
    const identity = identityOf(inputs.map(({ value }) => value));
    if (identity) names = inputs.map(({ name }) => name);
    ensure(unused, identity, () => []).push(row);
  }
  const idAt = (key: string, name: string): unknown =>
    list.pattern.spelling === 'keyless'
      ? getPath(values, [...pathOf(name), Number(key)])
      : getPath(rows.get(key), [name]);
  return new Map(
    [...rows.keys()].map((key) => {
      const identity = identityOf(names.map((name) => String(idAt(key, name) ?? '')));
      return [key, unused.get(identity)?.shift() ?? unused.get('')?.shift()];
    }),
  );
}
