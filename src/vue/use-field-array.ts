import { computed, nextTick, toRaw, toValue, type MaybeRefOrGetter, type Ref } from 'vue';
import { isRecord, traceLineage } from '../core/data.js';
import { aboutField, refuse } from '../core/errors.js';
import { FOCUSABLE } from '../core/markup.js';
import { isArray } from '../core/objects.js';
import { pathOf } from '../core/paths.js';
import { keyIn } from '../core/row-identity.js';
import { ownCopy } from '../core/tree.js';
import type { Values } from '../core/types.js';
import { descendants, hasFocus } from '../dom/nodes.js';
import { valueAt } from './field-access.js';
import type { ListPath, PathValue } from './field-paths.js';
import { injectForm } from './form-context.js';
import type { UseForm } from './use-form.js';

export interface FieldArrayRow<Item, List extends string = string> {
  /** For `:key`. It stays with the row as that moves. */
  readonly key: number;
  /** What the names of its fields start with: `lines[2]`. */
  readonly name: `${List}[${number}]`;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  value: Item;
}

export interface UseFieldArray<Item, List extends string = string> {
  rows: Readonly<Ref<readonly FieldArrayRow<Item, List>[]>>;
  /** `rows`, as vee-validate calls them. */
  fields: this['rows'];
  push(value: Item): void;
  prepend(value: Item): void;
  /** Gives one row a new value. It keeps its key. */
  update(index: number, value: Item): void;
  insert(index: number, value: Item): void;
  remove(index: number): void;
  move(from: number, to: number): void;
  swap(a: number, b: number): void;
  /** Replaces all the rows. */
  replace(values: readonly Item[]): void;
}

type ItemAt<V, P extends string> = NonNullable<PathValue<V, P>> extends readonly (infer Item)[] ? Item : never;

let lastKey = 0;

/** A row keeps its key wherever it goes: by its id, or else by the object that it is a copy of. Any other has that of its place. */
function keysFor(
  items: readonly unknown[],
  before: { items: readonly unknown[]; keys: readonly number[] },
  idName: string | undefined,
): number[] {
  const kept: (number | undefined)[] = [];
  const taken = new Set<number | undefined>();
  for (const identityOf of [
    (item: unknown) => keyIn(item, idName),
    (item: unknown) => isRecord(item) && traceLineage(item),
  ]) {
    const known = new Map(before.items.map((item, at) => [identityOf(item), before.keys[at]!]));
    items.forEach((item, at) => {
      const key = identityOf(item) ? known.get(identityOf(item)) : undefined;
      taken.add((kept[at] ??= taken.has(key) ? undefined : key));
    });
  }
  return kept.map(
    (key, at) => key ?? (at < before.keys.length && !taken.has(before.keys[at]) ? before.keys[at]! : ++lastKey),
  );
}

/** If the next render takes the focused element away, the focus goes to what followed it, or else came before. */
async function keepFocusIn(form: HTMLElement | null): Promise<void> {
  const before = form ? [...descendants(form, FOCUSABLE)] : [];
  const at = before.findLastIndex(hasFocus);
  await nextTick();
  if (at < 0 || before[at]!.isConnected || form!.matches(':focus-within')) return;
  for (const each of [...before.slice(at), ...before.slice(0, at).reverse()]) {
    if (each.isConnected) each.focus();
    if (hasFocus(each)) return;
  }
}

/**
 * The rows of a list in a form's values, and the means to change them. Without `form`, that of `useFormContext`.
 *
 * @example
 * const { rows, push, remove } = useFieldArray('lines', form);
 * // <div v-for="(row, at) in rows" :key="row.key"><input :name="`${row.name}.qty`"></div>
 */
export function useFieldArray<V, Current, Output, P extends ListPath<V> & string>(
  path: MaybeRefOrGetter<P>,
  form: UseForm<V, Current, Output>,
): UseFieldArray<ItemAt<V, P>, P>;
export function useFieldArray<Item = unknown>(path: MaybeRefOrGetter<string>): UseFieldArray<Item>;
export function useFieldArray(path: MaybeRefOrGetter<string>, form?: object): UseFieldArray<unknown> {
  const used = (form ?? injectForm('useFieldArray')) as UseForm<Values>;
  const { values, form: element } = used;
  let known = { items: [] as unknown[], keys: [] as number[] };

  const catchUp = (): unknown[] => {
    const list = valueAt(used, toValue(path));
    const items = isArray(list) ? list.map((item) => toRaw(item)) : [];
    known = { items, keys: keysFor(items, known, element.value?.recordKey) };
    return list as unknown[];
  };

  const rows = computed(() => {
    const list = catchUp();
    return known.keys.map((key, at) => ({
      key,
      name: `${toValue(path)}[${at}]` as const,
      isFirst: !at,
      isLast: at === list.length - 1,
      get value() {
        return list[at];
      },
      set value(value) {
        list[at] = value;
      },
    }));
  });

  const madeList = (): unknown[] => {
    const steps = pathOf(toValue(path));
    let parent = values;
    steps.forEach((step, at) => {
      parent[step] ??= typeof steps[at + 1] === 'string' ? {} : [];
      parent = parent[step] as Values;
    });
    return Array.isArray(parent) ? parent : refuse(aboutField(toValue(path), 'its value is no list.'));
  };

  /** Takes `count` rows out at `index`, and puts these in. */
  const splice = (index: number, count: number, added: readonly { key: number; item: unknown }[]): void => {
    const list = madeList();
    catchUp();
    const items = added.map(({ item }) => item);
    known.keys.splice(index, count, ...added.map(({ key }) => key));
    known.items.splice(index, count, ...items);
    list.splice(index, count, ...items);
  };

  const newRow = (value: unknown): { key: number; item: unknown } => ({ key: ++lastKey, item: ownCopy(value) });
  const rowAt = (index: number): { key: number; item: unknown } => {
    catchUp();
    const key = known.keys[index] ?? refuse(aboutField(toValue(path), `it has no row ${index}.`));
    return { key, item: known.items[index] };
  };

  return {
    rows,
    fields: rows,
    prepend: (value) => splice(0, 0, [newRow(value)]),
    update: (index, value) => splice(index, 1, [{ key: rowAt(index).key, item: ownCopy(value) }]),
    push: (value) => splice(madeList().length, 0, [newRow(value)]),
    insert: (index, value) => splice(index, 0, [newRow(value)]),
    remove(index) {
      rowAt(index);
      splice(index, 1, []);
      void keepFocusIn(element.value);
    },
    move(from, to) {
      const [row] = [rowAt(from), rowAt(to)];
      splice(from, 1, []);
      splice(to, 0, [row]);
    },
    swap(a, b) {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const [first, last] = [rowAt(low), rowAt(high)];
      if (low === high) return;
      splice(high, 1, []);
      splice(low, 1, [last]);
      splice(high, 0, [first]);
    },
    replace: (items) => splice(0, madeList().length, items.map(newRow)),
  };
}
