/** The fields and lists of a form as members of its values: what each holds, and when it is there. */
import { isToggle } from '../../core/field-value.js';
import { ensure, NONE } from '../../core/objects.js';
import { isIndex } from '../../core/paths.js';
import { nameSteps } from '../../markup/name-steps.js';
import type { FormPlan } from '../form-plan.js';
import type { FieldMarkup, ListMarkup, SectionMarkup } from '../markup-types.js';
import { ANY_ROW, type Branch, type Holder, listSteps, positionsIn, type Row, Slot } from '../name-tree.js';
import { idsAmong } from '../saved-rows.js';
import { conditionSchema, operandSchema } from './conditions.js';
import { allOf, anyOf, areAlike, itemCounts, type JsonSchema } from './keywords.js';
import { type Described, FieldDescriber } from './values.js';

/** It is there while `schema` holds for the form, or for the row at the first `depth` steps. */
export interface Conditional {
  depth: number;
  schema: JsonSchema;
}

/** `unknown` where the schema cannot say. */
export type Presence = 'always' | 'never' | 'unknown' | Conditional;

export interface Member extends Described {
  presence: Presence;
}

const startsWith = (steps: readonly string[], start: readonly string[]): boolean =>
  start.every((step, at) => step === steps[at] || step === ANY_ROW || steps[at] === ANY_ROW);

/** Django's `form-0-name` is one key of the values. */
export const isFlat = ({ pattern }: Slot): boolean => !/[.[\]]/.test(pattern.name);

export function pathOfSlot(slot: Slot): readonly string[] {
  return isFlat(slot) ? [slot.pattern.name] : slot.steps;
}

export class Members {
  readonly #plan: FormPlan;
  readonly #bySlot = new Map<Slot, Member>();
  /** The slots whose conditions are being followed. One that comes up again depends on itself. */
  readonly #open = new Set<Slot>();
  readonly #holders = new Map<Slot, Holder | Row>();
  /** By the steps of each list. */
  readonly #lists = new Map<string, Branch>();

  constructor(plan: FormPlan) {
    this.#plan = plan;
    const visit = (holder: Holder): void => {
      for (const slot of holder.slots) this.#holders.set(slot, holder);
      for (const branch of holder.lists) {
        this.#lists.set(branch.steps.join('.'), branch);
        visit(branch.rows!.row);
      }
    };
    visit(plan.tree.top);
  }

  listAt(steps: readonly string[]): Branch | undefined {
    return this.#lists.get(steps.join('.'));
  }

  /** The rows of a `<v-rows>` are numbered from 0, unless ASP.NET's `Index` makes an object of them. */
  isArray(steps: readonly string[]): boolean {
    const branch = this.listAt(steps);
    return !!branch?.rows!.row.list.limits && !branch.children.size;
  }

  /** Whether a condition can name the place at these steps, from a row at the first `depth` of them. */
  #canReach(steps: readonly string[], depth: number): boolean {
    return steps.every((step, at) =>
      step === ANY_ROW
        ? at < depth || this.isArray(steps.slice(0, at))
        : !at || (!isIndex(step) && !this.listAt(steps.slice(0, at))),
    );
  }

  /** Without those around its list, which show or hide the whole list. */
  #ownSections(steps: readonly string[], sections: readonly SectionMarkup[]): SectionMarkup[] {
    const isAround = ({ name }: ListMarkup): boolean =>
      steps[listSteps(name).length] === ANY_ROW && startsWith(steps, listSteps(name));
    const ofLists = this.#plan.markup.lists.filter(isAround).flatMap((list) => list.sections ?? NONE);
    return sections.filter((section) => !ofLists.includes(section));
  }

  #presenceUnder(all: readonly SectionMarkup[], slot: Slot, markup: FieldMarkup, path: readonly string[]): Presence {
    const sections = this.#ownSections(slot.steps, all);
    if (!sections.length) return 'always';
    const keys = slot.keysOf(markup);
    const depths = new Set<number>();
    const schemas = sections.map(({ condition }) => {
      const ofOperands = condition.operands.map((operand) => {
        const key = this.#plan.keyFrom({ slot, markup, keys }, operand.name);
        const other = this.#plan.tree.find(key)!;
        const depth = (other.positions.at(-1) ?? -1) + 1;
        const isInOwnRow =
          other.steps.slice(0, depth).join() === slot.steps.slice(0, depth).join() &&
          other.positions.every((position, at) => nameSteps(key)[position] === keys[at]);
        if (!isInOwnRow || this.#open.has(other) || (depth && isFlat(other))) return undefined;
        const { where, presence } = this.of(other);
        depths.add(depth);
        if (!where || presence === 'unknown' || !this.#canReach(pathOfSlot(other), depth)) return undefined;
        return operandSchema(operand, pathOfSlot(other).slice(depth), where(operand));
      });
      return ofOperands.every((each) => !!each) ? conditionSchema(condition, ofOperands) : undefined;
    });
    const [depth = 0] = depths;
    const canBeSaid = depths.size === 1 && schemas.every((each) => !!each) && this.#canReach(path, depth);
    return canBeSaid ? { depth, schema: allOf(schemas) } : 'unknown';
  }

  #presenceOf(slot: Slot, field: FieldMarkup): Presence {
    const enabled = field.controls.filter(({ disabled }) => !disabled);
    const visible = field.controls.filter(({ type }) => type !== 'hidden');
    if (!enabled.length) return 'never';
    // A hidden twin may send the value of a disabled control.
    const isLocked = visible.length > 0 && visible.every(({ disabled }) => disabled);
    const orders = enabled.map(({ sections }) => sections.map(({ order }) => order));
    if (isLocked || !areAlike(orders) || enabled.some(({ mayBeLeftOut }) => mayBeLeftOut)) return 'unknown';
    const presence = this.#presenceUnder(enabled[0]!.sections, slot, field, pathOfSlot(slot));
    return presence !== 'always' && isFlat(slot) && slot.positions.length ? 'unknown' : presence;
  }

  #describeField(slot: Slot, field: FieldMarkup): Member {
    const describer = new FieldDescriber(this.#plan, field);
    const { controls } = field;
    const presence = this.#presenceOf(slot, field);
    if (presence === 'never')
      return { schema: {}, unchecked: NONE, allKeys: describer.undescribed().allKeys, presence };
    const isUniform =
      areAlike(controls.map(({ sections, mayBeLeftOut }) => [sections.map(({ order }) => order), !!mayBeLeftOut])) &&
      controls.some(
        ({ type, disabled }) => !disabled && (type !== 'hidden' || controls.every((each) => each.type === type)),
      );
    const value = isUniform ? describer.describe() : describer.undescribed();
    const hasConditionalOptions = controls.some(({ conditionalOptions }) => conditionalOptions?.length);
    return hasConditionalOptions ? { ...value, unchecked: value.allKeys, presence } : { ...value, presence };
  }

  /** A column such as `qty[]` has an item for each row. */
  #describeColumn(slot: Slot): Member {
    const list = slot.repeatsIn!;
    const describers = slot.fields.map((field) => new FieldDescriber(this.#plan, field));
    const each = describers.map((describer) => describer.items());
    const allKeys = describers.flatMap((describer) => describer.undescribed().allKeys);
    const isPlain =
      slot.pattern.name.includes('[]') &&
      slot.fields.every(({ controls }) =>
        controls.every((control) => !isToggle(control) && control.sections.length === (list.sections?.length ?? 0)),
      );
    if (!isPlain || !each.every((one) => !!one))
      return { schema: {}, unchecked: allKeys, allKeys, presence: 'unknown' };
    const items = each.flatMap((one) => one.items);
    const { min = 0, max = Infinity } = (!slot.positions.length && list.limits) || {};
    const schema = { type: 'array', items: anyOf(items), ...itemCounts(min, max) };
    // No schema can say that two columns are equally long.
    const isAlone = this.#holders.get(slot)!.columns.find((columns) => columns.list === list)!.slots.length === 1;
    const isExact = isAlone && areAlike(items) && slot.fields.every(({ controls }) => controls[0]!.type !== 'hidden');
    const presence = slot.positions.length ? 'unknown' : this.#presenceOf(slot, slot.pattern);
    return { schema, unchecked: isExact ? each.flatMap((one) => one.unchecked) : allKeys, allKeys, presence };
  }

  /** Saved rows may each have other markup, and the schema does not know which row is which. */
  #describe(slot: Slot): Member {
    if (slot.repeatsIn) return this.#describeColumn(slot);
    const each = slot.fields.map((field) => this.#describeField(slot, field));
    const holder = this.#holders.get(slot)!;
    const rows = Math.max(
      'saved' in holder ? holder.written.size : 0,
      ...holder.slots.map(({ fields, repeatsIn }) => (repeatsIn ? 0 : fields.length)),
    );
    const isInEachRow = !slot.positions.length || slot.fields.length >= rows;
    const hidden = holder.slots.filter(({ fields }) =>
      fields.every(({ controls }) => controls.every(({ type }) => type === 'hidden')),
    );
    const isId =
      'saved' in holder && holder.saved.size > 0 && idsAmong(hidden, ({ steps }) => steps.at(-1)!).includes(slot);
    const allKeys = each.flatMap((one) => one.allKeys);
    const isOneSchema = areAlike(each.map(({ schema }) => schema));
    return {
      schema: anyOf(each.filter(({ presence }) => presence !== 'never').map(({ schema }) => schema)),
      unchecked: isOneSchema ? [...each.flatMap((one) => one.unchecked), ...(isId ? ['unexpected'] : NONE)] : allKeys,
      allKeys,
      where: isOneSchema ? each[0]!.where : undefined,
      presence: isInEachRow && areAlike(each.map(({ presence }) => presence)) ? each[0]!.presence : 'unknown',
    };
  }

  of(slot: Slot): Member {
    return ensure(this.#bySlot, slot, () => {
      this.#open.add(slot);
      const member = this.#describe(slot);
      this.#open.delete(slot);
      return member;
    });
  }

  presenceOfList({ steps, rows }: Branch): Presence {
    const { list } = rows!.row;
    const outer = positionsIn(steps).map((position) => this.listAt(steps.slice(0, position))!.rows!.row);
    // A saved row has its own copy of an inner list, or none.
    if (outer.some(({ saved }) => saved.size) || list.disabled) return 'unknown';
    const markup = { name: list.name, controls: NONE };
    return this.#presenceUnder(list.sections ?? NONE, new Slot(steps, positionsIn(steps)), markup, steps);
  }
}
