/**
 * A form's values. Unbound, the controls are the data: it follows them as they come, go and change name, and what is
 * given for a name with no control waits in it. Bound, the app's model is the data, and the controls only show it.
 */
import { childOf, clone, isRecord, keysOf, raw, same, shallowCopy } from '../core/data.js';
import { isToggle } from '../core/field-value.js';
import { drain, isArray, isContainer, isPlain, NONE, toList } from '../core/objects.js';
import { isIndex, type Path, pathKey, pathOf } from '../core/paths.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { controlsFit, isWriting, readControls, readDefaults, type WriteOptions } from './group.js';
import { InitialValues } from './initial-values.js';
import { followDepartures, Places } from './places.js';
import { isInList, keyOf, restore, snapshot, Tree, withChosenObjects, withOwnList } from './tree.js';

/** How a field is to take its value from the data. */
export interface Load {
  /** What its controls show if the data lacks it: what they hold now, nothing, or their default. */
  ifAbsent: 'keep' | 'empty' | 'default';
  /** Shows the value even if it is the one that was last shown. */
  force?: boolean;
  /** Its controls are new, and so may its row be. Older ones past the end of a list are only left over. */
  isNew?: boolean;
  /** Its row was made for the data, so what it holds belongs there. */
  isStamped?: boolean;
  /** The browser may have reset its controls, and nothing has told their bindings. */
  isReset?: boolean;
}

/** What the `model` feature puts in charge of the data. */
export interface BoundModel {
  /** As the host gave it, which may be a proxy. */
  readonly given: Values;
  /** The form's `value`. */
  readonly value: Values;
  /** Takes in what the app has done to it. With `thorough`, also what no host tells of. */
  look(thorough: boolean): void;
  /** The field holds something new, which `save` is to write. */
  edited(field: Field, isByUser: boolean): void;
  isUnsaved(field: Field): boolean;
  /** Whether the field has such an edit, and that outranks what the model has for it. */
  keepsEdit(field: Field, load: Load): boolean;
  /** With `atOnce`, also an edit whose event is still on its way through the listeners. */
  save(atOnce?: boolean): void;
  leaving(field: Field): void;
  /** The marks of the values whose fields have left. `handOn` gives them to a field that has come. */
  readonly marks: { readonly isDirty: boolean; handOn(field: Field): void; clear(): void };
  /** Whether what a field holds by itself may be added to the model. */
  admits(field: Field, load: Load): boolean;
  /** Shows a value in place of the kernel, as it knows when the controls' bindings may hear of that. */
  show(field: Field, value: unknown, options: WriteOptions, load: Load): void;
  /** Whether a record is a part of it already. */
  holds(record: object): boolean;
  /** Makes `value` what is at `path`, with as few writes as it can. */
  put(path: Path, value: unknown): void;
  /** It has been assigned, and the fields have yet to show it. */
  readonly isAssigned: boolean;
  /** Initial values have come with such an assignment, which wins. */
  takeInitial(): void;
  /** An `input` or a `change` has passed the host, which has read `value` if it is bound to it. */
  heard(event: Event): void;
}

/** One change of a field's answer, and how to undo it. Each leads to the next, so the list lives only while someone holds a place in it. */
interface Change {
  undo?: [path: Path, before: unknown];
  next?: Change;
}

export class FormValues {
  readonly places = new Places();
  readonly initial: InitialValues;
  data = new Tree();
  model: BoundModel | undefined;
  /** What was assigned to `value` and cannot be a model. `value` gives it back, or a binding would write over it. */
  unfit: unknown;
  /** Counts the changes. */
  version = 0;
  /** Counts the user's edits, also those that leave the value as it was. */
  userEdits = 0;
  /** Counts the models that were assigned. */
  assignments = 0;
  /** The keys that have changed since the features last heard, with `''` if more than a field's value has. */
  readonly changedKeys = new Set<string>();
  readonly #form: Form;
  /** With the path that each had. */
  readonly #left = new Map<Field, Path>();
  readonly #entering = new Set<Field>();
  readonly #toLoad = new Map<Field, Load>();
  #current: Tree | undefined;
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

  /** Where the data has a name, or would have it. */
  pathFor(name: string): Path {
    return Object.hasOwn(this.data.root, name) ? [name] : pathOf(name);
  }

  storedFor(field: Field): unknown {
    return this.data.get(this.pathIn(this.data, field));
  }

  set(path: Path, value: unknown): void {
    if (this.data.set(path, value)) this.reshaped(path);
  }

  /** More than a field's value has changed at `path`. The empty path stands for everything. */
  reshaped(path: Path): void {
    this.#current = undefined;
    this.initial.compareAgain(path);
    this.#changed('');
  }

  #changed(key: string): void {
    this.version++;
    this.changedKeys.add(key);
    this.#form.schedule();
  }

  /** Puts the field's own value into the data. */
  store(field: Field): void {
    const path = this.pathIn(this.data, field);
    const isNew = this.data.get(path) === undefined;
    const makesRecord = isNew && !isRecord(this.data.get(path.slice(0, -1)));
    if (this.data.set(path, withOwnList(field.data)) && isNew) this.reshaped(path);
    // That makes room for the fields beside it.
    if (makesRecord && field.isDirty) this.loadAll({ ifAbsent: 'keep' });
  }

  /** The field's controls hold something new. */
  takeEdit(field: Field, isByUser: boolean): void {
    if (this.model && field.path) return this.model.edited(field, isByUser);
    field.takeFromControls();
    if (field.path) this.store(field);
  }

  /** What a submit would send for the field has changed. */
  answerChanged(field: Field): void {
    const current = this.#current;
    const path = current && this.pathIn(current, field);
    const before = path && current.get(path);
    if (before === undefined || field.answer === undefined) this.#current = undefined;
    else {
      this.#lastChange = this.#lastChange.next = { undo: [path!, before] };
      current!.set(path!, field.answer);
    }
    if (current && !this.#current) this.#changed('');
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
    if (!keepsValue) this.#left.set(field, this.pathIn(this.data, field));
    this.places.leave(field);
    this.reshaped(path);
  }

  /** Gives the fields their places. With `isOurs`, we have changed the markup for the user, so even a model follows it. */
  place(isOurs: boolean): void {
    const [left, entering] = [this.#left, this.#entering];
    const movesData = left.size > 0 && (isOurs || !this.model);
    const departures = [...(movesData ? left : NONE)].map(([field, from]) => ({
      from,
      to: entering.has(field) ? pathOf(field.name) : undefined,
    }));
    const emptied = movesData ? followDepartures(this.data, this.places, departures) : NONE;
    drain(entering, (field) => {
      this.places.enter(field);
      if (!field.path) return;
      this.reshaped(field.path);
      if (!left.has(field)) {
        if (!isOurs) this.model?.marks.handOn(field);
        return this.request(field, { ifAbsent: 'keep', isNew: true, isStamped: isOurs, force: true });
      }
      if (movesData && field.data !== undefined) this.store(field);
      const former = this.#toLoad.get(field);
      // Radios lose their choice when two rows pass through one name.
      const force = former?.force || (field.controls[0]!.type === 'radio' && isInList(field.path));
      this.request(field, { ifAbsent: former?.ifAbsent ?? (movesData ? 'keep' : 'empty'), isNew: movesData, force });
    });
    if (left.size) left.clear();
    // A list that was given stays, though it is empty.
    this.data.prune(emptied, (path) => !isInList(path) && isArray(this.initial.tree.get(path)));
  }

  // From the data to the controls.

  get hasWork(): boolean {
    return this.#toLoad.size > 0;
  }

  /** Has the field show what the data has for it, before the form is next checked. */
  request(field: Field, load: Load): void {
    const former = this.#toLoad.get(field);
    // Controls that have just come keep what they have brought.
    this.#toLoad.set(field, former ? { ...former, ...load, ...(!field.isRead && former) } : load);
    this.#form.schedule();
  }

  loadAll(load: Load): void {
    for (const field of this.places.values()) this.request(field, load);
  }

  /** The field has gained or lost controls or options, and they may no longer show its value. */
  reshow(field: Field): void {
    const { path, isGiven, isUnshown, controls } = field;
    const hasOptions = controls.some((control) => !isToggle(control) && (control.choices ?? !control.isSynchronous));
    const isKept = path && this.storedFor(field) !== undefined && (this.model || isUnshown || (isGiven && hasOptions));
    if (isKept) this.request(field, { ifAbsent: this.#toLoad.get(field)?.ifAbsent ?? 'keep', force: true });
    // A field that gains or loses choices is not thereby modified.
    else if (!field.isDirty && same(field.held, field.default)) field.setDefault(readControls(field).held);
  }

  load(): void {
    if (!this.#toLoad.size) return;
    const loads = [...this.#toLoad].filter(([field]) => field.path);
    this.#toLoad.clear();
    loads.sort(([a], [b]) => Number(!!a.beforeShow) - Number(!!b.beforeShow));
    const absent = loads.filter(([field, load]) => !this.#loadField(field, load));
    // All are decided first, as one field makes a row for the next.
    const joining = absent.filter(([field, load]) => {
      const fits = this.hasRoomFor(field) || (load.ifAbsent === 'keep' && !field.reading.blank);
      return this.model ? this.model.admits(field, load) : fits || (load.isNew && this.hasRoomFor(field, true));
    });
    for (const [field] of joining) {
      field.takeFromControls();
      this.store(field);
    }
    this.data.settleLists(joining.map(([field]) => field.path ?? NONE));
  }

  /** Returns whether the data has a value for the field. */
  #loadField(field: Field, load: Load): boolean {
    if (this.model?.keepsEdit(field, load)) return true;
    const stored = this.storedFor(field);
    field.beforeShow?.();
    field.readFirst(stored);
    if (stored === undefined) {
      if (load.ifAbsent !== 'keep' && (load.force || field.data !== undefined)) this.#showNothing(field, load);
      field.setData(undefined);
      return false;
    }
    if (!load.force && same(stored, field.data)) {
      field.data = withOwnList(stored);
      return true;
    }
    const given = withChosenObjects(stored);
    this.#show(field, given, load);
    // With no model bound, a value that is set takes the type of its control, unless it is the initial one.
    const isKept = this.model || same(given, this.initial.givenFor(field));
    const misfits = field.isUnshown && !controlsFit(field, given);
    if (isKept || (field.isUnshown && (!misfits || isRecord(given)))) field.setData(given, { isGiven: true });
    else field.takeFromControls();
    const isSpelt = this.pathIn(this.data, field) !== field.path;
    // It was given under its whole name before the form knew that for a field's.
    if (isSpelt && !this.model) this.set([field.name], undefined);
    const isStored = toList(given).every((item, at) => item === raw(toList(stored)[at]));
    if (!this.model || !isStored) this.store(field);
    return true;
  }

  #showNothing(field: Field, load: Load): void {
    if (load.ifAbsent === 'empty') return this.#show(field, null, load);
    this.#show(field, field.beforeShow ? readDefaults(field) : restore(field.default ?? null), load);
    // Taken again from the controls, which may have changed their type since.
    field.setDefault(field.reading.held);
  }

  #show(field: Field, value: unknown, load: Load): void {
    const isUnannounced = load.isReset && !same(readControls(field).held, field.reading.held);
    const options = { exact: load.isReset, tells: isUnannounced ? 'all' : 'changed' } as const;
    if (this.model) this.model.show(field, value, options, load);
    else field.show(value, options);
  }

  /** Puts a field back to its initial value. */
  resetField(field: Field): void {
    const load = { ifAbsent: 'default', force: true, isReset: true } as const;
    if (field.path) {
      const given = this.initial.givenFor(field);
      const hasValue = this.storedFor(field) !== undefined && !field.beforeShow;
      this.set(this.pathIn(this.data, field), restore(given === undefined && hasValue ? field.default : given));
      return this.request(field, load);
    }
    this.#showNothing(field, load);
    field.takeFromControls();
  }

  /** Not if the app has said that there is no such object, or, unless `addsRows`, no such row. */
  hasRoomFor(field: Field, addsRows = false): boolean {
    let parent: unknown = this.data.root;
    return this.pathIn(this.data, field).every((step) => {
      const fits = parent === undefined || (isArray(parent) ? addsRows || !(+step >= parent.length) : isRecord(parent));
      parent = childOf(parent, step);
      return fits;
    });
  }

  // From the app to the data.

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

  /** Where a key of the given values belongs. `'user.name'` is a field's name if the form knows of `user`, and any other stays as it is spelt. */
  pathForKey(key: string): Path {
    const path = this.pathFor(key);
    const first = String(path[0]);
    const isKnown = this.places.has(pathKey(path)) || this.places.hasBelow(first) || isRecord(this.data.get([first]));
    return isKnown ? path : [key];
  }

  /** For `setValues` and its like. */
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
      loadsAll ||= !isRecord(this.data.get(path.slice(0, -1)));
      const given = this.adopt(value, path, (part) => !!this.model?.holds(part));
      const merged = this.merged(this.data.get(path), given, path, onWhole);
      if (this.model) this.model.put(path, merged);
      else this.set(path, merged);
    }
    if (loadsAll) this.loadAll(load);
  }

  /** Makes these the only values. */
  replace(values: Values): void {
    if (this.model) this.model.put(NONE, values);
    else this.data = new Tree(values);
    this.reshaped(NONE);
  }

  // To the app.

  /** What is checked and submitted: the data without what disabled controls hold, and with what it lacks of the others. */
  get current(): Tree {
    this.#form.readEdits();
    if (this.#current) return this.#current;
    const current = new Tree(this.data.share());
    const fields = [...this.places.values()].filter((field) => field.isRead);
    const paths = fields.map((field) => this.pathIn(current, field));
    // A bound model may have lost a row whose controls are still there.
    const isHeld = (field: Field): boolean => field.data !== undefined && (!this.model || this.model.isUnsaved(field));
    const answers = fields.map((field) => (isHeld(field) || this.hasRoomFor(field) ? field.answer : undefined));
    paths.forEach((path, at) => current.set(path, answers[at]));
    current.prune(paths.filter((_, at) => fields[at]!.answer === undefined));
    current.settleLists(paths);
    this.#lastChange = {};
    return (this.#current = current);
  }

  /** A copy for the app, in which a chosen object stays itself. */
  copy(root = this.current.root): Values {
    return clone(root, (part, path) => {
      if (this.places.has(keyOf(path))) return withOwnList(part);
      return isContainer(part) || this.places.hasBelow(keyOf(path)) ? undefined : part;
    });
  }

  /** The `value` of an unbound form: the same object until something changes. */
  take(): Values {
    // Each control that we write to fires `input`. Values that were taken for each would be half done.
    if (!this.#handedOut || (this.#handedOut.version !== this.version && !isWriting()))
      this.#handedOut = { values: this.copy(), version: this.version };
    return this.#handedOut.values;
  }

  /** Returns a function that gives `value` as it is now, and copies nothing unless it is called. */
  bookmark(): () => Values {
    const tree = this.model ? new Tree(this.data.share()) : this.current;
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
    return this.model ? this.data.version : this.version;
  }

  /** `value` has changed since the host last heard of it. */
  get hasNews(): boolean {
    return this.#toldVersion !== this.#valueVersion;
  }

  set hasNews(hasNews: boolean) {
    this.#toldVersion = hasNews ? -1 : this.#valueVersion;
  }
}
