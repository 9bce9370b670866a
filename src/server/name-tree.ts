/** The names that a form describes, as a tree of steps. One branch stands for every row of a list. */
import { aboutField, quote, refuse } from '../core/errors.js';
import { isToggle } from '../core/field-value.js';
import { nameSteps } from '../core/name-steps.js';
import { ensure } from '../core/objects.js';
import { isIndex } from '../core/paths.js';
import type { FieldMarkup, ListMarkup } from './markup-types.js';

/** Where a name ends, in any row. */
export class Slot {
  /** By the keys of the row that it is written in. */
  readonly variants = new Map<string, FieldMarkup>();
  /** What a row that is not in the markup has here. */
  pattern!: FieldMarkup;
  /** The list that it stands for each row of. */
  repeatsIn: ListMarkup | undefined;
  /** The slots of that list by which its rows can be counted. */
  columns: readonly Slot[] = [];

  constructor(
    /** With `ANY_ROW` for each key. */
    readonly steps: readonly string[],
    /** Which of the steps are keys of rows. */
    readonly positions: readonly number[],
  ) {}

  /** One control stands for as many as are sent. */
  get repeats(): boolean {
    return !!this.repeatsIn;
  }

  keysOf({ name }: FieldMarkup): string[] {
    const steps = nameSteps(name);
    return this.positions.map((position) => steps[position]!);
  }
}

export interface Row {
  list: ListMarkup;
  /** Its fields, but not those of the lists inside it. */
  slots: Slot[];
  /** The lists inside it. */
  lists: Branch[];
  /** The keys of the rows that are in the markup, outside a template. */
  written: Set<string>;
}

export interface Branch {
  readonly steps: readonly string[];
  readonly children: Map<string, Branch>;
  slot?: Slot;
  /** On a list: the branch of its rows. */
  rows?: Branch & { row: Row };
  /** On a list of fixed length whose items may be missing from a body: that length. */
  gappyLength?: number;
}

export const ANY_ROW = '*';

export function listSteps(name: string): string[] {
  return nameSteps(name.replace(/\[\]$/, '').replaceAll('[]', `.${ANY_ROW}`));
}

function newBranch(steps: readonly string[]): Branch {
  return { steps, children: new Map() };
}

export class NameTree {
  readonly root = newBranch([]);
  /** What is in no row. */
  readonly top: Pick<Row, 'slots' | 'lists'> = { slots: [], lists: [] };
  readonly slots: Slot[] = [];
  /** The fields of templates that are no list's row. */
  readonly leftOut: FieldMarkup[] = [];
  readonly #lists = new Map<string, ListMarkup>();
  readonly #byColumn = new Map<string, ListMarkup>();

  constructor(fields: readonly FieldMarkup[], lists: readonly ListMarkup[]) {
    // Outer lists first, as the name of an inner one has a key of theirs in it.
    for (const list of lists.toSorted((a, b) => a.name.length - b.name.length))
      this.#lists.set(this.#generalise(listSteps(list.name)).join('.'), list);
    for (const list of lists) for (const column of list.columns ?? []) this.#byColumn.set(column, list);
    const live = fields.filter(({ isTemplate }) => !isTemplate);
    for (const field of [...live, ...fields.filter(({ isTemplate }) => isTemplate)]) this.#add(field);
    for (const [key, { name }] of this.#lists) {
      const isUsed = ({ steps, repeats, positions }: Slot): boolean =>
        `${steps.join('.')}.`.startsWith(`${key}.`) && (repeats || positions.length > 0);
      if (!this.slots.some(isUsed))
        refuse(`${quote(name)} is to repeat, but the form has no field like "${name.replaceAll('[]', '[0]')}[0]".`);
    }
    this.#noteColumns();
    this.#noteGaps(this.root);
  }

  #generalise(written: readonly string[]): string[] {
    const steps: string[] = [];
    for (const step of written) steps.push(this.#lists.has(steps.join('.')) ? ANY_ROW : step);
    return steps;
  }

  /** `tags[]`, `rows[][qty]` and ASP.NET's `Lines.Index` are sent once for each row, under one name. */
  #repeatedIn(name: string): ListMarkup | undefined {
    const beside = this.#byColumn.get(name);
    if (beside) return beside;
    const [, list] = /^(.*?)(?:\[\]|\.[Ii]ndex$)/.exec(name) ?? [];
    return list === undefined ? undefined : this.#lists.get(this.#generalise(nameSteps(list)).join('.'));
  }

  #add(field: FieldMarkup): void {
    const written = nameSteps(field.name);
    const repeatsIn = this.#repeatedIn(field.name);
    const repeats = !!repeatsIn;
    const fixedFrom = repeats ? nameSteps(field.name.replace(/\[\].*|\.[Ii]ndex$/, '')).length : Infinity;
    const steps = this.#generalise(written).map((step, at) => (at >= fixedFrom ? written[at]! : step));
    const positions = steps.flatMap((step, at) => (step === ANY_ROW && at < fixedFrom ? at : []));
    if (field.isTemplate && !positions.length && !repeats) {
      if (!this.find(field.name)) this.leftOut.push(field);
      return;
    }

    let branch = this.root;
    let holder = this.top;
    steps.forEach((step, at) => {
      const below = steps.slice(0, at + 1);
      if (!positions.includes(at)) return void (branch = ensure(branch.children, step, () => newBranch(below)));
      if (!branch.rows) holder.lists.push(branch);
      const list = this.#lists.get(branch.steps.join('.'))!;
      const rows = (branch.rows ??= { ...newBranch(below), row: { list, slots: [], lists: [], written: new Set() } });
      const keys = positions.filter((position) => position <= at).map((position) => written[position]);
      if (!field.isTemplate) rows.row.written.add(keys.join('.'));
      branch = rows;
      holder = rows.row;
    });

    const slot = (branch.slot ??= new Slot(steps, positions));
    const key = slot.keysOf(field).join('.');
    if (!slot.pattern) for (const list of [holder.slots, this.slots]) list.push(slot);
    if (!slot.pattern || (field.isTemplate && positions.length)) slot.pattern = field;
    slot.repeatsIn = repeatsIn;
    if (field.isTemplate) return;
    const rival = slot.variants.get(key);
    if (rival) refuse(aboutField(field.name, `its value has no place beside that of "${rival.name}".`));
    slot.variants.set(key, field);
  }

  #noteColumns(): void {
    const byList = new Map<ListMarkup, Slot[]>();
    for (const slot of this.slots)
      if (slot.repeatsIn && slot.pattern.name.includes('[]')) ensure(byList, slot.repeatsIn, () => []).push(slot);
    // A row may have several boxes or options, or a hidden twin beside its box.
    const sendsOneForEachRow = ({ pattern: { controls } }: Slot): boolean =>
      !controls.some(isToggle) && controls[0]!.attribute('multiple') === null;
    for (const slots of byList.values()) {
      const columns = slots.length === 1 ? slots : slots.filter(sendsOneForEachRow);
      for (const slot of slots) slot.columns = columns;
    }
  }

  #noteGaps(branch: Branch): void {
    const maySendNothing = ({ slot, children }: Branch): boolean =>
      slot
        ? slot.pattern.controls.every((control) => isToggle(control) || control.disabled)
        : [...children.values()].every(maySendNothing);
    const indexes = [...branch.children.keys()].filter(isIndex).map(Number);
    const length = indexes.reduce((most, index) => Math.max(most, index + 1), 0);
    if (length > indexes.length || (length > 1 && [...branch.children.values()].some(maySendNothing)))
      branch.gappyLength = length;
    for (const child of [...branch.children.values(), ...(branch.rows ? [branch.rows] : [])]) this.#noteGaps(child);
  }

  /** The slot of a name in any row. */
  find(name: string): Slot | undefined {
    let branch: Branch | undefined = this.root;
    for (const step of listSteps(name)) branch = branch?.children.get(step) ?? branch?.rows;
    return branch?.slot;
  }
}
