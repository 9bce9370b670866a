/** All that can be worked out for a form before any body is seen. */
import { aboutField, quote, refuse, report } from '../core/errors.js';
import { conversionOf } from '../core/field-value.js';
import { naming } from '../core/judge.js';
import { ensure, isPlain, NONE, own, toList } from '../core/objects.js';
import { keyOfName, type Path, pathOf } from '../core/paths.js';
import { registry } from '../core/registry.js';
import {
  attributeRuleNames,
  definitionOf,
  listRules,
  requiringAnyOf,
  rulesIn,
  type RuleUse,
} from '../core/rule-list.js';
import type { InlineRule, Messages, Rules } from '../core/types.js';
import { cutAtSteps, joinPieces, nameSteps } from '../markup/name-steps.js';
import type { ControlMarkup, FieldMarkup, FormMarkup, Wording } from './markup-types.js';
import { ANY_ROW, listSteps, NameTree, type Slot } from './name-tree.js';
import type { BodyForm } from './read-body.js';

export interface PlanOptions {
  /** Rules that the page gives as properties, by name. `rows[].qty` is that field in each row. A name that the markup lacks adds a text field. */
  rules?: Readonly<Record<string, Rules>>;
  /** Messages that the page gives as properties, by name. */
  messages?: Readonly<Record<string, Messages>>;
  /** Lists whose rows the page adds and removes: with `['rows']`, `rows[0].qty` stands for any key. */
  repeat?: readonly string[];
  /** What answers each address of a `remote` rule, as the server never fetches. */
  remote?: Readonly<Record<string, InlineRule>>;
}

/** A row of a body, or the body itself. */
export interface SentRow {
  outer?: SentRow;
  /** Its own and those of the rows around it, as they were sent. */
  keys: readonly string[];
  /** The same as they are in the markup. */
  source: readonly string[];
}

/** One field to check: in a row, or in none. */
export interface FieldInstance {
  markup: FieldMarkup;
  /** Those that have sent it. A column has one for each row. */
  controls: readonly ControlMarkup[];
  slot: Slot;
  name: string;
  /** Its steps, joined, as the body's values are keyed. */
  key: string;
  path: Path;
  /** The keys of the rows that it is in. */
  keys: readonly string[];
  row?: SentRow;
  /** It is a row's id, and no use of the form gives it that value. */
  isForged?: boolean | undefined;
}

const LOOSE_TEXT = { type: 'custom', value: '', disabled: false, barred: false, sections: NONE, attribute: () => null };

function isFor(given: string, { name }: FieldMarkup): boolean {
  const [pattern, steps] = [listSteps(given), nameSteps(name)];
  const fits = pattern.length === steps.length && pattern.every((step, at) => step === ANY_ROW || step === steps[at]);
  return fits || keyOfName(given) === keyOfName(name);
}

export class FormPlan implements BodyForm {
  readonly markup: FormMarkup;
  readonly tree: NameTree;
  readonly maxFields: number;
  readonly keysByName = new Map<string, string>();
  readonly buttonNames: ReadonlySet<string>;
  /** The fields that are in no row. */
  readonly fixed: readonly FieldInstance[];
  readonly hasSections: boolean;
  /** Valid values are all that `renderForm` needs: it has no rows, no local number, and no hidden input that shares its name. */
  readonly isToldByValues: boolean;
  readonly #givenRules = new Map<FieldMarkup, Rules[]>();
  readonly #givenMessages = new Map<FieldMarkup, Messages>();
  readonly #pieces = new Map<FieldMarkup, string[]>();
  #uses = new Map<Wording, readonly RuleUse[]>();
  readonly #remote: PlanOptions['remote'];
  /** Answers for any other address, in a plan that is only described. */
  readonly #anyRemote: InlineRule | undefined;
  #ruleCount = 0;
  readonly #reported = new Set<string>();

  constructor(
    markup: FormMarkup,
    { rules = {}, messages = {}, repeat = NONE, remote }: PlanOptions,
    maxFields: number,
    anyRemote?: InlineRule,
  ) {
    const { fields, buttons } = (this.markup = markup);
    const lists = [...repeat.map((name) => ({ name })), ...markup.lists];
    const written = new NameTree(fields, lists);
    for (const name of Object.keys(rules)) {
      if (written.find(name) || fields.some((field) => !field.isTemplate && isFor(name, field))) continue;
      if (/\[\]./.test(name)) refuse(aboutField(name, 'the form has no rows with such a field.'));
      const inTemplate = fields.find((field) => isFor(name, field));
      if (inTemplate) inTemplate.isTemplate = false;
      else fields.push({ name, controls: [LOOSE_TEXT] });
    }
    this.tree = new NameTree(fields, lists);
    this.maxFields = maxFields;
    this.#remote = remote;
    this.#anyRemote = anyRemote;
    this.buttonNames = new Set(buttons.flatMap(({ sends }) => sends));
    this.hasSections = fields.some(({ controls }) =>
      controls.some((each) => each.sections.length + (each.conditionalOptions?.length ?? 0)),
    );
    this.isToldByValues =
      !lists.length &&
      fields.every(({ controls }) => conversionOf(controls) !== 'local-number') &&
      fields.every(({ controls }) => controls.length < 2 || controls.every(({ type }) => type !== 'hidden'));
    this.fixed = this.tree.top.slots.map((slot) => this.instance(slot, slot.pattern, NONE));
    // A browser sends a line break in a name as CR LF too.
    for (const { name, key } of this.fixed) this.keysByName.set(name, key).set(name.replace(/\r?\n/g, '\r\n'), key);
    for (const [name, given] of Object.entries(rules))
      for (const field of this.#fieldsFor(name)) ensure(this.#givenRules, field, () => []).push(given);
    for (const [name, given] of Object.entries(messages))
      for (const field of this.#fieldsFor(name))
        this.#givenMessages.set(field, { ...this.#givenMessages.get(field), ...given });
  }

  /** A name in one row of a list that repeats stands for that field in every row. */
  #fieldsFor(name: string): FieldMarkup[] {
    const slot = this.tree.find(name);
    if (slot) return slot.fields;
    return this.markup.fields.filter((field) => isFor(name, field));
  }

  /** For what a body shows to be wrong with the server's set-up. Any client can cause it, so each `topic` is told once. */
  reportOnce(message: string, topic = message): void {
    if (!this.#reported.has(topic)) report(message);
    this.#reported.add(topic);
  }

  hasGivenRules(field: FieldMarkup): boolean {
    return this.#givenRules.has(field);
  }

  messagesOf(field: FieldMarkup, wording: Wording): Messages | undefined {
    const given = this.#givenMessages.get(field);
    return given ? { ...wording.messages, ...given } : wording.messages;
  }

  /** The rules of a field, or of one of its boxes. */
  usesOf(field: FieldMarkup, box?: ControlMarkup): readonly RuleUse[] {
    if (box) return this.#listUses(field, box.box!, [box], undefined);
    const hasBoxes = field.controls.some((control) => control.box);
    return this.#listUses(field, field, hasBoxes ? NONE : field.controls, this.#givenRules.get(field));
  }

  /** The rules of a field while `control` stands in for its other controls. */
  usesWithOnly(field: FieldMarkup, control: ControlMarkup): readonly RuleUse[] {
    return this.#listUses(field, control.alone!, [control], this.#givenRules.get(field));
  }

  #listUses(
    field: FieldMarkup,
    wording: Wording,
    controls: readonly ControlMarkup[],
    given: Rules,
  ): readonly RuleUse[] {
    // A rule that is defined later may be an attribute of a control.
    if (registry.rules.size !== this.#ruleCount) this.#uses = new Map();
    this.#ruleCount = registry.rules.size;
    const list = (): readonly RuleUse[] => {
      const uses = listRules([wording.rules, rulesIn(attributeRuleNames(), controls), given]);
      return requiringAnyOf(wording.otherBoxes ?? NONE, uses).map((use) => this.#withoutFetch(use));
    };
    return ensure(this.#uses, wording, () => naming(field.name, list));
  }

  #withoutFetch(use: RuleUse): RuleUse {
    const rule = definitionOf(use);
    if (!rule?.isRemote) return use;
    const [first] = use.params ?? toList(use.argument);
    const address = String(isPlain(first) ? first.address : first);
    const answer =
      own(this.#remote, address) ??
      this.#anyRemote ??
      refuse(`the server never fetches, so the option "remote" needs a function for ${quote(address)}.`);
    return { ...use, rule: { ...rule, validate: async (value, _, context) => answer(value, context) } };
  }

  /** Whether a rule of the field overlooks the space around its text. `only` is the one of its controls that is shown. */
  trims(field: FieldMarkup, only?: ControlMarkup): boolean {
    const trims = (uses: readonly RuleUse[]): boolean => uses.some((use) => definitionOf(use)?.trims);
    if (only) return trims(this.usesWithOnly(field, only));
    return trims(this.usesOf(field)) || field.controls.some((each) => each.box && trims(this.usesOf(field, each)));
  }

  instance(slot: Slot, markup: FieldMarkup, keys: readonly string[]): FieldInstance {
    const pieces = ensure(this.#pieces, markup, () => cutAtSteps(markup.name, slot.positions));
    const name = joinPieces(pieces, keys);
    return { markup, controls: markup.controls, slot, name, keys, key: keyIn(slot, keys), path: pathOf(name) };
  }

  /** The key of the field that a rule or a condition of `from` means by `name`. In a row, that is the row's own. */
  keyFrom({ slot, markup, keys }: Pick<FieldInstance, 'slot' | 'markup' | 'keys'>, name: string): string {
    const fixed = this.keysByName.get(name);
    if (fixed !== undefined && !name.includes('[]')) return fixed;
    const own = nameSteps(markup.name);
    const steps =
      this.tree.find(name.replaceAll('[]', '')) && !slot.positions.length ? nameSteps(name) : listSteps(name);
    const isForAnyRow = this.hasGivenRules(markup);
    for (const [at, step] of steps.entries()) {
      const depth = slot.positions.indexOf(at);
      if (step !== own[at] && step !== ANY_ROW && !(depth >= 0 && isForAnyRow)) break;
      steps[at] = depth < 0 ? (own[at] ?? step) : keys[depth]!;
    }
    return steps.join('.');
  }
}

/** The steps, joined, with these keys for those of rows. */
export function keyIn({ steps }: { steps: readonly string[] }, keys: readonly string[]): string {
  let depth = 0;
  return steps.map((step) => (step === ANY_ROW ? (keys[depth++] ?? step) : step)).join('.');
}
