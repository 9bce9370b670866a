/**
 * The app's model, as a form's stored values. Only an edit in a control changes the model. Controls that come or go do
 * not.
 *
 * An edit copies the objects on its own path, so an object that the app gave or took never changes. The rows of a
 * reactive model are the exception: they are edited in place, because a template may key them by identity.
 */
import { among, itemsOf } from '../../core/choices.js';
import { childOf, isRecord, keysOf, raw, same } from '../../core/data.js';
import { ensure, isArray, isEmpty, isPlain, NONE, toList } from '../../core/objects.js';
import { type Path, pathOf } from '../../core/paths.js';
import { isInList, keyOf, restore, Tree, withOwnList, writeEntry } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { nextTask } from '../../dom/page-load.js';
import {
  bindingOf,
  type BoundModel,
  controlsHave,
  type Field,
  type Form,
  type Load,
  type WriteOptions,
} from '../../kernel/index.js';
import { KeptMarks } from './kept-marks.js';
import { isReadOnly, ModelWatcher } from './watcher.js';

/**
 * An edit that the model does not have yet. It waits until its event has passed or `value` is read, as a binding on the
 * control may set the model first.
 */
interface Edit {
  /** What the model had before, to tell whether the app has changed it since. */
  before: unknown;
  parent: unknown;
  isByUser: boolean;
}

/** By form: how many models have been assigned to it. */
export const assignments = new WeakMap<Form, number>();

function countAssignment(form: Form): void {
  assignments.set(form, (assignments.get(form) ?? 0) + 1);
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
    // A computed value cannot be written. Its field only shows it.
    if (Object.hasOwn(record, step) && isReadOnly(record[step]) && !isRecord(childOf(record, step))) return record;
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
  readonly #tree: ModelTree;
  readonly #unsaved = new Map<Field, Edit>();
  /** The fields that we wrote to without firing events, each with what its controls held before. */
  readonly #untold = new Map<Field, unknown>();
  /** The model that the host is known to have. */
  #hostsModel: Values | undefined;
  /** The host has yet to read an edit, so what it assigns may be only its old model. */
  #isHostBehind = false;
  /** The version of the tree when `value` was last read. */
  #readVersion = -1;
  /**
   * Set while the fields have yet to load an assigned model. For the form's first model, `former` is the values that it
   * had until then.
   */
  #assignment: { former?: Values | undefined } | undefined;
  #copy?: { version: number; values: Values };

  constructor(form: Form, onChange?: () => void) {
    this.#form = form;
    this.onChange = onChange;
    this.marks = new KeptMarks(form);
    this.watcher = new ModelWatcher(form);
    this.#tree = new ModelTree(this.watcher, !!onChange);
  }

  get #isReactive(): boolean {
    return raw(this.given) !== this.given;
  }

  /** The root of the tree, as the host's own proxy if it has one for that. */
  get #view(): Values {
    return raw(this.given) === this.#tree.root ? this.given : this.#tree.root;
  }

  // From the app.

  /** Makes `model` the stored values. If it `isFirst`, the fields that it lacks keep what they hold. */
  use(model: Values, isFirst: boolean): void {
    const form = this.#form;
    const { values } = form;
    form.readEdits();
    // A new model overrules the edits that the former one never got.
    for (const field of this.#unsaved.keys()) values.request(field, { ifAbsent: 'empty', force: true });
    this.#unsaved.clear();
    this.#assignment = { former: this.#assignment?.former ?? (isFirst ? values.stored.share() : undefined) };
    this.#tree.share();
    this.#tree.root = raw(model);
    this.#noteHostHas(model);
    this.watcher.scan(model);
    countAssignment(form);
    values.bind(this, this.#tree);
    values.loadAll({ ifAbsent: this.#assignment.former ? 'keep' : 'empty' });
  }

  /**
   * A host that binds `value` assigns it at every render. So this may be a new model, the one that we last gave, or an
   * old one whose host has yet to read our edit. Only the first is news.
   */
  assign(model: Values): void {
    const { values } = this.#form;
    if (this.onChange) {
      // A `v-model` on the same form as `useForm` must first be given our values.
      if (this.#assignment) values.setHasNews(true);
      else if (raw(model) !== this.#copy?.values) this.#replaceContent(model);
      return;
    }
    if (raw(model) === this.#tree.root) return this.#noteHostHas(model);
    const isOld = raw(model) === this.#hostsModel && (this.#isHostBehind || values.hasNews);
    if (!isOld) this.use(model, false);
  }

  #noteHostHas(model: Values): void {
    this.given = model;
    this.#hostsModel = raw(model);
    this.#isHostBehind = false;
    this.watcher.assigned(model);
  }

  #replaceContent(model: Values): void {
    const { values } = this.#form;
    countAssignment(this.#form);
    values.replace(values.initial.adopt(model), 'empty');
  }

  /** The form has entered the page. */
  resume(): void {
    this.watcher.scan(this.#view);
  }

  look(thorough: boolean): void {
    const { values } = this.#form;
    const { initial, places } = values;
    // A model that comes before the fields is also their initial values. So is a first reactive one that comes later,
    // as its host has only now hydrated the form.
    const isStart = this.#assignment && (!places.size || (this.#assignment.former && this.#isReactive));
    if (isStart && !initial.isExplicit && !this.#form.record.next) initial.replace(this.#tree.root, false);
    const changes = this.watcher.takeChanges(thorough);
    for (const { path, value, isReshaped, isMutated, isSuperseded } of changes) {
      const field = places.get(keyOf(path));
      const owner = field ?? places.ownerOf(path);
      // A field keeps its own copy of a list, and so notices a changed item by itself. It shares any other object with
      // the model, so a change inside that has to be forced on it.
      const isItemOfList = typeof path.at(-1) === 'number' && path.length <= (owner?.path!.length ?? 0) + 1;
      const force = isMutated || (!field && !isItemOfList);
      if (isSuperseded) this.#tree.set(path, this.watcher.latest(value));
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
      const path = values.pathIn(this.#tree, field);
      const row = isRecord(parent) && isInList(path.slice(0, -1)) && this.watcher.latest(parent);
      if (!row || this.#tree.get(path.slice(0, -1)) === row) continue;
      const target = this.watcher.pathOf(row)?.concat(path.slice(-1));
      if (target && isByUser && same(this.#tree.get(target), before))
        values.set(target, withOwnList(field.value.stored));
      this.#unsaved.delete(field);
      values.request(field, { ifAbsent: 'empty', force: true });
    }
  }

  /** Adds to the model what only `defaults` has: the keys with no field, and `withFields` the others too. Lists stay. */
  #addMissing(defaults: unknown, path: Path, withFields: boolean): void {
    const { places } = this.#form.values;
    const [current, key] = [this.#tree.get(path), keyOf(path)];
    const hasParts =
      isPlain(defaults) && places.hasBelow(key) && (isPlain(current) || (current === undefined && !withFields));
    if (!hasParts) {
      const isFields = places.has(key) || places.hasBelow(key);
      if (current === undefined && (withFields || !isFields)) this.#form.values.set(path, defaults);
      return;
    }
    // A model may have `'user.name'` as one key. It must not then get a nested `user` too.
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
    // If the two are equal, a reset brings back the model's own rows, which a template may key by identity.
    if (same(initial.tree.root, this.#tree.root)) initial.useRowsOf(this.#tree.root);
  }

  holds(record: object): boolean {
    return this.watcher.has(record);
  }

  /** Lists, and objects with fields in them, are changed key by key. A row is never changed into another, as the app may hold it. */
  put(path: Path, value: unknown): void {
    const { values } = this.#form;
    const [current, key] = [this.#tree.get(path), keyOf(path)];
    if (Object.is(current, value)) return;
    const isAlike =
      isRecord(current) && isRecord(value) && isArray(current) === isArray(value) && !values.places.has(key);
    if (!isAlike) return values.set(path, value);
    const isRow = typeof path.at(-1) === 'number';
    const goesKeyByKey = !isRow && (isArray(value) || values.places.hasBelow(key));
    if (!goesKeyByKey) {
      if (this.holds(value) || !same(current, value)) values.set(path, value);
      return;
    }
    const pathOfKey = (step: string): Path => [...path, isArray(value) ? +step : step];
    for (const step of keysOf(current).reverse())
      if (childOf(value, step) === undefined) values.set(pathOfKey(step), undefined);
    for (const step of keysOf(value)) this.put(pathOfKey(step), childOf(value, step));
  }

  // To the controls.

  /**
   * A value that a new control brings along goes into the model. An empty one does not, and neither does one that would
   * add a row.
   */
  admits(field: Field, { ifAbsent, isStamped }: Load): boolean {
    const { values } = this.#form;
    const { path, reading } = field;
    if (isStamped) return true;
    const bringsNothing = reading.blank && isEmpty(field.wrapper?.whenEmpty?.value);
    if (bringsNothing || reading.disabled || ifAbsent === 'empty') return false;
    const hasRows = path!.every(
      (step, at) => typeof step !== 'number' || this.#tree.get(path!.slice(0, at + 1)) !== undefined,
    );
    const isFirst = !!this.#assignment?.former;
    if (!isFirst && !(hasRows && values.hasRoomFor(field))) return false;
    // The added value is initial too, or the form would start as modified.
    if ((isFirst || !isInList(path!)) && values.initial.givenFor(field) === undefined)
      values.initial.tree.set(path!, field.value.default);
    return true;
  }

  /**
   * Until the host has rendered a change of rows, a binding on a control may still point at another row, and an event
   * would write into that row. So a two-way binding, which shows the model by itself, gets no event. Any other binding
   * gets one after the render.
   */
  show(field: Field, value: unknown, options: WriteOptions, { isNew, isReset }: Load): void {
    const form = this.#form;
    const binding = bindingOf(field.controls[0]!);
    const isInRow = isInList(field.path ?? NONE);
    const waits = field.path && (binding?.isTwoWay || (isInRow && this.#isReactive && !isNew));
    const isSilent = waits || (isInRow && !form.isCommanded && !isReset && binding?.isControlled);
    const before = options.tells === 'all' ? undefined : field.reading.withDisabled;
    const isChanged =
      field.value.show(value, isSilent ? { ...options, tells: 'none' } : options) || options.tells === 'all';
    const tellsLater = waits && isChanged && !(isInRow && binding?.isTwoWay);
    if (!tellsLater || this.#untold.has(field)) return;
    if (!this.#untold.size) form.waitFor(nextTask().then(() => this.#tell()));
    this.#untold.set(field, before);
  }

  #tell(): void {
    const form = this.#form;
    form.update();
    for (const [field, before] of this.#untold) {
      this.#untold.delete(field);
      if (!form.has(field) || !field.path || field.value.stored === undefined) continue;
      const binding = bindingOf(field.controls[0]!);
      // Events would give a two-way binding text in place of the value, and set off the handlers of an edit.
      if (binding?.isTwoWay) binding.set?.(form.values.storedFor(field));
      else if (!same(before, field.reading.withDisabled) && (!isInList(field.path) || !binding?.isControlled))
        field.value.show(field.value.stored, { tells: 'all' });
    }
  }

  // From the controls.

  edited(field: Field, isByUser: boolean): void {
    const { values } = this.#form;
    const { reading } = field;
    const { stored: former } = field.value;
    const path = values.pathIn(this.#tree, field);
    const edit = ensure(this.#unsaved, field, () => ({
      before: withOwnList(this.#tree.get(path)),
      parent: this.#tree.get(path.slice(0, -1)),
      isByUser,
    }));
    edit.isByUser ||= isByUser;
    if (isByUser) {
      this.#untold.delete(field);
      this.#isHostBehind = true;
    }
    const isChoice = field.controls.every((control) => control.choices) && typeof reading.withDisabled !== 'boolean';
    const staysList = (isArray(former) || former instanceof Set) && (isArray(reading.withDisabled) || isChoice);
    if (!staysList) return field.value.takeFromControls();
    // The model has a list, and keeps one even if the field has only one box. An item that no box stands for stays in
    // it, as the boxes may only be filtered.
    const isOffered = among(
      field.controls.flatMap((control) => control.choices ?? NONE),
      field.conversion,
    );
    const kept = isChoice ? itemsOf(former).filter((item) => !isOffered(item)) : NONE;
    const items = [...(isArray(reading.withDisabled) || !reading.blank ? toList(reading.withDisabled) : NONE), ...kept];
    field.value.setStored(former instanceof Set ? new Set(items) : items);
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
    if (edit.isByUser) this.#tree.renew();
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
    const binding = isDue ? bindingOf(control) : undefined;
    return !!binding && (!!binding.isTwoWay || (this.#isReactive && !!binding.isControlled));
  }

  /** Whether the edit is dropped, and the control goes back to what the model has. */
  #modelWins(field: Field, { before, isByUser }: Edit): boolean {
    const { values } = this.#form;
    const stored = values.storedFor(field);
    // The app has set the value meanwhile. Or a script has set a control whose binding we have yet to tell, and so
    // wrote an old value.
    if (!same(stored, before) || (!isByUser && this.#untold.has(field))) return true;
    if (stored === undefined) return !isByUser && (field.reading.blank || !values.hasRoomFor(field));
    // A render that writes the model's value into the control is no edit.
    return bindingOf(field.controls[0]!)?.isTwoWay ? controlsHave(field, stored, 'means') : field.value.shows(stored);
  }

  save(atOnce = false, onlyUsers = false): void {
    const form = this.#form;
    const { values } = form;
    if (this.#assignment && !values.hasWork && !onlyUsers && form.isStarted) {
      if (this.#assignment.former) this.#addMissing(this.#assignment.former, NONE, false);
      this.#assignment = undefined;
    }
    // Writing the model now would make the host render before the control's own listener has heard the edit.
    if (!atOnce && form.editing?.event.isTrusted) return;
    for (const [field, edit] of this.#unsaved) {
      if ((onlyUsers && !edit.isByUser) || this.#awaitsBinding(field)) continue;
      this.#unsaved.delete(field);
      if (this.#modelWins(field, edit)) values.request(field, { ifAbsent: 'empty', force: true });
      else {
        values.store(field);
        this.#tree.settleLists([field.path!]);
      }
      if (edit.isByUser) this.#tree.renew();
    }
  }

  // To the app.

  get value(): Values {
    const form = this.#form;
    const { values } = form;
    if (!form.isRunning && form.isStarted) {
      // No update for a reactive host: it reads `value` in the middle of its render, when rows still have their old
      // names.
      if (!this.#isReactive || this.onChange || form.reset.isOver) form.update({ thorough: !form.editing });
      form.readEdits();
      this.look(false);
      this.save(true, true);
    }
    this.#readVersion = this.#tree.version;
    if (!this.onChange) {
      // The app is about to have this root, so the next edit must copy it.
      this.#tree.share();
      return this.#view;
    }
    const version = values.version + this.#tree.version;
    if (this.#copy?.version !== version) this.#copy = { version, values: values.copy(this.#tree.root) };
    return this.#copy.values;
  }

  heard(event: Event): void {
    const form = this.#form;
    const isOurs = event.target === form.host;
    if (!isOurs) {
      this.look(false);
      this.save(true, true);
    }
    const wasRead = this.#readVersion === this.#tree.version;
    // The host has not read `value` at `input`, so it may be `v-model.lazy`, which waits for `change`. Our own news
    // gets a `change` at once. The user's gets the browser's.
    if (!wasRead && this.#isReactive && !this.onChange && event.type === 'input') {
      if (isOurs) form.host.dispatchEvent(new Event('change'));
      else {
        if (event.isTrusted && form.editing?.control.isSynchronous) form.values.setHasNews(false);
        return;
      }
    }
    if (this.#unsaved.size && !isOurs) return;
    // The host has our latest values now: it has heard `input`, or has read them at `change`.
    const isTaken = event.type === 'input' || (this.#isHostBehind && wasRead && !form.values.hasNews);
    if (!isTaken) return;
    if (this.#readVersion === this.#tree.version) this.#hostsModel = this.#tree.root;
    this.#isHostBehind = false;
    form.values.setHasNews(false);
  }
}
