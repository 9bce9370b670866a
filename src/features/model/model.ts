/**
 * The app's model, as a form's data. Controls show it and report edits, and what they do otherwise leaves it as it is.
 *
 * An edit copies the records on its own path, so an object that the app gave or took never changes. The rows of a
 * reactive model are the exception: they are edited in place, because a template may key them by identity.
 */
import { among, itemsOf } from '../../core/choices.js';
import { childOf, isRecord, keysOf, raw, same } from '../../core/data.js';
import { ensure, isArray, isEmpty, isPlain, NONE, toList } from '../../core/objects.js';
import { type Path, pathOf } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { controlsHave, type WriteOptions } from '../../kernel/group.js';
import { call } from '../../kernel/hooks.js';
import { nextTask } from '../../kernel/page-load.js';
import { isInList, keyOf, restore, snapshot, Tree, withOwnList, writeEntry } from '../../kernel/tree.js';
import type { BoundModel, Load } from '../../kernel/values.js';
import { KeptMarks } from './kept-marks.js';
import { ModelWatcher } from './watcher.js';

/** An edit that the model does not have yet. It waits until its event has passed, or `value` is read, as a binding on the control may set the model first. */
interface Edit {
  /** What the model held, to tell whether the app has changed that since. */
  before: unknown;
  parent: unknown;
  isByUser: boolean;
}

class ModelTree extends Tree {
  readonly #watcher: ModelWatcher;
  readonly #isInPlace: boolean;

  constructor(watcher: ModelWatcher, isInPlace: boolean) {
    super();
    this.#watcher = watcher;
    this.#isInPlace = isInPlace;
  }

  protected override ownCopy(record: Values): Values {
    const copy = super.ownCopy(record);
    if (copy !== record) this.#watcher.replaced(record, copy);
    return copy;
  }

  protected override write(record: Values, step: string | number, value: unknown, path: Path): Values {
    // Such as a computed value, whose field only shows it.
    if (Object.hasOwn(record, step) && call('isReadOnly', record[step]) && !isRecord(childOf(record, step)))
      return record;
    const proxy = this.#isInPlace || isInList(path) ? this.#watcher.proxyOf(record) : undefined;
    const own = proxy ? record : this.ownCopy(record);
    writeEntry(proxy ?? own, step, value);
    this.#watcher.written(own, step, value);
    return own;
  }

  override set(path: Path, value: unknown): boolean {
    const isChange = super.set(path, value);
    if (isChange) this.renew();
    return isChange;
  }

  /** Makes the root a new object, by which a binding tells that something has changed. */
  renew(): void {
    if (!this.#isInPlace) this.root = this.ownCopy(this.root);
    this.version++;
  }
}

export class Model implements BoundModel {
  /** Set for `useForm`, whose model is edited in place and never assigned again. */
  readonly onChange: (() => void) | undefined;
  given: Values = {};
  readonly watcher: ModelWatcher;
  readonly marks: KeptMarks;
  readonly #form: Form;
  readonly #data: ModelTree;
  readonly #unsaved = new Map<Field, Edit>();
  /** Written without a word to their bindings, with what each held before. */
  readonly #untold = new Map<Field, unknown>();
  /** The object that the host is known to hold. */
  #held: Values | undefined;
  /** The host has yet to take an edit, so what it assigns may be only what it had. */
  #isHostBehind = false;
  /** The version of the data when `value` was last read. */
  #readVersion = -1;
  /** An assignment that the fields have yet to load. A first one has the values that the form had before. */
  #assignment: { former?: Values | undefined } | undefined;
  #copy?: { version: number; values: Values };

  constructor(form: Form, onChange?: () => void) {
    this.#form = form;
    this.onChange = onChange;
    this.marks = new KeptMarks(form);
    this.watcher = new ModelWatcher(form);
    this.#data = new ModelTree(this.watcher, !!onChange);
  }

  get #isReactive(): boolean {
    return raw(this.given) !== this.given;
  }

  /** The data, as the host's own proxy if it has one for it. */
  get #view(): Values {
    return raw(this.given) === this.#data.root ? this.given : this.#data.root;
  }

  // From the app.

  /** Makes it the data. With `spares`, the fields that it lacks keep what they hold. */
  use(model: Values, spares: boolean): void {
    const form = this.#form;
    const { values } = form;
    form.readEdits();
    // It overrules whatever happened before it.
    for (const field of this.#unsaved.keys()) values.request(field, { ifAbsent: 'empty', force: true });
    this.#unsaved.clear();
    this.#assignment = { former: this.#assignment?.former ?? (spares ? values.data.share() : undefined) };
    this.#data.share();
    this.#data.root = this.#held = raw((this.given = model));
    this.#isHostBehind = false;
    this.watcher.assigned(model);
    this.watcher.scan(model);
    Object.assign(values, { data: this.#data, model: this, hasNews: false }).assignments++;
    values.reshaped(NONE);
    values.loadAll({ ifAbsent: this.#assignment.former ? 'keep' : 'empty' });
  }

  /** A host that binds `value` assigns it at every render. So this may be a new model, the one that we gave, or the one before that. */
  assign(model: Values): void {
    const { values } = this.#form;
    if (this.onChange) {
      // A binding beside `useForm` must be given our values.
      if (this.#assignment) values.hasNews = true;
      else if (raw(model) !== this.#copy?.values) this.#replaceContent(model);
    } else if (raw(model) === this.#data.root) {
      this.#held = raw((this.given = model));
      this.#isHostBehind = false;
      this.watcher.assigned(model);
    } else if (raw(model) !== this.#held || !(this.#isHostBehind || values.hasNews)) this.use(model, false);
  }

  #replaceContent(model: Values): void {
    const { values } = this.#form;
    values.assignments++;
    values.replace(values.initial.adopt(model));
    values.loadAll({ ifAbsent: 'empty' });
  }

  /** The form has entered the page. */
  resume(): void {
    this.watcher.scan(this.#view);
  }

  look(thorough: boolean): void {
    const { values } = this.#form;
    const { initial, places } = values;
    // A model that is there before the fields are is what they start from. A reactive one may come later, when its host hydrates.
    const isStart = this.#assignment && (!places.size || (this.#assignment.former && this.#isReactive));
    if (isStart && !initial.isExplicit && !this.#form.record.next) initial.replace(this.#data.root, false);
    const changes = this.watcher.takeChanges(thorough);
    for (const { path, value, isReshaped, isMutated, isSuperseded } of changes) {
      const field = places.get(keyOf(path));
      const owner = field ?? places.ownerOf(path);
      // A field has its own copy of its list, but not of an object.
      const force =
        isMutated ||
        (!field && typeof path.at(-1) !== 'number') ||
        (!field && path.length > (owner?.path!.length ?? 0) + 1);
      if (isSuperseded) this.#data.set(path, this.watcher.latest(value));
      if (owner) values.request(owner, { ifAbsent: 'empty', ...(force && { force }) });
      if (isReshaped || !field || force) values.reshaped(path);
    }
    const isReshaped = changes.some((change) => change.isReshaped);
    if (isReshaped) values.loadAll({ ifAbsent: this.#assignment?.former ? 'keep' : 'empty' });
    if (isReshaped || this.watcher.needsScan) this.watcher.scan(this.#view);
    if (isReshaped) this.#followRows();
  }

  /** The app has moved rows before an edit was saved. The edit goes to its own row. */
  #followRows(): void {
    const { values } = this.#form;
    for (const [field, { parent, before, isByUser }] of this.#unsaved) {
      const path = values.pathIn(this.#data, field);
      const row = isRecord(parent) && isInList(path.slice(0, -1)) && this.watcher.latest(parent);
      if (!row || this.#data.get(path.slice(0, -1)) === row) continue;
      const target = this.watcher.pathOf(row)?.concat(path.slice(-1));
      if (target && isByUser && same(this.#data.get(target), before)) values.set(target, withOwnList(field.data));
      this.#unsaved.delete(field);
      values.request(field, { ifAbsent: 'empty', force: true });
    }
  }

  /** Adds to the model what only `defaults` has. Lists are left as they are. */
  #addMissing(defaults: unknown, path: Path, withFields: boolean): void {
    const { places } = this.#form.values;
    const [current, key] = [this.#data.get(path), keyOf(path)];
    const hasParts =
      isPlain(defaults) && places.hasBelow(key) && (isPlain(current) || (current === undefined && !withFields));
    if (!hasParts) {
      const isFields = places.has(key) || places.hasBelow(key);
      return current === undefined && (withFields || !isFields) ? this.#form.values.set(path, defaults) : undefined;
    }
    // A model may spell a field's whole name as one key, and then has no use for its nested form.
    const spelt = path.length
      ? NONE
      : Object.keys(current as Values).flatMap((name) => (pathOf(name)[0] === name ? NONE : pathOf(name)[0]));
    for (const step of keysOf(defaults))
      if (!spelt.includes(step as never)) this.#addMissing(childOf(defaults, step), [...path, step], withFields);
  }

  get isAssigned(): boolean {
    return !!this.#assignment;
  }

  takeInitial(): void {
    const { initial } = this.#form.values;
    if (!this.#assignment?.former) return;
    this.#addMissing(restore(initial.tree.root), NONE, true);
    // Its own rows are then the ones that a reset brings back.
    if (same(initial.tree.root, this.#data.root)) initial.tree = new Tree(snapshot(this.#data.root));
  }

  holds(record: object): boolean {
    return this.watcher.has(record);
  }

  /** Lists, and objects with fields in them, are changed key by key. A row is never changed into another, as the app may hold it. */
  put(path: Path, value: unknown): void {
    const { values } = this.#form;
    const [current, key] = [this.#data.get(path), keyOf(path)];
    if (Object.is(current, value)) return;
    const isAlike =
      isRecord(current) && isRecord(value) && isArray(current) === isArray(value) && !values.places.has(key);
    if (!isAlike) return values.set(path, value);
    if (typeof path.at(-1) === 'number' || !(isArray(value) || values.places.hasBelow(key)))
      return this.holds(value) || !same(current, value) ? values.set(path, value) : undefined;
    const pathOfKey = (step: string): Path => [...path, isArray(value) ? +step : step];
    for (const step of keysOf(current).reverse())
      if (childOf(value, step) === undefined) values.set(pathOfKey(step), undefined);
    for (const step of keysOf(value)) this.put(pathOfKey(step), childOf(value, step));
  }

  // To the controls.

  /** What a control has brought is the user's to keep, so the model gets it. It never gets an empty value, nor a row. */
  admits(field: Field, { ifAbsent, isStamped }: Load): boolean {
    const { values } = this.#form;
    const { path, reading } = field;
    if (isStamped) return true;
    if ((reading.blank && isEmpty(field.wrapper?.whenEmpty?.value)) || reading.disabled || ifAbsent === 'empty')
      return false;
    const hasRows = path!.every(
      (step, at) => typeof step !== 'number' || this.#data.get(path!.slice(0, at + 1)) !== undefined,
    );
    const isFirst = !!this.#assignment?.former;
    if (!isFirst && !(hasRows && values.hasRoomFor(field))) return false;
    if ((isFirst || !isInList(path!)) && values.initial.givenFor(field) === undefined)
      values.initial.tree.set(path!, field.default);
    return true;
  }

  /**
   * Until the host has rendered a change, a binding on a control may still point at another row, and an event would
   * write into that. So a binding that shows the model by itself is not told, and any other only after the render.
   */
  show(field: Field, value: unknown, options: WriteOptions, { isNew, isReset }: Load): void {
    const form = this.#form;
    const binding = call('binding', field.controls[0]!);
    const isInRow = isInList(field.path ?? NONE);
    const waits = field.path && (binding?.isTwoWay || (isInRow && this.#isReactive && !isNew));
    const isSilent = waits || (isInRow && !form.isCommanded && !isReset && binding?.isControlled);
    const before = options.tells === 'all' ? undefined : field.reading.held;
    const isChanged = field.show(value, isSilent ? { ...options, tells: 'none' } : options) || options.tells === 'all';
    if (!waits || !isChanged || (isInRow && binding?.isTwoWay) || this.#untold.has(field)) return;
    if (!this.#untold.size) form.waitFor(nextTask().then(() => this.#tell()));
    this.#untold.set(field, before);
  }

  #tell(): void {
    const form = this.#form;
    form.update();
    for (const [field, before] of this.#untold) {
      this.#untold.delete(field);
      if (!form.has(field) || !field.path || field.data === undefined) continue;
      const binding = call('binding', field.controls[0]!);
      // Events would give a two-way binding text in place of the value, and set off the handlers of an edit.
      if (binding?.isTwoWay) binding.set?.(form.values.storedFor(field));
      else if (!same(before, field.reading.held) && (!isInList(field.path) || !binding?.isControlled))
        field.show(field.data, { tells: 'all' });
    }
  }

  // From the controls.

  edited(field: Field, isByUser: boolean): void {
    const { values } = this.#form;
    const { data: former, reading } = field;
    const path = values.pathIn(this.#data, field);
    const edit = ensure(this.#unsaved, field, () => ({
      before: withOwnList(this.#data.get(path)),
      parent: this.#data.get(path.slice(0, -1)),
      isByUser,
    }));
    edit.isByUser ||= isByUser;
    if (isByUser) {
      this.#untold.delete(field);
      this.#isHostBehind = true;
    }
    const isChoice = field.controls.every((control) => control.choices) && typeof reading.held !== 'boolean';
    if (!(isArray(former) || former instanceof Set) || !(isArray(reading.held) || isChoice))
      return field.takeFromControls();
    // An item that no box stands for stays, as the boxes may only be filtered. A list that has only one box is still a list.
    const isOffered = among(
      field.controls.flatMap((control) => control.choices ?? NONE),
      field.conversion,
    );
    const kept = isChoice ? itemsOf(former).filter((item) => !isOffered(item)) : NONE;
    const items = [...(isArray(reading.held) || !reading.blank ? toList(reading.held) : NONE), ...kept];
    field.setData(former instanceof Set ? new Set(items) : items);
  }

  isUnsaved(field: Field): boolean {
    return this.#unsaved.has(field);
  }

  keepsEdit(field: Field, { force, ifAbsent, isNew }: Load): boolean {
    const edit = this.#unsaved.get(field);
    if (!edit) return false;
    // New options are no reason to drop a choice that has just been made.
    const isReshow = ifAbsent === 'keep' && !isNew && (edit.isByUser || !field.reading.blank);
    if ((!force || isReshow) && same(edit.before, this.#form.values.storedFor(field))) return true;
    this.#unsaved.delete(field);
    if (edit.isByUser) this.#data.renew();
    return false;
  }

  leaving(field: Field): void {
    const edit = this.#unsaved.get(field);
    const { values } = this.#form;
    this.#unsaved.delete(field);
    if (edit?.isByUser && same(edit.before, values.storedFor(field))) values.store(field);
    this.marks.keep(field);
  }

  /** A binding on the control is about to set the model, and a write or a render before that would undo the edit. */
  #awaitsBinding(field: Field): boolean {
    const { event, control } = this.#form.editing ?? {};
    const isDue =
      control?.field === field && control.isPicker && event!.type === 'input' && event!.eventPhase !== Event.NONE;
    const binding = isDue ? call('binding', control) : undefined;
    return !!binding && (!!binding.isTwoWay || (this.#isReactive && !!binding.isControlled));
  }

  #modelWins(field: Field, { before, isByUser }: Edit): boolean {
    const { values } = this.#form;
    const stored = values.storedFor(field);
    // The app has set it meanwhile, or has yet to hear of what it holds.
    if (!same(stored, before) || (!isByUser && this.#untold.has(field))) return true;
    if (stored === undefined) return !isByUser && (field.reading.blank || !values.hasRoomFor(field));
    // A render that writes the model's value into the control is no edit.
    return call('binding', field.controls[0]!)?.isTwoWay ? controlsHave(field, stored, 'means') : field.shows(stored);
  }

  save(atOnce = false, onlyUsers = false): void {
    const form = this.#form;
    const { values } = form;
    if (this.#assignment && !values.hasWork && !onlyUsers && form.isStarted) {
      if (this.#assignment.former) this.#addMissing(this.#assignment.former, NONE, false);
      this.#assignment = undefined;
    }
    // A write would have the host render before the control's own listener has heard the edit.
    if (!atOnce && form.editing?.event.isTrusted) return;
    for (const [field, edit] of this.#unsaved) {
      if ((onlyUsers && !edit.isByUser) || this.#awaitsBinding(field)) continue;
      this.#unsaved.delete(field);
      if (this.#modelWins(field, edit)) values.request(field, { ifAbsent: 'empty', force: true });
      else {
        values.store(field);
        this.#data.settleLists([field.path!]);
      }
      if (edit.isByUser) this.#data.renew();
    }
  }

  // To the app.

  get value(): Values {
    const form = this.#form;
    const { values } = form;
    if (!form.isRunning && form.isStarted) {
      // A reactive host reads this in the middle of its render, when rows still have their old names.
      if (!this.#isReactive || this.onChange || form.reset.isOver) form.update({ thorough: !form.editing });
      form.readEdits();
      this.look(false);
      this.save(true, true);
    }
    this.#readVersion = this.#data.version;
    if (!this.onChange) return this.#data.share() && this.#view;
    const version = values.version + this.#data.version;
    if (this.#copy?.version !== version) this.#copy = { version, values: values.copy(this.#data.root) };
    return this.#copy.values;
  }

  heard(event: Event): void {
    const form = this.#form;
    const isOurs = event.target === form.host;
    if (!isOurs) {
      this.look(false);
      this.save(true, true);
    }
    const wasRead = this.#readVersion === this.#data.version;
    // A lazy binding lets `input` pass and waits for a `change`, so until then it assigns the model that it had.
    if (!wasRead && this.#isReactive && !this.onChange && event.type === 'input') {
      if (isOurs) form.host.dispatchEvent(new Event('change'));
      else {
        if (event.isTrusted && form.editing?.control.isSynchronous) form.values.hasNews = false;
        return;
      }
    }
    if (this.#unsaved.size && !isOurs) return;
    const isTaken = event.type === 'input' || (this.#isHostBehind && wasRead && !form.values.hasNews);
    if (!isTaken) return;
    if (this.#readVersion === this.#data.version) this.#held = this.#data.root;
    this.#isHostBehind = form.values.hasNews = false;
  }
}
