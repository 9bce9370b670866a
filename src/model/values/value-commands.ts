/** What the app can do to the values: set some, replace the initial ones, and reset. */
import { isScalar } from '../../core/objects.js';
import { keyOfName, pathKey, pathOf, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { keyOf, merged, pathForKey, put, withInitialReplaced, withNamesNested, type Target } from './assign.js';
import type { Loader } from './loader.js';
import { adopt, restore, withOwnList } from './copies.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import { ROOT, type Places } from './places.js';
import { ABSENT, childOf, isRecord, lookUp, stepsOf } from './tree.js';
import { ValueStore } from './value-store.js';

interface Parts extends Target<FieldValue> {
  places: Places<FieldValue>;
  initial: InitialValues;
  loader: Loader;
}

export interface CommandHost {
  readonly isBound: boolean;
  /** The data at and below `key` has been given anew, and the page has yet to render it. */
  awaitRender(key: string): void;
  initialChanged(): void;
}

export interface ValueReset {
  values?: object;
  /** `values` replace the initial ones, rather than merge into them. */
  force?: boolean;
  /** Fields that a script has set since a native reset, and that keep that value. */
  spared?: ReadonlySet<FieldValue>;
}

export class ValueCommands {
  readonly #parts: Parts;
  readonly #host: CommandHost;

  constructor(parts: Parts, host: CommandHost) {
    this.#parts = parts;
    this.#host = host;
  }

  #adopt(given: unknown, key: string): unknown {
    return adopt(given, { ...this.#parts, key });
  }

  #adoptRecord(values: object): Values {
    return this.#adopt(withNamesNested(values as Values, this.#parts), ROOT) as Values;
  }

  setValues(values: object): void {
    const record = values as Values;
    this.#set(stepsOf(record).map((key) => [pathForKey(String(key), this.#parts), record[key]]));
  }

  setValue(name: string, value: unknown): void {
    const { store, places } = this.#parts;
    const path = Object.hasOwn(store.root, name) ? [name] : pathOf(name);
    this.#set([[places.at(keyOf(path))?.pathIn(store.root) ?? path, value]]);
  }

  takeFromControls(value: FieldValue): void {
    this.#parts.loader.takeFromControls(value);
  }

  showOnly(value: FieldValue, shown: unknown): void {
    value.show(shown, { exact: false, notify: 'changed' });
    value.takeFromControls({ keepsUnoffered: false });
  }

  #set(entries: readonly (readonly [Path, unknown])[]): void {
    const { store, places, loader } = this.#parts;
    const given = new Set<FieldValue>();
    let setsSeveral = false;
    const onWhole = (key: string): void => {
      const owner = places.at(key) ?? places.ownerOf(pathOf(key));
      if (owner) given.add(owner);
      setsSeveral ||= places.hasFieldsBelow(key);
      this.#host.awaitRender(key);
    };
    for (const [path, value] of entries) {
      const key = keyOf(path);
      // A value that makes a new row or object makes room for the fields beside it.
      setsSeveral ||= !isRecord(store.get(path.slice(0, -1)));
      put(this.#parts, path, merged(store.get(path), this.#adopt(value, key), { places, key, onWhole }));
    }
    loader.load(given, { ifAbsent: 'empty', force: true });
    if (setsSeveral) loader.load(places.all(), { ifAbsent: 'empty' });
  }

  /** Makes `values` the initial ones. Returns them as the model may have them. */
  setInitial(values: object): Values {
    const { initial } = this.#parts;
    initial.replace(this.#adoptRecord(values), { isExplicit: true });
    this.#host.initialChanged();
    return initial.restored();
  }

  /** Makes `values` the initial ones, and the values of all but the fields that the user has changed. */
  loadInitial(values: object): void {
    const { store, places, initial } = this.#parts;
    const former = initial.given;
    const next = this.setInitial(values);
    const result = new ValueStore(withInitialReplaced({ current: store.root, former, next }, places) as Values);
    for (const value of places.all()) {
      if (value.listener.isDirty && value.data !== ABSENT && this.#isInSameRow(value.path!, result.root))
        result.set(value.pathIn(result.root), withOwnList(value.data));
    }
    this.#replaceAll(result.root);
  }

  /** Whether each row around `path` is the same record in `next`, as far as its id and keys with no control tell. */
  #isInSameRow(path: Path, next: Values): boolean {
    const { store, places } = this.#parts;
    return path.every((step, at) => {
      if (typeof step !== 'number') return true;
      const rowPath = path.slice(0, at + 1);
      const [row, nextRow] = [store.get(rowPath), lookUp(next, rowPath)];
      const agrees = (key: string | number): boolean =>
        (key !== 'id' && !!places.at(pathKey([...rowPath, key]))) ||
        !isScalar(childOf(row, key)) ||
        childOf(row, key) === '' ||
        childOf(row, key) === childOf(nextRow, key);
      return nextRow !== ABSENT && (!isRecord(row) || stepsOf(row).every(agrees));
    });
  }

  #replaceAll(values: Values): void {
    put(this.#parts, [], values);
    this.#parts.initial.linkTo(this.#parts.store.root);
    // With no model bound, the app has said nothing about the lists that only the markup has.
    for (const key of this.#host.isBound ? [ROOT] : Object.keys(values).map(keyOfName)) this.#host.awaitRender(key);
  }

  /** Makes `values` the only ones, in a model that is edited in place. */
  replaceContent(values: Values): void {
    this.#replaceAll(this.#adoptRecord(values));
  }

  reset({ values, force, spared }: ValueReset): void {
    const { places, initial, loader } = this.#parts;
    if (values) {
      const given = this.#adoptRecord(values);
      const next = force ? given : merged(initial.restored(), given, { places, key: ROOT });
      initial.replace(next as Values, { isExplicit: true });
    }
    this.#replaceAll(initial.restored());
    const restored = places.all().filter((value) => !spared?.has(value));
    loader.load(restored, { ifAbsent: 'default', force: true, isReset: true });
    for (const value of spared ?? []) if (value.path) loader.carry(value);
    this.#host.initialChanged();
  }

  resetField(value: FieldValue): void {
    const { store, initial, loader } = this.#parts;
    const given = initial.givenFor(value);
    if (given === ABSENT) return loader.showDefault(value);
    store.set(value.pathIn(store.root), restore(given));
    loader.load([value], { ifAbsent: 'default', force: true, isReset: true });
  }
}
