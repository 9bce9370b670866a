/** Lets one row of the markup stand for every row that the page may have added. */
import { quote, refuse } from '../core/errors.js';
import { ensure } from '../core/objects.js';
import { isIndex, MAX_INDEX, pathKey, STEP } from '../core/paths.js';
import type { Entries } from './read-body.js';
import type { FieldMarkup } from './read-form.js';

export interface FieldInstance {
  markup: FieldMarkup;
  name: string;
  /** Turns a name in the pattern row into the same field of this row. */
  relocate(name: string): string;
}

const ANY = '*';

function stepsOf(name: string): string[] {
  return name.match(STEP) ?? [name];
}

/** Puts `indexes` into a name at the given steps, and keeps its spelling. */
function withIndexes(name: string, indexes: ReadonlyMap<number, string>): string {
  let at = 0;
  return name.replace(STEP, (step) => indexes.get(at++) ?? step);
}

export class Rows {
  readonly #lists: ReadonlySet<string>;
  readonly #fixed: FieldMarkup[] = [];
  /** The fields of a row, by the row's path with `*` for each index. */
  readonly #patterns = new Map<string, Map<string, FieldMarkup>>();

  /** `lists` are like `rows`, or `rows[].parts` for a list in a list. */
  constructor(fields: readonly FieldMarkup[], lists: readonly string[]) {
    const keys = lists.map((list) => pathKey(stepsOf(list.replace(/\[\]$/, '').replaceAll('[]', `.${ANY}`))));
    this.#lists = new Set(keys);
    for (const field of fields) {
      const { steps, indexes } = this.#generalise(stepsOf(field.name));
      const last = [...indexes.keys()].at(-1);
      if (last !== undefined)
        ensure(
          ensure(this.#patterns, pathKey(steps.slice(0, last + 1)), () => new Map()),
          pathKey(steps),
          () => field,
        );
      else if (!field.isTemplate) this.#fixed.push(field);
    }
    for (const [at, key] of keys.entries()) {
      const isUsed = [...this.#patterns.keys()].some((pattern) => pattern.startsWith(`${key}.${ANY}`));
      if (!isUsed && !this.#fixed.some(({ name }) => name.endsWith('[]') && pathKey(stepsOf(name)) === key))
        refuse(
          `repeat names ${quote(lists[at])}, but the form has no field like "${lists[at]!.replaceAll('[]', '[0]')}[0]".`,
        );
    }
  }

  /** The fields as the markup has them, with one row of each list. */
  get written(): FieldMarkup[] {
    return [...this.#fixed, ...[...this.#patterns.values()].flatMap((row) => [...row.values()])];
  }

  #generalise(written: readonly string[]): { steps: string[]; indexes: Map<number, string> } {
    const steps: string[] = [];
    const indexes = new Map<number, string>();
    for (const [at, step] of written.entries()) {
      const inList = this.#lists.has(pathKey(steps));
      if (inList) indexes.set(at, step);
      steps.push(inList ? ANY : step);
    }
    return { steps, indexes };
  }

  /** Every field of each row that the body has. `undefined` if the lists' highest indexes add up to more than the limit. */
  instances(entries: Entries): FieldInstance[] | undefined {
    const instances = this.#fixed.map((markup) => {
      const key = pathKey(stepsOf(markup.name));
      // In a list such as `tags[]`, one control stands for as many as were sent.
      const controls = this.#lists.has(key)
        ? (entries.get(key) ?? []).map(() => ({ ...markup.controls[0]! }))
        : markup.controls;
      return { markup: { ...markup, controls }, name: markup.name, relocate: (name: string) => name };
    });
    const seen = new Set<string>();
    // Gaps count, or a small body could ask for thousands of long, empty arrays.
    const lengths = new Map<string, number>();
    let total = 0;
    for (const key of this.#lists.size ? entries.keys() : []) {
      const written = stepsOf(key).slice(0, 64);
      const { steps, indexes } = this.#generalise(written);
      for (const [at, index] of indexes) {
        if (!isIndex(index)) break;
        const list = pathKey(written.slice(0, at));
        const growth = Math.max(0, Number(index) - (lengths.get(list) ?? 0));
        if (growth) lengths.set(list, Number(index));
        if ((total += growth) > MAX_INDEX) return undefined;
        const row = pathKey(written.slice(0, at + 1));
        if (seen.has(row)) continue;
        seen.add(row);
        for (const markup of this.#patterns.get(pathKey(steps.slice(0, at + 1)))?.values() ?? []) {
          const own = stepsOf(markup.name);
          const relocate = (name: string): string => {
            const other = stepsOf(name);
            const sharesRow = ([position]: [number, string]): boolean =>
              position <= at && own.slice(0, position + 1).every((step, each) => step === other[each]);
            return withIndexes(name, new Map([...indexes].filter(sharesRow)));
          };
          instances.push({ markup, name: relocate(markup.name), relocate });
        }
      }
    }
    return instances;
  }
}
