/** What a body has of each `<v-rows>`. */
import { cutAtSteps, joinPieces, nameSteps } from '../core/name-steps.js';
import { ensure, NONE } from '../core/objects.js';
import { rowCountFailure } from '../core/row-messages.js';
import type { Failure } from '../core/types.js';
import { type FieldInstance, type FormPlan, keyIn } from './form-plan.js';
import type { ListMarkup } from './markup-types.js';
import { ANY_ROW, type Row, Slot } from './name-tree.js';
import type { SentBody } from './read-body.js';

export interface SentList {
  /** With the keys of the rows around it. */
  name: string;
  label: string | undefined;
  /** Set if it has too few rows, or too many. */
  failure: Failure | undefined;
  /** It has no rows, and so is an empty list in the values. Django's names are flat, and make no list. */
  isEmptyList: boolean;
  /** If it has no rows and may be hidden: a field with no value in its place, by which to find that out. */
  marker: FieldInstance | undefined;
}

function markerFor({ name, sections }: ListMarkup, slot: Slot, keys: readonly string[]): FieldInstance | undefined {
  if (!sections?.length) return undefined;
  const control = { type: 'hidden', value: '', disabled: false, barred: true, sections, attribute: () => null };
  return { markup: { name, controls: [control] }, slot, name, key: '', path: NONE, keys };
}

/** How many rows the body has of the list that this slot repeats in: as many as its longest column. */
export function rowCountAt({ columns }: Slot, keys: readonly string[], body: SentBody): number {
  let count = 0;
  for (const column of columns) count = Math.max(count, body.values.get(keyIn(column, keys))?.length ?? 0);
  return count;
}

export function sentLists({ tree, markup }: FormPlan, body: SentBody): readonly SentList[] {
  if (!markup.lists.length) return NONE;
  const counts = new Map<Row, Map<string, number>>();
  for (const { row, keys } of body.rows.values()) {
    const byOuterRow = ensure(counts, row, () => new Map<string, number>());
    const outer = keys.slice(0, -1).join('.');
    byOuterRow.set(outer, (byOuterRow.get(outer) ?? 0) + 1);
  }
  const found = new Map<string, SentList>();
  for (const { row: holder, keys } of [{ row: tree.top, keys: NONE }, ...body.rows.values()]) {
    const note = (list: ListMarkup, steps: readonly string[], count: number, { nests }: { nests: boolean }): void => {
      const { limits } = list;
      const positions = steps.flatMap((step, at) => (step === ANY_ROW ? at : []));
      const name = joinPieces(cutAtSteps(list.name, positions), keys);
      if (!limits || found.get(name)?.failure) return;
      const marker = count ? undefined : markerFor(list, new Slot(steps, positions), keys);
      found.set(name, {
        name,
        label: limits.label,
        failure: rowCountFailure(count, limits),
        isEmptyList: nests && !count,
        marker,
      });
    };
    for (const { rows, steps } of holder.lists) {
      const { list, slots } = rows!.row;
      note(list, steps, counts.get(rows!.row)?.get(keys.join('.')) ?? 0, {
        nests: /[.[]/.test(slots[0]?.pattern.name ?? '.'),
      });
    }
    // `tags[]` is sent once for each row.
    for (const slot of holder.slots) {
      if (!slot.repeatsIn || !slot.pattern.name.includes('[]')) continue;
      const steps = slot.steps.slice(0, nameSteps(slot.repeatsIn.name).length);
      note(slot.repeatsIn, steps, rowCountAt(slot, keys, body), { nests: false });
    }
  }
  return [...found.values()];
}
