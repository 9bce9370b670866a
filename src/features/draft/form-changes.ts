/** What the user has changed in one form: found for a draft, and put back from one. */
import { checksum } from '../../core/checksum.js';
import { isRecord, lookUp, same } from '../../core/data.js';
import { conversionOf } from '../../core/field-value.js';
import { alikeByGist } from '../../core/likeness.js';
import { mayAnswer, merge, type MergeRules } from '../../core/merge.js';
import { isArray, isEmpty, NONE, toList } from '../../core/objects.js';
import { isIndex, type Path, pathKey } from '../../core/paths.js';
import { keyIn } from '../../core/row-identity.js';
import { keyOf, snapshot, Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { controlsFit, featureNamed, type Field, type Form } from '../../kernel/index.js';
import { isIdField } from '../../markup/list-name.js';
import { nameSteps } from '../../markup/name-steps.js';
import type { HiddenColumn, RowsFeature } from '../rows/index.js';
import type { RulesFeature } from '../rules/index.js';
import { type Change, Changes, Locked, nestChanges, type Side } from './changes.js';
import { asColumn, hiddenColumnsFor } from './columns.js';
import { Column, createDraft, type Draft, ROW, valuesOf } from './format.js';
import { patternOf, Withheld } from './withheld.js';

/** Text that `data-vf-as` cannot convert is `null` in the values, but it was typed all the same. */
function unconvertedText({ reading, visible }: Field): string | undefined {
  const [control] = reading.withDisabled === null ? visible : [];
  const isText = control && !control.isPicker && typeof control.value === 'string';
  return isText && conversionOf([control]) ? control.value : undefined;
}

function isLocked({ visible, reading }: Field): boolean {
  return reading.disabled || visible.every((control) => control.attribute('readonly') !== null);
}

function sidesOf(changes: readonly Change[]): Record<Side, Values> {
  return {
    value: nestChanges(changes),
    former: nestChanges(changes, 'former'),
    posted: nestChanges(changes, 'posted'),
  };
}

function draftOf(changes: readonly Change[]): Draft | undefined {
  const locked = [...new Set(changes.flatMap((change) => change.locked ?? NONE))];
  const more = { record: changes.at(-1)?.record, locked: locked.length ? locked : undefined };
  return changes.length ? createDraft(sidesOf(changes), more) : undefined;
}

export class FormChanges {
  /** A checksum of the key of the record that the app has given. */
  record: string | undefined;
  readonly #form: Form;
  readonly #withheld = new Withheld();
  readonly #changes: Changes;
  readonly #rules: MergeRules;
  /** The values as the app left them. What differs from these is the user's. */
  #start: Values = {};
  /** The changes that were restored from the draft. `shown` is what the form was given for each, after merging. */
  #restored: (Change & { shown: unknown })[] = [];
  /** The user's changes, as `toDraft` last found them. */
  #found: Change[] = [];
  /** The draft's changes that are not restored yet. They stay in the draft, as their fields may still come. */
  #waiting: Change[] = [];
  /**
   * The draft's changes that the page showed by itself, as after a refused post. A fresh page would lack them, so they
   * stay in the draft.
   */
  readonly #alreadyShown = new Map<string, Change>();
  /** By key: what was sent to the server. */
  #posted = new Map<string, unknown>();
  /** The waiting changes were sent on an earlier visit, so they are only offered. */
  #isOnlyOffered = false;
  /** The form has a place for some of those changes, so the offer shows. */
  #canTakeOffer = false;
  /** The draft's changes for fields that the user typed in before the draft was opened. They are offered too. */
  #displaced: Change[] = [];
  /** The restored lists of which a saved row has gone since. */
  #lacksRows: Path[] = [];

  constructor(form: Form) {
    this.#form = form;
    this.#changes = new Changes(form.values.places, this.#withheld);
    this.#rules = {
      isUnconfirmed: true,
      keyOf: (row) => keyIn(row, ROW) ?? form.record.rules.keyOf(row),
      isWhole: (path, mine) => mine instanceof Column || form.record.rules.isWhole!(path, mine),
    };
  }

  #nested(root: Values): Values {
    return featureNamed<RowsFeature>('rows')?.withLists(this.#form, root) ?? root;
  }

  get #current(): Values {
    const { values } = this.#form;
    const current = new Tree(values.stored.root);
    for (const field of values.places.values()) {
      const text = field.marks.isDirty ? unconvertedText(field) : undefined;
      // Text that could not be converted counts as typed. The default of a disabled control counts as nothing.
      if (text || (field.reading.disabled && !field.value.isGiven && !field.marks.isDirty))
        current.set(values.pathIn(current, field), text);
    }
    return this.#nested(current.root);
  }

  /** Sees which fields are secret: all of them when fields have come, and otherwise those that were edited. */
  survey(isNewShape: boolean): void {
    for (const field of this.#form.fields.values()) {
      const { path, controls, subject } = field;
      if (!path) this.#withheld.noteNameless(controls, { label: subject.label });
      else if (isNewShape || field.marks.isDirty) {
        const rules = featureNamed<RulesFeature>('rules')?.addedTo(field);
        this.#withheld.note(path, controls, { label: subject.label, rules });
      }
    }
  }

  /**
   * These fields have changed with an edit of the user's, so even a hidden one is stored. Not so a row's id, which has
   * only moved with its row.
   */
  noteEdited(fields: Iterable<Field>): void {
    for (const { path, name } of fields) {
      const steps = nameSteps(name);
      const isIdOfRow = steps.some(isIndex) && isIdField({ rest: steps.at(-1)! });
      if (path && !isIdOfRow && !name.includes('[]')) this.#withheld.noteEdited(path);
    }
  }

  /** Returns whether the app has given another record, and not only the first key of this one. */
  takeRecord(): boolean {
    const former = this.record;
    const key = this.#form.record.rules.keyOf(this.#form.values.stored.root);
    this.record = key && checksum(key);
    return !!former && former !== this.record;
  }

  /** Takes the values as they are now for the app's own. A value that came from the draft stays the user's. */
  markStart({ isNewRecord, isNewInitial = false }: { isNewRecord: boolean; isNewInitial?: boolean }): void {
    const start = new Tree(snapshot(this.#current));
    if (isNewInitial) this.markInitialAsStart();
    for (const { path, shown } of this.#restored) {
      const isOverwritten = isNewRecord && !isNewInitial && !this.#shows(path, shown, start.root);
      if (!isOverwritten) start.set(path, lookUp(this.#start, path));
    }
    this.#start = start.root;
  }

  markInitialAsStart(): void {
    this.#start = snapshot(this.#nested(this.#form.values.initial.tree.root));
  }

  /** Returns a function that forgets every change made up to this call. */
  bookmark(): () => void {
    const { initial } = this.#form.values;
    const [values, version] = [snapshot(this.#current), initial.version];
    return () => {
      this.forget();
      // The app may have given the saved record meanwhile.
      if (initial.version === version) this.#start = values;
      else this.markInitialAsStart();
    };
  }

  forget(): void {
    this.#restored = [];
    this.#waiting = [];
    this.#found = [];
    this.#lacksRows = [];
    this.#displaced = [];
    this.#alreadyShown.clear();
    this.#posted.clear();
    this.#isOnlyOffered = this.#canTakeOffer = false;
  }

  /**
   * The changes are being sent. Returns a function that takes this note back. If an earlier save was never confirmed,
   * the server may have either version, so the earlier one stays noted and all that was typed since is kept. A native
   * post `replaces` it.
   */
  notePosted({ replaces }: { replaces: boolean }): () => void {
    const before = this.#posted;
    this.toDraft();
    const sent = this.#found.map(({ path, value }) => [pathKey(path), value] as const);
    this.#posted = new Map([...sent, ...(replaces ? NONE : before)]);
    return () => (this.#posted = before);
  }

  get isOffering(): boolean {
    return this.#canTakeOffer || this.#displaced.length > 0;
  }

  /** Has the next `restore` put back what is offered. */
  acceptOffer(): void {
    this.#waiting.push(...this.#displaced.splice(0).map(({ path, value }) => ({ path, value })));
    this.#isOnlyOffered = this.#canTakeOffer = false;
  }

  /** Offers each restored change that the form no longer shows. */
  offerDisplaced(): void {
    const current = this.#current;
    this.#displaced = this.#restored.filter(({ path, shown }) => !this.#shows(path, shown, current));
  }

  /** Returns a function that puts back what the app had set, after a reset has undone that too. */
  bookmarkStart(): () => void {
    const start = this.#start;
    return () => {
      const current = this.#current;
      const undone = [...this.#changes.pathsIn(start)]
        .map((path) => ({ path, value: lookUp(start, path) }))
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
    return featureNamed<RowsFeature>('rows')?.hiddenColumns(this.#form, path) ?? NONE;
  }

  #takeFrom(values: Values, path: Path, value = lookUp(values, path)): unknown {
    return asColumn(this.#changes.take(value, path), values, this.#hiddenBeside(path));
  }

  #shows(path: Path, wanted: unknown, values: Values): boolean {
    return same(wanted, this.#takeFrom(values, path));
  }

  /** What the app has given for this path. A field that came later started with its own initial value. */
  #savedAt(path: Path): unknown {
    const { places, initial } = this.#form.values;
    const [field, saved] = [places.get(keyOf(path)), lookUp(this.#start, path)];
    return saved !== undefined ? saved : ((field ? initial.of(field) : lookUp(initial.tree.root, path)) ?? null);
  }

  #isChanged({ path, value, former }: Change, now: unknown): boolean {
    const field = this.#form.values.places.get(keyOf(path));
    const before = this.#savedAt(path);
    if (isEmpty(before) && isEmpty(value)) return false;
    return field ? !same(now, before) && (field.value.isGiven || !field.value.shows(before)) : !same(value, former);
  }

  #isOfRecord({ record }: Change): boolean {
    // A draft may be from when `0` counted as a key.
    return !record || record === (this.record ?? checksum('0'));
  }

  /** The user's changes as a draft, or `undefined` if there are none. */
  toDraft(): Draft | undefined {
    const current = this.#current;
    const fields = [...this.#form.values.places.values()];
    const about = { record: this.record, locked: fields.filter(isLocked).map(({ path }) => patternOf(path!)) };
    const found = new Map<string, Change>();
    for (const path of this.#changes.pathsIn(current)) {
      const [key, now] = [pathKey(path), lookUp(current, path)];
      const isAsAtStart = same(now, lookUp(this.#start, path));
      // A change that the page showed by itself stays while it is untouched, or while it is known only as sent.
      // Otherwise what the page showed is the saved value.
      const shown = isAsAtStart || this.#posted.has(key) ? this.#alreadyShown.get(key) : undefined;
      if (isAsAtStart && !shown) continue;
      const former = shown ? shown.former : this.#takeFrom(this.#start, path, this.#savedAt(path));
      const change = { ...about, path, value: this.#takeFrom(current, path), former, posted: this.#posted.get(key) };
      if (shown || this.#isChanged(change, now)) found.set(key, change);
    }
    this.#found = [...found.values()];
    this.#waiting = this.#waiting.filter(({ path }) => !found.has(pathKey(path)));
    if (this.#isOnlyOffered) return draftOf(this.#found);
    // A restored choice whose option is missing stays in the draft, until the user makes another. The draft of another
    // record stays until this record has changes of its own.
    const own = [...this.#waiting.filter((each) => this.#isOfRecord(each)), ...this.#found, ...this.#unshown];
    return draftOf(own.length ? own : this.#waiting);
  }

  #read(draft: Draft | undefined): Change[] {
    if (!draft) return [];
    const [value, former, posted] = [draft, draft.former, draft.sent ? draft : draft.posted].map((part) =>
      part ? valuesOf(part) : {},
    ) as [Values, Values, Values];
    return this.#changes.split({ value, former, posted }, draft);
  }

  open(draft: Draft, { sparesTyped, isFreshVisit }: Record<'sparesTyped' | 'isFreshVisit', boolean>): void {
    const { places } = this.#form.values;
    const isTypedAnew = ({ path }: Change): boolean => sparesTyped && !!places.get(keyOf(path))?.marks.isDirty;
    const all = this.#read(draft);
    this.#isOnlyOffered = isFreshVisit && !!draft.sent;
    for (const { path, posted } of all) if (posted !== undefined) this.#posted.set(pathKey(path), posted);
    this.#waiting = all.filter((each) => !isTypedAnew(each));
    this.#displaced = all.filter(isTypedAnew);
  }

  /** Brings what has changed from `last` to `own` into the draft of another tab. */
  join(last: Draft | undefined, own: Draft | undefined, other: Draft): Draft | undefined {
    if (own?.record && other.record && own.record !== other.record) return own;
    const [before, theirs, mine] = [this.#read(last), this.#read(other), this.#read(own)];
    const all = new Map([...before, ...theirs, ...mine].map((change) => [pathKey(change.path), change]));
    const seenWith = (changes: Change[]): Values => nestChanges(changes, 'value', nestChanges(all.values(), 'former'));
    const merged = merge(seenWith(before), seenWith(mine), seenWith(theirs), this.#rules);
    const changes = [...all.values()].map((change) => ({ ...change, value: lookUp(merged, change.path) }));
    return draftOf(changes.filter(({ value, former }) => value !== undefined && !same(value, former)));
  }

  /**
   * The app has given a record, which has overwritten what was restored. So that waits to be restored again, and
   * `withTyped` what was typed since too.
   */
  reopen(withTyped = false): void {
    const isTyped = ({ path, value }: Change): boolean =>
      !this.#restored.some((each) => same([each.path, each.shown], [path, value]));
    const typed = withTyped ? this.#found.filter(isTyped).map(({ path, value }) => ({ path, value })) : NONE;
    this.#waiting = [...this.#restored.splice(0), ...this.#waiting, ...typed];
    this.#alreadyShown.clear();
  }

  /** The values that an earlier page sent, if the form shows a version of the record from before that. */
  get unconfirmed(): Values | undefined {
    const sent = new Tree(snapshot(this.#start));
    const posts = this.#restored.filter(({ path, posted, former }) => posted && this.#shows(path, former, this.#start));
    for (const { path, posted } of posts) sent.set(path, this.#changes.completed(posted, path, this.#start).value);
    return posts.length ? sent.root : undefined;
  }

  get isRestored(): boolean {
    return this.#restored.length > 0;
  }

  /** The page itself shows all that the draft has, so the draft adds nothing. */
  get isAllShown(): boolean {
    const isShown = ({ path, shown }: Change & { shown: unknown }): boolean => this.#shows(path, shown, this.#start);
    return !this.#waiting.length && this.#restored.every(isShown);
  }

  #hasPlace({ path, value }: Change, current: Values): boolean {
    const { places } = this.#form.values;
    const field = places.get(keyOf(path));
    if (field) return controlsFit(field, value instanceof Column ? value.items : value);
    const present = lookUp(current, path);
    if (places.hasBelow(keyOf(path)) || isArray(present)) return isRecord(value);
    return present !== undefined || !!this.#form.host?.keepValues;
  }

  /** The change, merged with what is saved now. `undefined` if that has changed too, or may no longer be changed. */
  #merged({ path, value, former, posted, locked = NONE }: Change): unknown {
    if (former === undefined) return value;
    const ofField = (at: Path, part: unknown): unknown => {
      const field = this.#form.values.places.get(keyOf(at))!;
      // A disabled field in a row does not count as locked, as another change in that row may be about to enable it.
      const isLockedNow = isLocked(field) && (at === path || !field.reading.disabled);
      return isLockedNow && !locked.includes(patternOf(at)) ? new Locked(part) : part;
    };
    const saved = asColumn(
      this.#changes.take(this.#savedAt(path), path, ofField),
      this.#start,
      this.#hiddenBeside(path),
    );
    // If the page shows what was sent, be that refused or saved, only what was changed since goes over it.
    const isAnswer =
      posted !== undefined &&
      !(saved instanceof Locked) &&
      mayAnswer(former, posted, saved, this.#rules) &&
      // If any of what was sent is missing, it never arrived, and the difference is somebody else's.
      alikeByGist(merge(former, posted, saved, { ...this.#rules, yields: true }, path), saved);
    const merged = merge(
      isAnswer ? posted : former,
      value,
      saved,
      { ...this.#rules, isAnswer, yields: !isAnswer },
      path,
    );
    const isOverruled = merged === saved && !(isAnswer && alikeByGist(posted, saved));
    return isOverruled ? undefined : merged;
  }

  /** Puts into the form each change that it has a place for. Returns whether that changed anything. */
  restore(): boolean {
    if (!this.#waiting.length) return false;
    const current = this.#current;
    // An object may have been one change, and now be several fields.
    const split = this.#waiting.flatMap((change) => this.#changes.split(sidesOf([change]), change));
    const all = [...new Map(split.map((change) => [pathKey(change.path), change])).values()];
    const fitted = all.map((change) => {
      const { path, value } = change;
      if (!this.#isOfRecord(change) || !this.#hasPlace(change, current)) return undefined;
      return this.#shows(path, value, current) ? value : this.#merged(change);
    });
    // The columns of a list are restored together or not at all. One alone would put its texts beside those of other
    // rows.
    const lacksColumn = all.some(({ value }, at) => value instanceof Column && fitted[at] === undefined);

    // A page that shows some of what was sent is the answer to that post, though it may mark no errors. Then the draft
    // is applied, and not only offered.
    this.#isOnlyOffered &&= !all.some(
      ({ path }, at) => fitted[at] !== undefined && this.#shows(path, fitted[at], current),
    );
    this.#canTakeOffer = this.#isOnlyOffered && fitted.some((each) => each !== undefined);
    if (this.#isOnlyOffered) return false;

    const news: Change[] = [];
    this.#waiting = all.filter((change, at) => {
      const [{ path }, shown] = [change, fitted[at]];
      if (shown === undefined || (lacksColumn && shown instanceof Column)) return true;
      this.#restored.push({ ...change, shown });
      // The page shows something other than the value that this change replaced. If the app gave that as a record, it
      // is the saved value now. Otherwise it may be only a refused post, and the draft keeps the saved value that it
      // knows.
      if (change.posted !== undefined && !this.#shows(path, change.former, this.#start)) {
        if (this.#form.values.initial.version) this.#posted.delete(pathKey(path));
        else this.#alreadyShown.set(pathKey(path), change);
      }
      if (this.#shows(path, shown, current)) {
        if (this.#shows(path, shown, this.#start)) this.#alreadyShown.set(pathKey(path), change);
        return false;
      }
      const { value, lacksRows } = this.#changes.completed(shown, path, this.#start);
      if (lacksRows) this.#lacksRows.push(path);
      news.push(
        { path, value },
        ...(shown instanceof Column ? hiddenColumnsFor(shown, this.#start, this.#hiddenBeside(path)) : NONE),
      );
      return false;
    });
    if (news.length) this.#write(news);
    return news.length > 0;
  }

  /** Gives the changes to the form, and marks each field that they changed as edited. */
  #write(changes: readonly Change[]): void {
    const form = this.#form;
    const { values } = form;
    const before = new Map([...values.places.values()].map((field) => [field, field.value.storedOrRead]));
    const stored = nestChanges(this.#restored.map(({ path, shown }) => ({ path, value: shown })));
    this.#give(changes);
    this.survey(true);
    form.change(() => {
      for (const field of values.places.values()) {
        const { reading, path } = field;
        const { storedOrRead } = field.value;
        const text = unconvertedText(field);
        const isSame = before.has(field) ? same(before.get(field), storedOrRead) : reading.blank;
        if (this.#withheld.refuses(path!) || (isSame && !text)) continue;
        if (this.#withheld.isHidden(path!) && lookUp(stored, path!) === undefined) continue;
        this.noteEdited([field]);
        // The control's own value replaces the draft's: an option's very object for its copy, or `null` for text that
        // cannot be converted.
        if (text || (toList(storedOrRead).some(isRecord) && field.value.shows(storedOrRead))) {
          values.storeReading(field);
        }
        field.marks.edited();
      }
    });
  }

  /** The names of what the form has not been able to take back as it was. */
  get misfits(): string[] {
    const current = this.#current;
    const placeless = this.#waiting.filter((change) => this.#isOfRecord(change) && !this.#hasPlace(change, current));
    return [...[...placeless, ...this.#unshown].map(({ path }) => path), ...this.#lacksRows].map(pathKey);
  }

  get #unshown(): Change[] {
    const { places } = this.#form.values;
    const isWaiting = (field: Field | undefined, value: unknown): boolean =>
      !!field?.value.isUnshown && same(field.value.stored, value);
    return this.#restored.filter(({ path, value }) => isWaiting(places.get(keyOf(path)), value));
  }
}
