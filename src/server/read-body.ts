/** Reads from a body what the form describes, in time that is linear in its size. The rest is only counted. */
import { quote, refuse } from '../core/errors.js';
import { isToggle } from '../core/field-value.js';
import { ensure, isArray, isContainer, isPlain, NONE } from '../core/objects.js';
import { isIndex, LONG_LIST, MAX_DEPTH } from '../core/paths.js';
import { nameSteps } from '../markup/name-steps.js';
import { withPlainBreaks } from './html-validity.js';
import type { Branch, NameTree, Row, Slot } from './name-tree.js';
import { alwaysSends } from './receive.js';
import { CONTROLS_A_FIELD, MAX_KEY, MAX_NAME, TooLarge } from './size-limits.js';
import { fromParser } from './uploads.js';

/** Anything that lists names with values, as `FormData` and `URLSearchParams` do, or a parsed object. */
export type Body = Iterable<readonly [string, unknown]> | object | string | number | boolean | null | undefined;

/** Gaps count, or a small body could ask for thousands of long, empty lists. */
const MAX_GAPS = 100_000;

/** Gives what one value of a field stands for. */
export type ReadItem = (item: unknown, slot: Slot) => unknown;

/** A place in the tree of names. */
interface Place {
  branch: Branch;
  /** Its steps, joined. */
  key: string;
}

export class SentBody {
  /** By the steps of each name, so that parsers may spell or nest names as they like. */
  readonly values = new Map<string, unknown[]>();
  /** The keys of each list's rows, by its steps. */
  readonly rows = new Map<string, Set<string>>();
  /** The lists whose gaps a parser has closed, so that nobody can tell which item is which. */
  readonly renumbered: string[] = [];
  /** What was sent under the names of buttons. */
  readonly ofButtons: (readonly [string, unknown])[] = [];
  /** It is no set of fields at all. */
  isMalformed = false;
  readonly #form: BodyForm;
  readonly #lengths = new Map<string, number>();
  #count = 0;
  #fields = 0;
  #controls = 0;
  #gaps = 0;
  readonly #readItem: ReadItem;

  /** Throws `TooLarge`. */
  constructor(
    form: BodyForm,
    body: Body,
    uploads: Iterable<readonly [string, unknown]>,
    readItem: ReadItem = (item) => item,
  ) {
    this.#form = form;
    this.#readItem = readItem;
    // A client's JSON may be a number, text or a list.
    if (typeof body !== 'object' || !body || isArray(body)) this.isMalformed = body != null;
    else this.#readEntries(entriesOf(body));
    this.#readEntries(uploads);
  }

  #readEntries(entries: Iterable<readonly [string, unknown]>): void {
    const { keysByName, buttonNames, tree } = this.#form;
    for (const [name, value] of entries) {
      if (buttonNames.has(name)) this.ofButtons.push([name, value]);
      // PHP's empty `days` before the boxes `days[]`.
      if (value === '' && keysByName.has(`${name}[]`) && !keysByName.has(name)) continue;
      const key = typeof value === 'string' ? keysByName.get(name) : undefined;
      if (key === undefined) this.#read(this.#follow({ branch: tree.root, key: '' }, name), value, 1);
      else this.#add(key, value);
    }
  }

  #add(key: string, given: unknown): void {
    if (++this.#count > this.#form.maxFields) throw new TooLarge();
    const value = typeof given === 'string' ? withPlainBreaks(given) : given;
    const values = this.values.get(key);
    if (values) values.push(value);
    else this.values.set(key, [value]);
  }

  #follow(from: Place | undefined, name: string): Place | undefined {
    let place = from;
    // The key of a row may have hyphens that are not Django's.
    const isKey = !!place?.branch.rows && !/[.[\]]/.test(name);
    for (const step of isKey ? [name] : place ? nameSteps(name.slice(0, MAX_NAME)) : NONE) {
      const key = place!.key ? `${place!.key}.${step}` : step;
      const child = place!.branch.children.get(step);
      if (!child && !place!.branch.rows) return undefined;
      this.isMalformed ||= step === '__proto__';
      if (step === '__proto__') return undefined;
      if (!child) this.enterRow(place!.key, place!.branch.rows!.row, step);
      place = { branch: child ?? place!.branch.rows!, key };
    }
    return place;
  }

  /** A row is checked whole, so it counts for all its fields, however little of it was sent. Throws `TooLarge`. */
  enterRow(list: string, { slots }: Row, step: string): void {
    const keys = ensure(this.rows, list, () => new Set<string>());
    if (keys.has(step)) return;
    keys.add(step);
    const { maxFields } = this.#form;
    const length = this.#lengths.get(list) ?? 0;
    // Larger numbers are ids, and leave no gaps.
    const growth = isIndex(step) && +step <= LONG_LIST ? Math.max(0, +step - length) : 0;
    if (growth) this.#lengths.set(list, length + growth);
    this.#gaps += growth;
    this.#fields += slots.length || 1;
    for (const { pattern } of slots) this.#controls += pattern.controls.length;
    const isTooMany = this.#fields > maxFields || this.#controls > maxFields * CONTROLS_A_FIELD;
    if (isTooMany || this.#gaps > Math.max(MAX_GAPS, maxFields) || step.length > MAX_KEY) throw new TooLarge();
  }

  #read(place: Place | undefined, given: unknown, depth: number): void {
    const value = fromParser(given);
    if (place?.branch.slot && !(place.branch.children.size && isContainer(value))) {
      // An object is kept, so that its field can refuse it.
      for (const item of isArray(value) ? value.map(fromParser) : [value]) {
        this.#add(place.key, this.#readItem(item, place.branch.slot));
        if (isContainer(item)) this.#read(undefined, item, depth + 1);
      }
      return;
    }
    if (++this.#count > this.#form.maxFields || depth > MAX_DEPTH) throw new TooLarge();
    if (!isContainer(value)) return;
    if (isArray(value) && value.length && value.length < (place?.branch.gappyLength ?? 0))
      this.renumbered.push(place!.key);
    const mayHaveGaps = isArray(value) && !!place?.branch.rows && takesNullAsGap(place.branch.rows.row);
    for (const step of Object.keys(value))
      this.#read(mayHaveGaps && value[step] === null ? undefined : this.#follow(place, step), value[step], depth + 1);
  }
}

/**
 * The values of a list that the app repeats may have gaps, which are `null` in JSON. Where a row need send nothing, as one of
 * checkboxes, `null` is such a row instead.
 */
export function takesNullAsGap({ list, slots }: Row): boolean {
  const sendsSomething = ({ pattern, repeatsIn }: Slot): boolean =>
    !repeatsIn &&
    pattern.controls.some((control) => !isToggle(control) && control.type !== 'file' && alwaysSends(control));
  return !list.limits && slots.some(sendsSomething);
}

function entriesOf(body: object): Iterable<readonly [string, unknown]> {
  if (Symbol.iterator in body && !ArrayBuffer.isView(body)) return body as Iterable<readonly [string, unknown]>;
  // Fastify's parser makes objects that inherit from an empty one.
  if (isPlain(body) || !body.constructor) return Object.entries(body);
  return refuse(`The body must be FormData, URLSearchParams or a parsed object, not ${quote(body)}.`);
}

/** What reading a body needs to know of its form. */
export interface BodyForm {
  tree: NameTree;
  /** For the names that are in no row, as the markup spells them. */
  keysByName: ReadonlyMap<string, string>;
  buttonNames: ReadonlySet<string>;
  maxFields: number;
}
