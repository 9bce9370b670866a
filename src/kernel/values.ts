/**
 * A form's stored values. With no bound model they follow the controls, as those come, go and change name, and a value
 * that is given for a name with no control waits among them. With a bound model they are that model, and the controls
 * only show it. docs/architecture.md has the glossary.
 */
import { childOf, clone, isRecord, keysOf, raw, same, shallowCopy } from '../core/data.js';
import { isToggle } from '../core/field-value.js';
import { drain, isArray, isContainer, isPlain, NONE, toList } from '../core/objects.js';
import { isIndex, type Path, pathKey, pathOf } from '../core/paths.js';
import { isInList, keyOf, restore, snapshot, Tree, withChosenObjects, withOwnList } from '../core/tree.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { controlsFit, isWriting, readControls, readDefaults, type WriteOptions } from './group.js';
import { call } from './hooks.js';
import { InitialValues } from './initial-values.js';
import { followDepartures, Places } from './places.js';

/** How a field is to take its value from the stored ones. */
export interface Load {
  /** What the controls show if no value is stored: what they hold now, nothing, or their default. */
  ifAbsent: 'keep' | 'empty' | 'default';
  /** Shows the value even if it is the one that was last shown. */
  force?: boolean;
  /**
   * The field's controls have just come, so its value may add a row to a list. Older controls past the end of a list
   * are left over from a row that has gone, and add none.
   */
  isNew?: boolean;
  /** We made the field's row ourselves, so even a bound model takes what the controls hold. */
  isStamped?: boolean;
  /** The browser may have reset the controls, and nothing has told their bindings. */
  isReset?: boolean;
}

/** What the `model` feature puts in charge of the stored values. */
export interface BoundModel {
  /** The model as the host gave it, which may be a proxy. */
  readonly given: Values;

  /** Takes in what the app has changed in the model. With `thorough`, also what no host tells of. */
  look(thorough: boolean): void;
  /** The field holds something new, which `save` is to write. */
  edited(field: Field, isByUser: boolean): void;
  isUnsaved(field: Field): boolean;
  /** Whether the field has an unsaved edit that wins over what the model has for it. */
  keepsEdit(field: Field, load: Load): boolean;
  /** Writes the edits into the model. With `atOnce`, also one whose event is still on its way through the listeners. */
  save(atOnce?: boolean): void;
  leaving(field: Field): void;
  /** The marks of the values whose fields have left. `handOn` gives them to a field that has come. */
  readonly marks: { readonly isDirty: boolean; handOn(field: Field): void; clear(): void };
  /** Whether what the field's controls have brought with them may be added to the model. */
  admits(field: Field, load: Load): boolean;
  /**
   * Shows a value in the field's controls. The model does that itself, as it knows when their bindings may hear of it.
   */
  show(field: Field, value: unknown, options: WriteOptions, load: Load): void;
  /** Whether this object is a part of the model already. */
  holds(record: object): boolean;
  /** Makes `value` what is at `path`, with as few writes as it can. */
  put(path: Path, value: unknown): void;
  /** The model has been assigned, and the fields have yet to show it. */
  readonly isAssigned: boolean;
  /** Initial values have come together with such an assignment. The model wins over them. */
  takeInitial(): void;
  /** An `input` or a `change` has passed the `<v-form>`. A host that binds `value` has read that by now. */
  heard(event: Event): void;
}

/**
 * One change in the values to submit, and how to undo it. Each change points to the next, so those that no `bookmark`
 * holds are collected.
 */
interface Change {
  undo?: [path: Path, before: unknown];
  next?: Change;
}

export class FormValues {
  readonly places = new Places();
  readonly initial: InitialValues;
  stored = new Tree();
  model: BoundModel | undefined;

  /** Counts the changes. */
  version = 0;
  /** Counts the user's edits, also those that leave the value as it was. */
  userEdits = 0;

  /** The keys that have changed since the features last heard, with `''` if more than a field's value has. */
  readonly changedKeys = new Set<string>();
  readonly #form: Form;
  /** The fields that have left since `place` last ran, each with the path that it had. */
  readonly #left = new Map<Field, Path>();
  readonly #entering = new Set<Field>();
  readonly #toLoad = new Map<Field, Load>();
  #toSubmit: Tree | undefined;
  #lastChange: Change = {};
  #handedOut?: { version: number; values: Values };
  #toldVersion = 0;

  constructor(form: Form) {
    this.#form = form;
    this.initial = new InitialValues(form, this);
  }

  /** A field's path in a tree, which may spell its whole name as one key. */
  pathIn({ root }: Tree, { name, path }: Field): Path {
    return name !== path![0] && Object.hasOwn(root, name) ? [name] : path!;
  }

  /** Where a name is among the stored values, or would be. */
  pathFor(name: string): Path {
    return Object.hasOwn(this.stored.root, name) ? [name] : pathOf(name);
  }

  storedFor(field: Field): unknown {
    return this.stored.get(this.pathIn(this.stored, field));
  }

  set(path: Path, value: unknown): void {
    if (this.stored.set(path, value)) this.reshaped(path);
  }

  /** More than a field's value has changed at `path`. The empty path stands for everything. */
  reshaped(path: Path): void {
    this.#toSubmit = undefined;
    this.initial.compareAgain(path);
    this.#changed('');
  }

  #changed(key: string): void {
    this.version++;
    this.changedKeys.add(key);
    this.#form.schedule();
  }

  /** Puts the field's stored value among the form's. */
  store(field: Field): void {
    const path = this.pathIn(this.stored, field);
    const isNew = this.stored.get(path) === undefined;
    const makesRecord = isNew && !isRecord(this.stored.get(path.slice(0, -1)));
    if (this.stored.set(path, withOwnList(field.value.stored)) && isNew) this.reshaped(path);
    // A new object or row also has room for the values of the fields beside this one.
    if (makesRecord && field.marks.isDirty) this.loadAll({ ifAbsent: 'keep' });
  }

  /** Stores what the field's controls held when they were last read. */
  storeReading(field: Field): void {
    field.value.takeFromControls();
    if (field.path) this.store(field);
  }

  /** The field's controls hold something new. */
  takeEdit(field: Field, isByUser: boolean): void {
    if (this.model && field.path) this.model.edited(field, isByUser);
    else this.storeReading(field);
  }

  /** What a submit would send for the field has changed. */
  toSubmitChanged(field: Field): void {
    const current = this.#toSubmit;
    const path = current && this.pathIn(current, field);
    const before = path && current.get(path);
    if (before === undefined || field.value.toSubmit === undefined) this.#toSubmit = undefined;
    else {
      const change: Change = { undo: [path!, before] };
      this.#lastChange.next = change;
      this.#lastChange = change;
      current!.set(path!, field.value.toSubmit);
    }
    if (current && !this.#toSubmit) this.#changed('');
    this.#changed(field.key);
  }

  // Fields that come and go.

  /** A field has appeared, or has a new name. */
  enter(field: Field): void {
    this.#entering.add(field);
  }

  /** A field has gone, or is about to get a new name. */
  leave(field: Field, keepsValue: boolean): void {
    const { path } = field;
    this.#entering.delete(field);
    if (!path) return;
    this.model?.leaving(field);
    if (keepsValue && !this.model) this.initial.keepDefault(field);
    if (!keepsValue) this.#left.set(field, this.pathIn(this.stored, field));
    this.places.leave(field);
    this.reshaped(path);
  }

  /**
   * Gives the fields their places. With `isOurs`, we have changed the rows for the user, so even a bound model follows
   * the markup.
   */
  place(isOurs: boolean): void {
    const [left, entering] = [this.#left, this.#entering];
    const movesValues = left.size > 0 && (isOurs || !this.model);
    const departures = [...(movesValues ? left : NONE)].map(([field, from]) => ({
      from,
      to: entering.has(field) ? pathOf(field.name) : undefined,
    }));
    const emptied = movesValues ? followDepartures(this.stored, this.places, departures) : NONE;
    drain(entering, (field) => {
      this.places.enter(field);
      if (!field.path) return;
      this.reshaped(field.path);
      if (!left.has(field)) {
        if (!isOurs) this.model?.marks.handOn(field);
        return this.request(field, { ifAbsent: 'keep', isNew: true, isStamped: isOurs, force: true });
      }
      if (movesValues && field.value.stored !== undefined) this.store(field);
      const former = this.#toLoad.get(field);
      // While rows are renumbered, two groups of radios may share a name for a moment, and one loses its choice.
      const force = former?.force || (field.controls[0]!.type === 'radio' && isInList(field.path));
      this.request(field, {
        ifAbsent: former?.ifAbsent ?? (movesValues ? 'keep' : 'empty'),
        isNew: movesValues,
        force,
      });
    });
    if (left.size) left.clear();
    // A list that the initial values have stays, though it is empty now.
    this.stored.prune(emptied, (path) => !isInList(path) && isArray(this.initial.tree.get(path)));
  }

  // From the stored values to the controls.

  get hasWork(): boolean {
    return this.#toLoad.size > 0;
  }

  /** Has the field show what is stored for it, before the form is next checked. */
  request(field: Field, load: Load): void {
    const former = this.#toLoad.get(field);
    // For controls that were never read, the first request wins, so that they keep what they have brought.
    this.#toLoad.set(field, former ? { ...former, ...load, ...(!field.value.isRead && former) } : load);
    this.#form.schedule();
  }

  loadAll(load: Load): void {
    for (const field of this.places.values()) this.request(field, load);
  }

  /** The field has gained or lost controls or options, and they may no longer show its value. */
  reshow(field: Field): void {
    const { path, controls } = field;
    const { isGiven, isUnshown } = field.value;
    const hasOptions = controls.some((control) => !isToggle(control) && (control.choices ?? !control.isSynchronous));
    // The stored value is shown again if it is a model's, if it waits for its option, or if the app chose that option.
    const isKept = path && this.storedFor(field) !== undefined && (this.model || isUnshown || (isGiven && hasOptions));
    if (isKept) this.request(field, { ifAbsent: this.#toLoad.get(field)?.ifAbsent ?? 'keep', force: true });
    // Otherwise the default follows the controls, so that gaining or losing a choice does not make the field modified.
    else if (!field.marks.isDirty && same(field.value.storedOrRead, field.value.default))
      field.value.setDefault(readControls(field).withDisabled);
  }

  load(): void {
    if (!this.#toLoad.size) return;
    const loads = [...this.#toLoad].filter(([field]) => field.path);
    this.#toLoad.clear();
    // Which control of a field is in use may depend on the values of others, so such a field comes last.
    const isLast = new Set(loads.filter(([field]) => call('controlChooser', field)));
    loads.sort((a, b) => Number(isLast.has(a)) - Number(isLast.has(b)));
    const absent = loads.filter(([field, load]) => !this.#loadField(field, load));
    // Which fields may add their values is decided before any does, as one would make a row for the next.
    const joining = absent.filter(([field, load]) => {
      const fits = this.hasRoomFor(field) || (load.ifAbsent === 'keep' && !field.reading.blank);
      return this.model ? this.model.admits(field, load) : fits || (load.isNew && this.hasRoomFor(field, true));
    });
    for (const [field] of joining) this.storeReading(field);
    this.stored.settleLists(joining.map(([field]) => field.path ?? NONE));
  }

  /** Returns whether a value is stored for the field. */
  #loadField(field: Field, load: Load): boolean {
    if (this.model?.keepsEdit(field, load)) return true;
    const stored = this.storedFor(field);
    call('controlChooser', field)?.();
    field.value.readFirst(stored);
    if (stored === undefined) {
      if (load.ifAbsent !== 'keep' && (load.force || field.value.stored !== undefined)) this.#showNothing(field, load);
      field.value.setStored(undefined);
      return false;
    }
    if (!load.force && same(stored, field.value.stored)) {
      field.value.stored = withOwnList(stored);
      return true;
    }
    const given = withChosenObjects(stored);
    this.#show(field, given, load);
    // With no bound model, a given value takes the type of its control: 5 in a text box becomes "5". It stays as given
    // if it is the initial one, or if it waits for its option.
    const isKept = this.model || same(given, this.initial.givenFor(field));
    const misfits = field.value.isUnshown && !controlsFit(field, given);
    if (isKept || (field.value.isUnshown && (!misfits || isRecord(given))))
      field.value.setStored(given, { isGiven: true });
    else field.value.takeFromControls();
    const isSpelt = this.pathIn(this.stored, field) !== field.path;
    // The value was given as `'user.name'` before the form had that field. It now moves to its nested place.
    if (isSpelt && !this.model) this.set([field.name], undefined);
    const isStored = toList(given).every((item, at) => item === raw(toList(stored)[at]));
    if (!this.model || !isStored) this.store(field);
    return true;
  }

  #showNothing(field: Field, load: Load): void {
    if (load.ifAbsent === 'empty') return this.#show(field, null, load);
    this.#show(field, call('controlChooser', field) ? readDefaults(field) : restore(field.value.default ?? null), load);
    // The default is taken again from the controls, which may have changed their type since.
    field.value.setDefault(field.reading.withDisabled);
  }

  #show(field: Field, value: unknown, load: Load): void {
    const isUnannounced = load.isReset && !same(readControls(field).withDisabled, field.reading.withDisabled);
    const options = { exact: load.isReset, tells: isUnannounced ? 'all' : 'changed' } as const;
    if (this.model) this.model.show(field, value, options, load);
    else field.value.show(value, options);
  }

  /** Puts a field back to its initial value. */
  resetField(field: Field): void {
    const load = { ifAbsent: 'default', force: true, isReset: true } as const;
    if (field.path) {
      const given = this.initial.givenFor(field);
      const hasValue = this.storedFor(field) !== undefined && !call('controlChooser', field);
      this.set(this.pathIn(this.stored, field), restore(given === undefined && hasValue ? field.value.default : given));
      return this.request(field, load);
    }
    this.#showNothing(field, load);
    field.value.takeFromControls();
  }

  /**
   * Whether the values have a place for the field. They have none under a `null`, nor past the end of a list unless it
   * `addsRows`.
   */
  hasRoomFor(field: Field, addsRows = false): boolean {
    let parent: unknown = this.stored.root;
    return this.pathIn(this.stored, field).every((step) => {
      const fits = parent === undefined || (isArray(parent) ? addsRows || !(+step >= parent.length) : isRecord(parent));
      parent = childOf(parent, step);
      return fits;
    });
  }

  // From the app to the stored values.

  /** A copy of what the app has given, so that editing a row never changes the app's own record. */
  adopt(given: unknown, path: Path = NONE, isOwn?: (part: object) => boolean): unknown {
    return snapshot(given, (part, below) => {
      const key = keyOf([...path, ...below]);
      if (this.places.has(key)) return withOwnList(part);
      return !isOwn?.(part) && (isContainer(part) || this.places.hasBelow(key)) ? undefined : part;
    });
  }

  /** `given` laid over `current` key by key. Lists and the values of fields are taken whole. Neither is changed. */
  merged(current: unknown, given: unknown, path: Path, onWhole?: (path: Path) => void, seen = new Set()): unknown {
    const key = keyOf(path);
    const hasParts = isRecord(given) && !isArray(given) && (isPlain(given) || this.places.hasBelow(key));
    if (!hasParts || !isRecord(current) || this.places.has(key) || seen.has(given)) {
      onWhole?.(path);
      return given;
    }
    const result =
      isArray(current) && !keysOf(given).every(isIndex) ? { ...(current as Values) } : shallowCopy(current);
    if (!this.places.hasBelow(key)) seen.add(given);
    for (const step of keysOf(given))
      Reflect.set(
        result,
        step,
        this.merged(childOf(current, step), childOf(given, step), [...path, step], onWhole, seen),
      );
    return result;
  }

  /**
   * Where a key of the given values belongs. `'user.name'` is a path if the form knows of `user`. Otherwise it stays
   * one key.
   */
  pathForKey(key: string): Path {
    const path = this.pathFor(key);
    const first = String(path[0]);
    const isKnown = this.places.has(pathKey(path)) || this.places.hasBelow(first) || isRecord(this.stored.get([first]));
    return isKnown ? path : [key];
  }

  /** Stores values that the app has given, as with `setValues`, and has their fields show them. */
  give(entries: readonly (readonly [Path, unknown])[]): void {
    const load = { ifAbsent: 'empty' } as const;
    let loadsAll = false;
    const onWhole = (path: Path): void => {
      const owner = this.places.get(keyOf(path)) ?? this.places.ownerOf(path);
      if (owner) this.request(owner, { ...load, force: true });
      loadsAll ||= this.places.hasBelow(keyOf(path));
    };
    for (const [path, value] of entries) {
      // A value that makes a new row or object makes room for the fields beside it.
      loadsAll ||= !isRecord(this.stored.get(path.slice(0, -1)));
      const given = this.adopt(value, path, (part) => !!this.model?.holds(part));
      const merged = this.merged(this.stored.get(path), given, path, onWhole);
      if (this.model) this.model.put(path, merged);
      else this.set(path, merged);
    }
    if (loadsAll) this.loadAll(load);
  }

  /** Makes these the only values. With `ifAbsent`, every field then takes its own from them. */
  replace(values: Values, ifAbsent?: Load['ifAbsent']): void {
    if (this.model) this.model.put(NONE, values);
    else this.stored = new Tree(values);
    this.reshaped(NONE);
    if (ifAbsent) this.loadAll({ ifAbsent });
  }

  /** Puts a bound model in charge. `stored` is its tree, which the host knows already. */
  bind(model: BoundModel, stored: Tree): void {
    this.model = model;
    this.stored = stored;
    this.setHasNews(false);
    this.reshaped(NONE);
  }

  // To the app.

  /**
   * The values that are checked and submitted. They are the stored ones, less what disabled controls hold, and with the
   * enabled fields that nothing is stored for.
   */
  get toSubmit(): Tree {
    this.#form.readEdits();
    if (this.#toSubmit) return this.#toSubmit;
    const current = new Tree(this.stored.share());
    const fields = [...this.places.values()].filter((field) => field.value.isRead);
    const paths = fields.map((field) => this.pathIn(current, field));
    // A bound model may have lost a row whose controls are still there.
    const isOwn = (field: Field): boolean =>
      field.value.stored !== undefined && (!this.model || this.model.isUnsaved(field));
    const values = fields.map((field) => (isOwn(field) || this.hasRoomFor(field) ? field.value.toSubmit : undefined));
    paths.forEach((path, at) => current.set(path, values[at]));
    current.prune(paths.filter((_, at) => fields[at]!.value.toSubmit === undefined));
    current.settleLists(paths);
    this.#lastChange = {};
    return (this.#toSubmit = current);
  }

  /** A copy for the app. An object that is the value of a field is not copied. */
  copy(root = this.toSubmit.root): Values {
    return clone(root, (part, path) => {
      if (this.places.has(keyOf(path))) return withOwnList(part);
      return isContainer(part) || this.places.hasBelow(keyOf(path)) ? undefined : part;
    });
  }

  /** The `value` of an unbound form: the same object until something changes. */
  handOut(): Values {
    // Not while we write: each control fires `input`, and a listener would get values that are half written.
    if (!this.#handedOut || (this.#handedOut.version !== this.version && !isWriting()))
      this.#handedOut = { values: this.copy(), version: this.version };
    return this.#handedOut.values;
  }

  /** Returns a function that gives `value` as it is now, and copies nothing unless it is called. */
  bookmark(): () => Values {
    const tree = this.model ? new Tree(this.stored.share()) : this.toSubmit;
    const place = this.model ? {} : this.#lastChange;
    return () => {
      const past = new Tree(tree.root);
      const undos = [];
      for (let change = place.next; change; change = change.next) undos.push(change.undo!);
      for (const [path, before] of undos.reverse()) past.set(path, before);
      return this.copy(past.root);
    };
  }

  get #valueVersion(): number {
    return this.model ? this.stored.version : this.version;
  }

  /** `value` has changed since the host last heard of it. */
  get hasNews(): boolean {
    return this.#toldVersion !== this.#valueVersion;
  }

  setHasNews(hasNews: boolean): void {
    this.#toldVersion = hasNews ? -1 : this.#valueVersion;
  }
}
