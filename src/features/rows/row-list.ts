/** One `<v-rows>`: its rows, its limits, and how both follow the form's values. */
import { childOf, isRecord } from '../../core/data.js';
import { resolveMessage } from '../../core/messages.js';
import { keyOfName, type Path, pathOf } from '../../core/paths.js';
import type { Failure } from '../../core/types.js';
import { descendants, isForm, languageOf } from '../../dom/nodes.js';
import { isIdField, ListName, type NameInRow } from '../../markup/list-name.js';
import { managementNames } from '../../markup/management-form.js';
import { readRowLimits, rowCountFailure, rowHeading, type RowLimits } from '../../markup/row-messages.js';
import { type ListValues, listValuesFor } from './list-values.js';
import { findAmong, type Row, rowAt, RowMarkup } from './row-markup.js';

export interface RowsElement extends HTMLElement {
  name?: string;
  for?: string;
  label?: string;
  min?: number | string;
  max?: number | string;
}

/** A hidden input that each row of a list with no keys has, as `id[]` beside `item[]`. */
export interface HiddenColumn {
  path: Path;
  /** What a new row has there. */
  blank: string;
}

function idKeyOf(item: unknown): string | undefined {
  return isRecord(item) ? Object.keys(item).find((rest) => isIdField({ rest })) : undefined;
}

function idOf(item: unknown): string | undefined {
  const key = idKeyOf(item);
  return key && String(childOf(item, key));
}

/** Drops an empty id from a row. A new row has one only if it was first shown in the controls of a saved row. */
export function withoutBlankId(item: unknown): unknown {
  if (idOf(item) !== '') return item;
  return Object.fromEntries(Object.entries(item as object).filter(([key]) => key !== idKeyOf(item)));
}

export class RowList {
  readonly element: RowsElement;
  readonly markup: RowMarkup;
  #name: ListName;
  readonly #hasIndexInput: boolean;
  /** The rows that the server rendered, by their ids. Each comes back when the values have its id again. */
  readonly #written = new Map<string, Row>();
  readonly #shownIds = new WeakMap<Row, string | undefined>();
  /** The rows that Django's management form counts as saved. */
  readonly #saved = new Set<Row>();

  constructor(element: RowsElement, template: HTMLTemplateElement, container: HTMLElement) {
    this.element = element;
    this.#name = new ListName(element.name!);
    this.#hasIndexInput = !!template.content.querySelector('[name$=".index" i]');
    this.markup = new RowMarkup(template, container, {
      name: () => this.name,
      depth: () => this.depth,
      heading: (index) => rowHeading(element.label, index, languageOf(element)),
    });
  }

  start(): void {
    if (!this.depth) this.markup.takeInStrayTwins();
    this.markup.adopt();
    for (const row of this.rows) if (row.id) this.#written.set(row.id, row);
    for (const row of this.rows.slice(0, Number(this.#managementInput('saved')?.value ?? 0))) this.#saved.add(row);
  }

  /** The name of an inner list changes with the key of the row around it. */
  get name(): ListName {
    const text = this.element.name?.replace(/\[\]$/, '') ?? '';
    return text === this.#name.text ? this.#name : (this.#name = new ListName(text));
  }

  get depth(): number {
    let depth = 0;
    for (let node: Node | null = this.element; node; node = isForm(node.parentNode) ? null : node.parentNode)
      if (rowAt(node)) depth++;
    return depth;
  }

  /** The keys of the list in the values: one, or one for each column. */
  get keys(): string[] {
    return [this.name, ...this.markup.otherColumns].map(({ text }) => keyOfName(text));
  }

  get spelling(): NameInRow['spelling'] {
    return this.markup.pattern!.spelling;
  }

  get values(): ListValues {
    return listValuesFor(this.name, this.markup.pattern!, this.markup.otherColumns);
  }

  get rows(): readonly Row[] {
    return this.markup.rows;
  }

  get limits(): RowLimits {
    return readRowLimits(this.element.min, this.element.max);
  }

  /** What would be wrong with so many rows. */
  failureAt(count: number): Failure | undefined {
    const failure = rowCountFailure(count, this.limits);
    if (!failure) return undefined;
    const name = this.name.text;
    const literal = resolveMessage(failure, { name, label: this.element.label, locale: languageOf(this.element) });
    return { key: failure.key, literal, about: keyOfName(name), name };
  }

  /** Django takes the first rows for the saved ones, so a new row cannot go among them. */
  canMove(from: number, to: number): boolean {
    const [row, other] = [this.rows[from], this.rows[to]];
    return !!row && !!other && this.#saved.has(row) === this.#saved.has(other);
  }

  /** A row for each of these items. A row stays with its id, and so keeps its focus and its marks. */
  rowsFor(items: readonly unknown[], keyOf: (item: unknown) => string | undefined): Row[] {
    const known = new Map([...this.rows.map((row) => [this.#shownIds.get(row), row] as const), ...this.#written]);
    // A row whose controls are all disabled is not in the values.
    const ids = items.map(
      (item, at) => (item === undefined ? this.rows[at]?.id : (keyOf(item) ?? idOf(item))) || undefined,
    );
    const kept = ids.map((id, at) => (id && ids.indexOf(id) === at ? known.get(id) : undefined));
    const taken = new Set(kept);
    const spare = this.rows.filter((row) => !row.id && !taken.has(row));
    // Rows that have shown no id are reused first: a new row gains an id when it is saved, and should keep its
    // controls.
    spare.sort((a, b) => Number(!!this.#shownIds.get(a)) - Number(!!this.#shownIds.get(b)));
    return ids.map((id, at) => {
      const row = kept[at] ?? spare.shift() ?? this.markup.stamp();
      this.#shownIds.set(row, id);
      return row;
    });
  }

  /** The hidden columns of this list, if the field with this key is one of its columns. */
  hiddenColumnsBeside(key: string): HiddenColumn[] {
    if (this.spelling !== 'keyless' || !this.keys.some((own) => `${key}.`.startsWith(`${own}.`))) return [];
    const controls = this.markup.inTemplate('[name*="[]"]') as HTMLInputElement[];
    const isHidden = ({ name }: HTMLInputElement): boolean =>
      controls.every((control) => control.name !== name || control.type === 'hidden');
    return controls.filter(isHidden).map(({ name, value }) => ({ path: pathOf(name), blank: value }));
  }

  /** These rows, and as many new ones as `min` asks for. */
  padded(rows: readonly Row[]): Row[] {
    return [...rows, ...Array.from({ length: this.limits.min - rows.length }, () => this.markup.stamp())];
  }

  #managementInput(which: 'total' | 'saved'): HTMLInputElement | undefined {
    if (this.spelling !== 'flat') return undefined;
    const name = managementNames(this.name.text)[which];
    const scope = this.element.closest('form') ?? (this.element.getRootNode() as ParentNode & Node);
    return [...descendants(scope, 'input[type=hidden]')].find(
      (input): input is HTMLInputElement => input.getAttribute('name') === name,
    );
  }

  /** Keeps Django's management form, and ASP.NET's `Lines.Index`, in step. */
  updateManagementForm(): void {
    for (const { nodes, key } of this.#hasIndexInput ? this.rows : [])
      for (const input of findAmong(nodes, 'input[type=hidden]') as HTMLInputElement[])
        if (this.name.isIndexInput(input.name) && input.value !== key) input.value = key;

    const firstNew = this.rows.findIndex((row) => !this.#saved.has(row));
    const counts = { total: this.rows.length, saved: firstNew < 0 ? this.rows.length : firstNew };
    for (const which of ['total', 'saved'] as const) {
      const input = this.#managementInput(which);
      if (input && input.value !== String(counts[which])) input.value = String(counts[which]);
    }
  }
}
