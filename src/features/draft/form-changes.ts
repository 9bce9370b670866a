/** What the user has changed in one form: found for a draft, and put back from one. */
import { isRecord, lookUp, same } from '../../core/data.js';
import { conversionOf } from '../../core/field-value.js';
import { isArray, isEmpty, NONE, toList } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { controlsFit } from '../../kernel/group.js';
import { call } from '../../kernel/hooks.js';
import { keyOf, snapshot, Tree } from '../../kernel/tree.js';
import { type Change, Changes, nestChanges } from './changes.js';
import { type HiddenColumn, hiddenColumnsFor, rowNotes } from './columns.js';
import { createDraft, type Draft, valuesOf } from './format.js';
import { Withheld } from './withheld.js';

/** Text that `data-vf-as` cannot convert is `null` in the values, but it was typed all the same. */
function unconvertedText({ reading, visible }: Field): string | undefined {
  const [control] = reading.held === null ? visible : [];
  const isText = control && !control.isPicker && typeof control.value === 'string';
  return isText && conversionOf([control]) ? control.value : undefined;
}

export class FormChanges {
  readonly #form: Form;
  readonly #withheld = new Withheld();
  readonly #changes: Changes;
  /** The values as the app left them. What differs from these is the user's. */
  #start: Values = {};
  /** What came from the draft. */
  #restored: Change[] = [];
  /** What the form has no place for. It stays in the draft, as its field may yet come. */
  #waiting: Change[] = [];
  /** What the page showed already, as after a post that failed. A fresh page would not, so it stays in the draft. */
  readonly #alreadyShown = new Set<string>();
  #lacksRows: Path[] = [];

  constructor(form: Form) {
    this.#form = form;
    this.#changes = new Changes(form.values.places, this.#withheld);
  }

  #nested(root: Values): Values {
    return call('nestRows', this.#form, root) ?? root;
  }

  get #current(): Values {
    const { values } = this.#form;
    const current = new Tree(values.data.root);
    for (const field of values.places.values()) {
      const text = field.isDirty ? unconvertedText(field) : undefined;
      // What a disabled control has brought is no part of the values.
      if (text || (field.reading.disabled && !field.isGiven && !field.isDirty))
        current.set(values.pathIn(current, field), text);
    }
    return this.#nested(current.root);
  }

  /** Sees which fields are secret: all of them when fields have come, and otherwise those that were edited. */
  survey(isNewShape: boolean): void {
    for (const field of this.#form.fields.values()) {
      const { path, controls, subject } = field;
      if (!path) this.#withheld.noteNameless(controls, { label: subject.label });
      else if (isNewShape || field.isDirty)
        this.#withheld.note(path, controls, { label: subject.label, rules: call('rules', field) });
    }
  }

  /** Takes the values as they are now for the app's, but for those that came from the draft. */
  markStart({ isNewRecord, isNewInitial = false }: { isNewRecord: boolean; isNewInitial?: boolean }): void {
    const start = new Tree(snapshot(this.#current));
    if (isNewInitial) this.markInitialAsStart();
    for (const restored of this.#restored) {
      const { path } = restored;
      if (!isNewRecord || this.#shows(restored, start.root)) start.set(path, lookUp(this.#start, path));
    }
    this.#start = start.root;
  }

  markInitialAsStart(): void {
    this.#start = snapshot(this.#nested(this.#form.values.initial.tree.root));
  }

  /** Returns a function that forgets every change made up to this call. */
  bookmark(): () => void {
    const values = snapshot(this.#current);
    return () => {
      this.forget();
      this.#start = values;
    };
  }

  forget(): void {
    this.#restored = [];
    this.#waiting = [];
    this.#lacksRows = [];
    this.#alreadyShown.clear();
  }

  /** Returns a function that puts back what the app had set, after a reset has undone that too. */
  bookmarkStart(): () => void {
    const start = this.#start;
    return () => {
      const current = this.#current;
      const undone = [...this.#changes.pathsIn(start)]
        .map((path) => ({ path, value: lookUp(start, path), rows: [] }))
        .filter(({ path, value }) => !same(value, lookUp(current, path)));
      if (undone.length) this.#give(undone);
    };
  }

  #give(changes: readonly Change[]): void {
    const { values } = this.#form;
    const given = Object.entries(nestChanges(changes));
    this.#form.change(() => values.give(given.map(([key, value]) => [values.pathForKey(key), value])));
  }

  #hiddenBeside(path: Path): readonly HiddenColumn[] {
    return call('hiddenColumns', this.#form, path) ?? NONE;
  }

  #takeFrom(values: Values, path: Path): Change {
    const taken = this.#changes.take(lookUp(values, path), path);
    return { ...taken, rows: [...taken.rows, ...rowNotes(values, path, this.#hiddenBeside(path))] };
  }

  #shows(wanted: Change, values: Values): boolean {
    return this.#changes.areSame(wanted, this.#takeFrom(values, wanted.path));
  }

  #isChanged(now: Change, value: unknown): boolean {
    const { places, initial } = this.#form.values;
    const field = places.get(keyOf(now.path));
    let before = lookUp(this.#start, now.path);
    // A field that came later started with its own initial value.
    if (before === undefined) before = field ? initial.of(field) : lookUp(initial.tree.root, now.path);
    if (isEmpty(before) && isEmpty(now.value)) return false;
    if (field) return !same(value, before) && (field.isGiven || !field.shows(before));
    return !this.#changes.areSame(now, this.#changes.take(before, now.path));
  }

  /** `undefined` if nothing is changed. */
  toDraft(): Draft | undefined {
    const current = this.#current;
    const changes = new Map(this.#waiting.map((waiting) => [pathKey(waiting.path), waiting]));
    for (const path of this.#changes.pathsIn(current)) {
      const key = pathKey(path);
      const value = lookUp(current, path);
      if (Object.is(value, lookUp(this.#start, path)) && !this.#alreadyShown.has(key)) continue;
      const now = this.#takeFrom(current, path);
      if (this.#alreadyShown.has(key) || this.#isChanged(now, value)) changes.set(key, now);
    }
    // A choice whose option is missing, until the user makes another.
    for (const each of this.#unshown) changes.set(pathKey(each.path), each);
    if (!changes.size) return undefined;
    return createDraft(
      nestChanges(changes.values()),
      [...changes.values()].flatMap(({ rows }) => rows),
    );
  }

  open(draft: Draft, { sparesTyped }: { sparesTyped: boolean }): void {
    const { places } = this.#form.values;
    const isTypedAnew = ({ path }: Change): boolean => sparesTyped && !!places.get(keyOf(path))?.isDirty;
    this.#waiting = this.#changes.read(valuesOf(draft), draft.rows ?? []).filter((each) => !isTypedAnew(each));
  }

  /** The app has given a record, which has overwritten what was restored. */
  reopen(): void {
    this.#waiting = [...this.#restored.splice(0), ...this.#waiting];
    this.#alreadyShown.clear();
  }

  /** The form has all that the draft has, and not from the draft. */
  get isAllShown(): boolean {
    return !this.#waiting.length && this.#restored.every(({ path }) => this.#alreadyShown.has(pathKey(path)));
  }

  #hasPlace({ path, value }: Change, current: Values): boolean {
    const { places } = this.#form.values;
    const field = places.get(keyOf(path));
    if (field) return controlsFit(field, value);
    const present = lookUp(current, path);
    if (places.hasBelow(keyOf(path)) || isArray(present)) return isRecord(value);
    return present !== undefined || !!this.#form.host?.keepValues;
  }

  /** Puts into the form each change that it has a place for. Returns whether that changed anything. */
  restore(): boolean {
    if (!this.#waiting.length) return false;
    const current = this.#current;
    // An object may have been one change, and now be several fields.
    const all = this.#changes.read(
      nestChanges(this.#waiting),
      this.#waiting.flatMap(({ rows }) => rows),
    );
    const placed = all.filter((each) => this.#hasPlace(each, current));
    this.#waiting = all.filter((each) => !placed.includes(each));
    this.#restored.push(...placed);

    const news: Change[] = [];
    for (const each of placed) {
      if (this.#shows(each, current)) {
        if (this.#shows(each, this.#start)) this.#alreadyShown.add(pathKey(each.path));
        continue;
      }
      const { value, lacksRows } = this.#changes.completed(each, this.#start);
      if (lacksRows) this.#lacksRows.push(each.path);
      news.push({ ...each, value }, ...hiddenColumnsFor(each, this.#start, this.#hiddenBeside(each.path)));
    }
    if (news.length) this.#write(news);
    return news.length > 0;
  }

  #write(changes: readonly Change[]): void {
    const form = this.#form;
    const { values } = form;
    const before = new Map([...values.places.values()].map((field) => [field, field.held]));
    this.#give(changes);
    this.survey(true);
    form.change(() => {
      for (const field of values.places.values()) {
        const { held, reading, path } = field;
        const text = unconvertedText(field);
        const isSame = before.has(field) ? same(before.get(field), held) : reading.blank;
        if (this.#withheld.refuses(path!) || (isSame && !text)) continue;
        // An option's own object, in place of the copy that was stored.
        if (text || (toList(held).some(isRecord) && field.shows(held))) {
          field.takeFromControls();
          values.store(field);
        }
        field.edited();
      }
    });
  }

  /** The names of what the form has not been able to take back as it was. */
  get misfits(): string[] {
    return [...[...this.#waiting, ...this.#unshown].map(({ path }) => path), ...this.#lacksRows].map(pathKey);
  }

  get #unshown(): Change[] {
    const { places } = this.#form.values;
    const isWaiting = (field: Field | undefined, value: unknown): boolean =>
      !!field?.isUnshown && same(field.data, value);
    return this.#restored.filter(({ path, value }) => isWaiting(places.get(keyOf(path)), value));
  }
}
