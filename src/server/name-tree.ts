/** The names that a form describes, as a tree of steps. One branch stands for every row of a list. */
import { aboutField, quote, refuse } from '../core/errors.js';
import { isToggle } from '../core/field-value.js';
import { ensure, NONE } from '../core/objects.js';
import { isIndex } from '../core/paths.js';
import { nameSteps } from '../markup/name-steps.js';
import type { ControlMarkup, FieldMarkup, ListMarkup, TemplateSteps } from './markup-types.js';

export const ANY_ROW = '*';

/** Among the keys that a row has in the markup: it is a copy of the template. */
export const NEW_ROW = ANY_ROW;

/** Which of these steps are keys of rows. */
export function positionsIn(steps: readonly string[]): number[] {
  return steps.flatMap((step, at) => (step === ANY_ROW ? at : []));
}

export function nameInAnyRow(steps: readonly string[]): string {
  return steps.reduce((name, step) => (step === ANY_ROW ? `${name}[]` : `${name}.${step}`));
}

/** Where a name ends, in any row. */
export class Slot {
  /** All that the markup has here. */
  readonly fields: FieldMarkup[] = [];
  /** By the keys of the row that it is written in. */
  readonly variants = new Map<string, FieldMarkup>();
  /** For a column: the same for the template of its own list. */
  readonly templates = new Map<string, FieldMarkup>();
  /** What a row that is not in the markup has here. */
  pattern!: FieldMarkup;
  /** The list that it stands for each row of. */
  repeatsIn: ListMarkup | undefined;

  constructor(
    /** With `ANY_ROW` for each key. */
    readonly steps: readonly string[],
    /** Which of the steps are keys of rows. */
    readonly positions: readonly number[],
  ) {}

  /** As written, or in a row as `lines[].qty`, which is how the option `rules` takes it. */
  get name(): string {
    return this.positions.length ? nameInAnyRow(this.steps) : this.pattern.name;
  }

  keysOf({ name }: FieldMarkup): string[] {
    const steps = nameSteps(name);
    return this.positions.map((position) => steps[position]!);
  }
}

/** A list whose names have no keys: `item[]` and `qty[]` are each sent once for every row. */
export interface Columns {
  list: ListMarkup;
  steps: readonly string[];
  slots: Slot[];
  /** Those that send one value for each row, and not as many as it has boxes ticked or options chosen. */
  aligned: Slot[];
}

/** A row, or the form itself. */
export interface Holder {
  /** Its fields, but not those of the rows inside it. */
  slots: Slot[];
  lists: Branch[];
  columns: Columns[];
}

export interface Row extends Holder {
  list: ListMarkup;
  /** The keys of the rows that are in the markup, with those of the rows around them. */
  written: Set<string>;
  /** The keys of the saved rows, by those of the rows around them. */
  saved: Map<string, Set<string>>;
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

export function listSteps(name: string): string[] {
  return nameSteps(name.replace(/\[\]$/, '').replaceAll('[]', `.${ANY_ROW}`));
}

function newRow(list: ListMarkup): Row {
  return { list, slots: [], lists: [], columns: [], written: new Set(), saved: new Map() };
}

function newBranch(steps: readonly string[]): Branch {
  return { steps, children: new Map() };
}

/** The keys that the markup has for the rows around something. */
function sourceOf(
  written: readonly string[],
  positions: readonly number[],
  templateSteps: TemplateSteps = NONE,
): string[] {
  return positions.map((position) => (templateSteps.includes(position) ? NEW_ROW : written[position]!));
}

function sendsOneForEachRow({ fields }: Slot): boolean {
  const isOne = (control: ControlMarkup): boolean => !isToggle(control) && control.attribute('multiple') === null;
  return fields.every(({ name, controls }) => name.includes('[]') && controls.every(isOne));
}

export class NameTree {
  readonly root = newBranch([]);
  /** What is in no row. */
  readonly top: Holder = { slots: [], lists: [], columns: [] };
  readonly slots: Slot[] = [];
  /** The fields of templates that are no list's row. */
  readonly leftOut: FieldMarkup[] = [];
  /** By their steps. */
  readonly #lists = new Map<string, ListMarkup>();
  /** A list inside a list is written once for each row around it: by the keys of that row. */
  readonly #copies = new Map<ListMarkup, Map<string, ListMarkup>>();
  readonly #byColumn = new Map<string, ListMarkup>();
  readonly #columns: Columns[] = [];

  constructor(fields: readonly FieldMarkup[], lists: readonly ListMarkup[]) {
    // Outer lists first, as the name of an inner one has a key of theirs in it.
    for (const list of lists.toSorted((a, b) => a.name.length - b.name.length))
      this.#lists.set(this.#stepsOf(list).join('.'), list);
    for (const list of lists) {
      const steps = this.#stepsOf(list);
      const usual = this.#lists.get(steps.join('.'))!;
      const source = sourceOf(listSteps(list.name), positionsIn(steps), list.templateSteps);
      if (list.limits) ensure(this.#copies, usual, () => new Map<string, ListMarkup>()).set(source.join('.'), list);
      for (const column of list.columns ?? []) this.#byColumn.set(column, usual);
    }
    const live = fields.filter(({ isTemplate }) => !isTemplate);
    for (const field of [...live, ...fields.filter(({ isTemplate }) => isTemplate)]) this.#add(field);
    for (const [key, { name }] of this.#lists) {
      const isUsed = ({ steps, repeatsIn, positions }: Slot): boolean =>
        `${steps.join('.')}.`.startsWith(`${key}.`) && (!!repeatsIn || positions.length > 0);
      if (!this.slots.some(isUsed))
        refuse(`${quote(name)} is to repeat, but the form has no field like "${name.replaceAll('[]', '[0]')}[0]".`);
    }
    for (const columns of this.#columns) columns.aligned = columns.slots.filter(sendsOneForEachRow);
    this.#noteGaps(this.root);
  }

  #stepsOf({ name }: ListMarkup): string[] {
    return this.#generalise(listSteps(name));
  }

  /** A `<v-rows>` as the row with these keys has it. */
  listIn(list: ListMarkup, source: readonly string[]): ListMarkup | undefined {
    return this.#copies.get(list)?.get(source.join('.'));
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

    const { isTemplate, templateSteps = NONE } = field;
    // What any other template holds is only a pattern.
    const hasRow = !isTemplate || templateSteps.length > 0;
    const source = sourceOf(written, positions, templateSteps);
    let branch = this.root;
    let holder = this.top;
    steps.forEach((step, at) => {
      const below = steps.slice(0, at + 1);
      const depth = positions.indexOf(at);
      if (depth < 0) return void (branch = ensure(branch.children, step, () => newBranch(below)));
      if (!branch.rows) holder.lists.push(branch);
      const list = this.#lists.get(branch.steps.join('.'))!;
      const { row } = (branch.rows ??= { ...newBranch(below), row: newRow(list) });
      if (hasRow) row.written.add(source.slice(0, depth + 1).join('.'));
      if (hasRow && source[depth] !== NEW_ROW)
        ensure(row.saved, source.slice(0, depth).join('.'), () => new Set<string>()).add(source[depth]!);
      branch = branch.rows;
      holder = row;
    });

    const slot = (branch.slot ??= new Slot(steps, positions));
    if (!slot.pattern) {
      for (const list of [holder.slots, this.slots]) list.push(slot);
      slot.repeatsIn = repeatsIn;
      if (repeatsIn) this.#columnsOf(repeatsIn, holder).slots.push(slot);
    }
    if (!slot.pattern || (isTemplate && positions.length)) slot.pattern = field;
    slot.fields.push(field);
    if (!hasRow) return;
    const place = templateSteps.every((step) => positions.includes(step)) ? slot.variants : slot.templates;
    const rival = place.get(source.join('.'));
    if (rival && !isTemplate) refuse(aboutField(field.name, `its value has no place beside that of "${rival.name}".`));
    place.set(source.join('.'), field);
  }

  #columnsOf(list: ListMarkup, holder: Holder): Columns {
    const known = holder.columns.find((each) => each.list === list);
    if (known) return known;
    const columns = { list, steps: this.#stepsOf(list), slots: [], aligned: [] };
    for (const all of [holder.columns, this.#columns]) all.push(columns);
    return columns;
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
