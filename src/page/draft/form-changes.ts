/** What the user has changed in one form: found for a draft, and put back from one. */
import { ControlGroup } from '../../controls/control-group.js';
import { conversionOf } from '../../core/conversion.js';
import { isArray, toList } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { change } from '../../model/form-commands.js';
import type { FormModel } from '../../model/form-model.js';
import { keyOf } from '../../model/values/assign.js';
import { snapshot } from '../../model/values/copies.js';
import type { FieldValue } from '../../model/values/field-value.js';
import { ABSENT, isBlank, isIdentical, isRecord, lookUp, sameData } from '../../model/values/tree.js';
import { ValueStore } from '../../model/values/value-store.js';
import type { AddOn, HiddenColumn } from '../add-ons.js';
import type { PageField } from '../page-field.js';
import { type Change, Changes, nestChanges } from './changes.js';
import { hiddenColumnsFor, rowNotes } from './columns.js';
import { createDraft, type Draft, valuesOf } from './format.js';
import { Withheld } from './withheld.js';

export interface DraftForm {
  readonly model: FormModel;
  readonly addOns: Set<AddOn>;
  readonly members: { all(): Iterable<PageField> };
  readonly host: { readonly keepValues?: boolean } | undefined;
}

/** Text that `data-vf-as` cannot convert is `null` in the values, but it was typed all the same. */
function unconvertedText({ reading, source }: FieldValue): string | undefined {
  const [control] = reading.held === null && source.controls instanceof ControlGroup ? source.controls.visible : [];
  const isText = control && !control.isPicker && typeof control.value === 'string';
  return isText && conversionOf([control]) ? control.value : undefined;
}

export class FormChanges {
  readonly #form: DraftForm;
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
  #shapeVersion?: number;

  constructor(form: DraftForm) {
    this.#form = form;
    this.#changes = new Changes(form.model.values.places, this.#withheld);
  }

  #nested(root: Values): Values {
    return [...this.#form.addOns].reduce((values, addOn) => addOn.nestRows?.(values) ?? values, root);
  }

  get #current(): Values {
    const { store, places } = this.#form.model.values;
    const current = new ValueStore(store.root);
    for (const field of places.all()) {
      const text = field.listener.isDirty ? unconvertedText(field) : undefined;
      if (text) current.set(field.pathIn(store.root), text);
    }
    return this.#nested(current.root);
  }

  /** Sees which fields are secret: all of them when fields have come, and otherwise those that were edited. */
  survey(): void {
    const { values, schema } = this.#form.model;
    const { shapeVersion } = values.counts;
    const isNewShape = shapeVersion !== this.#shapeVersion;
    this.#shapeVersion = shapeVersion;
    for (const { model, controls } of this.#form.members.all()) {
      const { path, key } = model.value;
      if (!path) this.#withheld.noteNameless(controls, { label: model.subject.label });
      else if (isNewShape || model.isDirty)
        this.#withheld.note(path, controls, { label: model.subject.label, rules: schema.rulesAt(key) });
    }
  }

  /** Takes the values as they are now for the app's, but for those that came from the draft. */
  markStart({ isNewRecord, isNewInitial = false }: { isNewRecord: boolean; isNewInitial?: boolean }): void {
    const start = new ValueStore(snapshot(this.#current));
    if (isNewInitial) this.markInitialAsStart();
    for (const restored of this.#restored) {
      const { path } = restored;
      if (!isNewRecord || this.#shows(restored, start.root)) start.set(path, lookUp(this.#start, path));
    }
    this.#start = start.root;
  }

  markInitialAsStart(): void {
    this.#start = snapshot(this.#nested(this.#form.model.values.initial.given));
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
    const { model } = this.#form;
    const start = this.#start;
    return () => {
      const current = this.#current;
      const undone = [...this.#changes.pathsIn(start)]
        .map((path) => ({ path, value: lookUp(start, path), rows: [] }))
        .filter(({ path, value }) => !sameData(value, lookUp(current, path)));
      if (undone.length)
        change(model, () => model.values.command((commands) => commands.setValues(nestChanges(undone))));
    };
  }

  #hiddenBeside(path: Path): HiddenColumn[] {
    return [...this.#form.addOns].flatMap((addOn) => addOn.hiddenColumnsBeside?.(path) ?? []);
  }

  #takeFrom(values: Values, path: Path): Change {
    const taken = this.#changes.take(lookUp(values, path), path);
    return { ...taken, rows: [...taken.rows, ...rowNotes(values, path, this.#hiddenBeside(path))] };
  }

  #shows(wanted: Change, values: Values): boolean {
    return this.#changes.areSame(wanted, this.#takeFrom(values, wanted.path));
  }

  #isChanged(now: Change, value: unknown): boolean {
    const { places, initial } = this.#form.model.values;
    const field = places.at(keyOf(now.path));
    let before = lookUp(this.#start, now.path);
    // A field that came later started with its own initial value.
    if (before === ABSENT) before = field ? initial.of(field) : lookUp(initial.given, now.path);
    if (isBlank(before) && isBlank(now.value)) return false;
    if (field) return !sameData(value, before) && (field.isGiven || !field.shows(before));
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
    const { places } = this.#form.model.values;
    const isTypedAnew = ({ path }: Change): boolean => sparesTyped && !!places.at(keyOf(path))?.listener.isDirty;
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
    const { places } = this.#form.model.values;
    const field = places.at(keyOf(path));
    if (field) return field.source.controls.canShow(value);
    const present = lookUp(current, path);
    if (places.hasFieldsBelow(keyOf(path)) || isArray(present)) return isRecord(value);
    return present !== ABSENT || !!this.#form.host?.keepValues;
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
    const { model } = this.#form;
    const { values } = model;
    const before = new Map(values.places.all().map((field) => [field, field.data]));
    change(model, () => values.command((commands) => commands.setValues(nestChanges(changes))));
    this.survey();
    change(model, () => {
      for (const field of model.fields.all()) {
        const { data, reading, path } = field.value;
        const text = unconvertedText(field.value);
        const isSame = before.has(field.value) ? sameData(before.get(field.value), data) : reading.blank;
        if (!path || this.#withheld.refuses(path) || (isSame && !text)) continue;
        if (text) values.command((commands) => commands.takeFromControls(field.value));
        // An option's own object, in place of the copy that was stored.
        if (toList(data).some(isRecord) && !isIdentical(data, reading.held) && field.value.shows(data))
          values.command((commands) => commands.setValue(field.name, reading.held));
        field.edited();
      }
    });
  }

  /** The names of what the form has not been able to take back as it was. */
  get misfits(): string[] {
    return [...[...this.#waiting, ...this.#unshown].map(({ path }) => path), ...this.#lacksRows].map(pathKey);
  }

  get #unshown(): Change[] {
    const { places } = this.#form.model.values;
    return this.#restored.filter(({ path, value }) => sameData(places.at(keyOf(path))?.awaited, value));
  }
}
