/** What the app gives through properties, or changes in place, on its way to the fields. */
import { drain, isArray } from '../../core/objects.js';
import { hasPath, pathOf } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { addMissing, keyOf } from './assign.js';
import type { Edits } from './edits.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import type { Loader, LoadOptions } from './loader.js';
import type { Assignment, ModelBinding } from './model-binding.js';
import type { ModelChange } from './model-watcher.js';
import type { Placement } from './placement.js';
import { type Places, ROOT } from './places.js';
import type { ValueCommands } from './value-commands.js';
import type { ChangeListener, ValueStore } from './value-store.js';

interface Parts {
  store: ValueStore;
  places: Places<FieldValue>;
  initial: InitialValues;
  binding: ModelBinding;
  loader: Loader;
  edits: Edits;
  placement: Placement;
  commands: ValueCommands;
}

export interface IncomingHost {
  /** The data at and below `key` is ahead of the page. */
  markAhead(key: string): void;
  changedInPlace: ChangeListener;
  initialChanged(): void;
}

export class IncomingValues {
  readonly #parts: Parts;
  readonly #host: IncomingHost;
  readonly #toLoad = new Set<FieldValue>();
  /** Their data is the same object as before, so only force shows it again. */
  readonly #mutated = new Set<FieldValue>();
  readonly #toReshow = new Set<FieldValue>();
  /** Set when every field must load its value, to what those that have none show. */
  #loadsAll?: LoadOptions['ifAbsent'];
  #assignment?: Assignment & { former: Values };
  #nextInitial?: object;
  #initialVersion = 0;

  constructor(parts: Parts, host: IncomingHost) {
    this.#parts = parts;
    this.#host = host;
  }

  /** Applied with the next batch, as the same render may bring the fields that they are for. */
  setInitial(values: object): void {
    this.#nextInitial = values;
    this.#initialVersion++;
  }

  /** Counts the calls of `setInitial`. */
  get initialVersion(): number {
    return this.#initialVersion;
  }

  isInNextInitial(name: string): boolean {
    return !!this.#nextInitial && hasPath(this.#nextInitial, pathOf(name));
  }

  reshow(value: FieldValue): void {
    this.#toReshow.add(value);
  }

  /** Step one, before the page is looked at: whether the data has moved decides what the page's changes mean. */
  takeFromApp({ thorough }: { thorough: boolean }): void {
    const { binding, edits } = this.#parts;
    const assignment = binding.takeAssignment();
    if (assignment) this.#assign(assignment);
    const changes = binding.takeChanges({ thorough });
    if (!changes.length) return;
    for (const change of changes) this.#takeChange(change);
    // A host that merges `value` into its own object would undo these changes with the values that it last took.
    if (changes.some(({ isSuperseded }) => isSuperseded)) binding.take();
    if (!changes.some(({ isReshaped }) => isReshaped)) return;
    binding.rewatch();
    edits.followRows((row) => binding.watcher!.pathOf(row));
    this.#loadsAll ??= 'empty';
  }

  #assign(assignment: Assignment): void {
    const { store, places, initial, binding, commands } = this.#parts;
    const { model, isFirst } = assignment;
    this.#loadsAll = isFirst ? 'keep' : 'empty';
    if (store.isInPlace) return commands.replaceContent(model);
    this.#assignment = { ...assignment, former: store.share() };
    binding.use(model);
    this.#host.markAhead(ROOT);
    // A model that is there before the fields are is what they start from. Vue's may come later, when it hydrates.
    if (!initial.isExplicit && (!places.size || (isFirst && binding.isReactive))) {
      initial.replace(store.root, { isExplicit: false });
      this.#host.initialChanged();
    }
  }

  #takeChange({ record, path, step, value, isReshaped, isMutated, isSuperseded }: ModelChange): void {
    const { store, places, binding } = this.#parts;
    const changed = [...path, step];
    if (isSuperseded) store.set(changed, binding.watcher!.latest(value));
    else this.#host.changedInPlace(changed, { isReshaped });
    if (isArray(record) || isReshaped) this.#host.markAhead(keyOf(isArray(record) ? path : changed));
    const field = places.at(keyOf(changed));
    const owner = field ?? places.ownerOf(path);
    // A field has its own copy of its list, but not of an object.
    const isInObject = !field && !(isArray(record) && places.at(keyOf(path)));
    if (owner) (isMutated || isInObject ? this.#mutated : this.#toLoad).add(owner);
  }

  /** Step two, once the page has said which fields it has. */
  giveToFields(): void {
    const { places, loader, placement } = this.#parts;
    const isDataNew = !!this.#loadsAll || !!this.#nextInitial;
    const arrivals = placement.hasWork ? placement.settle({ isDataNew }) : undefined;
    if (this.#assignment ?? this.#nextInitial) this.#applyInitial();

    const loadsAll = this.#loadsAll;
    this.#loadsAll = undefined;
    if (arrivals) {
      loader.load(arrivals.added, { ifAbsent: 'keep', addsRows: true });
      loader.load(arrivals.moved, { ifAbsent: 'empty', force: true });
    }
    if (loadsAll) {
      const added = new Set(arrivals?.added);
      loader.load(
        places.all().filter((value) => !added.has(value)),
        { ifAbsent: loadsAll },
      );
    } else if (this.#toLoad.size) {
      loader.load(
        [...this.#toLoad].filter(({ path }) => path),
        { ifAbsent: 'empty' },
      );
    }
    if (this.#toLoad.size) this.#toLoad.clear();
    drain(this.#mutated, (value) => value.path && loader.load([value], { ifAbsent: 'empty', force: true }));
    if (!this.#toReshow.size) return;
    for (const value of this.#toReshow) loader.reshow(value);
    this.#toReshow.clear();
  }

  /** A model that comes together with initial values wins. A first model also keeps what was there and it lacks. */
  #applyInitial(): void {
    const { commands } = this.#parts;
    const [assignment, values] = [this.#assignment, this.#nextInitial];
    this.#assignment = this.#nextInitial = undefined;
    if (!assignment) {
      commands.loadInitial(values!);
      this.#loadsAll = 'default';
      return;
    }
    const initial = values && commands.setInitial(values);
    if (!assignment.isFirst) return;
    if (initial) addMissing(this.#parts, [], initial);
    addMissing(this.#parts, [], assignment.former);
    this.#parts.initial.linkTo(this.#parts.store.root);
  }
}
