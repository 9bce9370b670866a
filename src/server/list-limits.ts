import { cutAtSteps, joinPieces } from '../core/name-steps.js';
import { ensure, NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import type { FormPlan } from './form-plan.js';
import { ANY_ROW, type Row } from './name-tree.js';
import type { SentBody } from './read-body.js';

export interface ListFailure {
  name: string;
  label: string | undefined;
  failure: Failure;
}

/** The `<v-rows>` of which the body has too few rows, or too many. */
export function listFailures({ tree }: FormPlan, body: SentBody): readonly ListFailure[] {
  if (!tree.top.lists.length) return NONE;
  const counts = new Map<Row, Map<string, number>>();
  for (const { row, keys } of body.rows.values()) {
    const byOuterRow = ensure(counts, row, () => new Map<string, number>());
    const outer = keys.slice(0, -1).join('.');
    byOuterRow.set(outer, (byOuterRow.get(outer) ?? 0) + 1);
  }
  return [{ row: tree.top, keys: NONE }, ...body.rows.values()].flatMap(({ row: holder, keys }) =>
    holder.lists.flatMap(({ rows, steps }) => {
      const { name, limits } = rows!.row.list;
      const failure = limits && rowCountFailure(counts.get(rows!.row)?.get(keys.join('.')) ?? 0, limits);
      if (!failure) return [];
      const positions = steps.flatMap((step, at) => (step === ANY_ROW ? at : []));
      return { name: joinPieces(cutAtSteps(name, positions), keys), label: limits.label, failure };
    }),
  );
}

function rowCountFailure(count: number, { min, max }: { min: number; max: number }): Failure | undefined {
  const [key, length] = count < min ? ['min_rows', min] : count > max ? ['max_rows', max] : [];
  return key ? { key, lookup: [key, key.replace('rows', 'items')], params: { length, args: [length] } } : undefined;
}
