/**
 * A form's values as a JSON Schema. It refuses no values that `validate` gives as valid, and passes none that `validate`
 * refuses, but for the checks in `x-unchecked`. So wherever it cannot be exact, it is looser, and lists what it leaves out.
 */
import { ensure, NONE } from '../../core/objects.js';
import { isIndex } from '../../core/paths.js';
import { cutAtSteps } from '../../markup/name-steps.js';
import type { FormPlan } from '../form-plan.js';
import type { ListMarkup } from '../markup-types.js';
import { ANY_ROW, type Holder, nameInAnyRow, type Slot } from '../name-tree.js';
import { takesNullAsGap } from '../read-body.js';
import { having, lacking } from './conditions.js';
import { allOf, anyOf, itemCounts, type JsonSchema } from './keywords.js';
import { isFlat, Members, pathOfSlot, type Presence } from './members.js';
import { literal } from './patterns.js';

export type { JsonSchema };

/** A place in the values. */
class Place {
  readonly children = new Map<string, Place>();
  slot: Slot | undefined;
  /** For the form and for each row: by the JSON of a condition, the paths that are there while it holds. */
  readonly conditions = new Map<string, (readonly string[])[]>();

  constructor(readonly steps: readonly string[]) {}

  at([step, ...rest]: readonly string[]): Place {
    return step === undefined ? this : ensure(this.children, step, () => new Place([...this.steps, step])).at(rest);
  }

  get slots(): Slot[] {
    return [...(this.slot ? [this.slot] : NONE), ...[...this.children.values()].flatMap((child) => child.slots)];
  }
}

/** The key of a row of `repeat`, where those are no indexes. */
const ROW_KEY = { type: 'string', pattern: '^[^.\\[\\]]{1,100}$', not: { const: '__proto__' } };

class SchemaWriter {
  readonly #members: Members;
  readonly #root = new Place(NONE);
  readonly #unchecked = new Map<string, Set<string>>();
  /** Django's rows, by a pattern for their keys. */
  readonly #flatRows: [pattern: string, schema: JsonSchema][] = [];
  readonly #presenceOfLists = new Map<Place, Presence>();

  constructor(plan: FormPlan) {
    this.#members = new Members(plan);
    for (const slot of plan.tree.slots) this.#addField(slot);
    this.#addLists(plan.tree.top);
  }

  leaveOut(name: string, keys: Iterable<string>): void {
    for (const key of keys) ensure(this.#unchecked, name, () => new Set<string>()).add(key);
  }

  #leaveOutAll(slots: readonly Slot[]): void {
    for (const slot of slots) this.leaveOut(slot.name, this.#members.of(slot).allKeys);
  }

  #leaveOutCount({ name, limits }: ListMarkup, steps: readonly string[]): void {
    const keys = [...(limits?.min ? ['min_rows'] : NONE), ...(limits && limits.max < Infinity ? ['max_rows'] : NONE)];
    this.leaveOut(steps.includes(ANY_ROW) ? nameInAnyRow(steps) : name, keys);
  }

  #leaveOutRow({ slots, lists, columns }: Holder): void {
    this.#leaveOutAll(slots);
    for (const { list, steps } of columns) this.#leaveOutCount(list, steps);
    for (const { rows, steps } of lists) this.#leaveOutCount(rows!.row.list, steps);
  }

  #addCondition(presence: Presence, path: readonly string[]): void {
    if (typeof presence === 'string') return;
    const { conditions } = this.#root.at(path.slice(0, presence.depth));
    ensure(conditions, JSON.stringify(presence.schema), () => []).push(path.slice(presence.depth));
  }

  #titled(slot: Slot): JsonSchema {
    const { label } = slot.pattern;
    return { ...(label && { title: label }), ...this.#members.of(slot).schema };
  }

  #addField(slot: Slot): void {
    const { presence, unchecked } = this.#members.of(slot);
    if (presence === 'never') return;
    this.leaveOut(slot.name, unchecked);
    if (isFlat(slot) && slot.positions.length) {
      const pattern = `^${cutAtSteps(slot.pattern.name, slot.positions).map(literal).join('[0-9]+')}$`;
      this.#flatRows.push([pattern, this.#titled(slot)]);
      // No schema can say that such a row is whole.
      return this.#leaveOutAll([slot]);
    }
    if (presence === 'unknown') this.#leaveOutAll([slot]);
    this.#root.at(pathOfSlot(slot)).slot = slot;
    this.#addCondition(presence, pathOfSlot(slot));
  }

  #addLists({ lists, columns }: Holder): void {
    for (const { list, steps, slots } of columns)
      if (slots.some((slot) => this.#members.of(slot).presence === 'unknown')) this.#leaveOutCount(list, steps);
    for (const branch of lists) {
      const { row } = branch.rows!;
      this.#addLists(row);
      // A gap in the values must pass, and is taken for an empty row when it is sent back.
      if (!row.list.limits && !takesNullAsGap(row)) this.#leaveOutRow(row);
      const inValues = row.slots.filter((slot) => this.#members.of(slot).presence !== 'never');
      if (row.slots.some(isFlat) || (!inValues.length && !row.lists.length)) {
        this.#leaveOutCount(row.list, branch.steps);
        continue;
      }
      // A row with no values, as a locked one is, counts and is not in the list.
      const hasWholeRows = inValues.some((slot) => !slot.repeatsIn && this.#members.of(slot).presence === 'always');
      const presence = hasWholeRows ? this.#members.presenceOfList(branch) : 'unknown';
      const place = this.#root.at(branch.steps);
      this.#presenceOfLists.set(place, presence);
      this.#addCondition(presence, branch.steps);
      if (presence === 'unknown' || !this.#members.isArray(branch.steps)) this.#leaveOutCount(row.list, branch.steps);
    }
  }

  #isAlwaysThere(place: Place): boolean {
    const presence = place.slot ? this.#members.of(place.slot).presence : this.#presenceOfLists.get(place);
    return presence ? presence === 'always' : [...place.children.values()].some((child) => this.#isAlwaysThere(child));
  }

  #list(place: Place, rows: Place): JsonSchema {
    const { limits } = this.#members.listAt(place.steps)!.rows!.row.list;
    const row = this.#schemaAt(rows);
    if (this.#members.isArray(place.steps)) {
      const { min, max, label } = limits!;
      const isCounted = this.#presenceOfLists.get(place) !== 'unknown';
      return { ...(label && { title: label }), type: 'array', items: row, ...(isCounted && itemCounts(min, max)) };
    }
    // The rows of `repeat` keep their keys: as a list with gaps, or as an object.
    const beside = [...place.children].filter(([step]) => step !== ANY_ROW);
    this.#leaveOutAll(beside.flatMap(([, child]) => child.slots));
    const properties = Object.fromEntries(beside.map(([step, child]) => [step, this.#schemaAt(child)]));
    return anyOf([
      { type: 'array', items: limits ? row : anyOf([row, { type: 'null' }]) },
      { type: 'object', ...(beside.length > 0 && { properties }), propertyNames: ROW_KEY, additionalProperties: row },
    ]);
  }

  /** Names like `phones[0]` and `phones[1]`, with no list to repeat them. */
  #fixedList(place: Place): JsonSchema {
    const items = [...place.children.keys()].map((_, at) => place.children.get(`${at}`));
    if (items.length && items.every((item) => !!item && this.#isAlwaysThere(item))) {
      const prefixItems = items.map((item) => this.#schemaAt(item!));
      return { type: 'array', prefixItems, minItems: items.length, maxItems: items.length };
    }
    this.#leaveOutAll(place.slots);
    return {};
  }

  #object({ children, conditions }: Place): JsonSchema {
    const required = [...children].flatMap(([step, child]) => (this.#isAlwaysThere(child) ? step : NONE));
    const ofConditions = [...conditions].map(([condition, paths]) => ({
      if: JSON.parse(condition) as JsonSchema,
      then: allOf(paths.map((path) => having(path))),
      else: allOf(paths.map((path) => lacking(path) as JsonSchema)),
    }));
    return {
      type: 'object',
      properties: Object.fromEntries([...children].map(([step, child]) => [step, this.#schemaAt(child)])),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
      ...allOf(ofConditions),
    };
  }

  #schemaAt(place: Place): JsonSchema {
    const rows = place.children.get(ANY_ROW);
    if (place.slot) return this.#titled(place.slot);
    if (rows && this.#members.listAt(place.steps)) return this.#list(place, rows);
    return [...place.children.keys()].every(isIndex) ? this.#fixedList(place) : this.#object(place);
  }

  write(): JsonSchema {
    const root = this.#object(this.#root);
    return {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      ...root,
      ...(this.#flatRows.length > 0 && { patternProperties: Object.fromEntries(this.#flatRows) }),
      ...(this.#unchecked.size > 0 && {
        'x-unchecked': Object.fromEntries([...this.#unchecked].map(([name, keys]) => [name, [...keys]])),
      }),
    };
  }
}

/** With `hasSchema`, the form also has a schema of the app's, which may refuse any field. */
export function jsonSchemaOf(plan: FormPlan, { hasSchema }: { hasSchema: boolean }): JsonSchema {
  const writer = new SchemaWriter(plan);
  for (const name of hasSchema ? ['', ...plan.tree.slots.map((slot) => slot.name)] : NONE)
    writer.leaveOut(name, ['schema']);
  return writer.write();
}
