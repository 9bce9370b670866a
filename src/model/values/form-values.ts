/** A form's values: the data that it holds, which controls show and report edits of. This joins the parts beside it. */
import { pathOf, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { keyOf } from './assign.js';
import { ChangeCounts } from './change-counts.js';
import { Dependencies } from './dependencies.js';
import { Edits } from './edits.js';
import type { FieldValue } from './field-value.js';
import { IncomingValues } from './incoming.js';
import { InitialValues } from './initial-values.js';
import { ModelBinding, type BindingHost } from './model-binding.js';
import { OutgoingValues } from './outgoing.js';
import { Placement } from './placement.js';
import { Places } from './places.js';
import { RenderWindow } from './render-window.js';
import { ABSENT } from './tree.js';
import { ValueCommands } from './value-commands.js';
import { ValueStore } from './value-store.js';

export interface ValuesHost extends BindingHost {
  /** Any field's `$modified` may have changed. */
  initialChanged(): void;
  updateSections(): void;
}

export class FormValues {
  readonly #host: ValuesHost;
  readonly store = new ValueStore({}, (path, change) => this.#stored(path, change));
  readonly initial = new InitialValues();
  readonly counts = new ChangeCounts(this.initial);
  readonly #window = new RenderWindow();
  readonly #edits: Edits;
  readonly #placement: Placement;
  readonly #commands: ValueCommands;
  readonly places = new Places<FieldValue>();
  readonly dependencies = new Dependencies(this.store, this.places);
  readonly binding: ModelBinding;
  readonly incoming: IncomingValues;
  readonly outgoing: OutgoingValues;

  /** Tells of the places whose markup follows the values with no render of the host's in between. */
  isRenderedAtOnce?: (path: Path) => boolean;

  /** What we have changed since the host last assigned its model. React renders that only with the next assignment. */
  readonly #unrendered = new Set<string>();
  #commandDepth = 0;
  #toldVersion?: number;
  #isReshaped = false;
  #isSaving = false;
  /** The values have been handed out with no model bound, so a change in them is no edit. */
  #isLent = false;
  #copy?: { version: number; values: Values };

  constructor(host: ValuesHost) {
    this.#host = host;
    const binding = (this.binding = new ModelBinding(this.store, host));
    const context = {
      get isBound() {
        return binding.isBound;
      },
      get isReactive() {
        return binding.isReactive;
      },
      isAhead: (path: Path) => this.#window.covers(path) && !this.isRenderedAtOnce?.(path),
      markAhead: (key: string) => this.#markAhead(key),
      awaitRender: (key: string) => {
        this.#markAhead(key);
        if (binding.isBound && !binding.isReactive) this.#unrendered.add(key);
      },
      renew: () => {
        if (!binding.isBound) return;
        this.store.renew();
        binding.noteChange();
      },
      changedInPlace: (path: Path, change: { isReshaped: boolean }) => this.#changed(path, change),
      placeChanged: (path: Path) => {
        this.outgoing.invalidate(path);
        this.#isReshaped = true;
      },
      initialChanged: () => this.initialChanged(),
      updateSections: () => host.updateSections(),
    };
    const edits = (this.#edits = new Edits(this.store, this.initial, context));
    const isInModel = (record: Values): boolean => !!binding.watcher?.has(record);
    const parts = {
      store: this.store,
      places: this.places,
      initial: this.initial,
      binding,
      edits,
      loader: edits.loader,
      isInModel,
    };
    const placement = (this.#placement = new Placement(parts, context));
    const commands = (this.#commands = new ValueCommands(parts, context));
    this.incoming = new IncomingValues({ ...parts, placement, commands }, context);
    this.outgoing = new OutgoingValues(parts);
  }

  #markAhead(key: string): void {
    this.#window.open(key);
    this.#host.schedule();
  }

  #stored(path: Path, change: { isReshaped: boolean }): void {
    // The host knows of a model that it has assigned itself.
    if (path.length) this.binding.noteChange();
    // An edit has counted since it was read.
    if (!this.#isSaving || change.isReshaped) this.#changed(path, change);
  }

  #changed(path: Path, { isReshaped }: { isReshaped: boolean }): void {
    if (!this.#isSaving) this.counts.changed();
    this.#host.schedule();
    if (isReshaped) {
      this.#isReshaped = true;
      return this.outgoing.invalidate(path);
    }
    const key = keyOf(path);
    if (!this.places.at(key)) this.outgoing.invalidate(path);
    this.dependencies.verify(key);
  }

  initialChanged(): void {
    this.initial.noteStartRows(this.places.all(), { again: true });
    this.outgoing.invalidate([]);
    this.#toldVersion = undefined;
    this.#host.initialChanged();
  }

  /** The page has loaded, so the rows that its markup has now are those that it starts with. */
  noteStart(): void {
    this.initial.noteStartRows(this.places.all(), { again: false });
  }

  add(value: FieldValue): void {
    this.#placement.enter(value);
  }

  remove(value: FieldValue, options: { keepsValue: boolean }): void {
    this.#placement.leave(value, options);
    if (options.keepsValue) this.#edits.loader.forget(value);
    this.outgoing.noteReading(value);
  }

  /** Reads a field's controls. What is new in them is saved once the event that brought it has passed. */
  read(value: FieldValue, options: { isByUser: boolean }): void {
    if (options.isByUser && value.path) this.counts.editedByUser();
    if (!this.#edits.read(value, options) || !value.path) return;
    this.counts.changed();
    this.dependencies.verify(value.key);
  }

  /** A field's controls have been read, after an edit or after a write. */
  noteReading(value: FieldValue): void {
    if (this.outgoing.noteReading(value)) {
      this.counts.changed();
      this.#isReshaped = true;
      if (!this.binding.isBound) this.binding.noteChange();
    }
    if (value.path) this.dependencies.verifyTwice(value.key);
  }

  /** The value that the store has under a name, as a list of one or of none. */
  lookUp(name: string): unknown[] {
    const value = this.store.get(Object.hasOwn(this.store.root, name) ? [name] : pathOf(name));
    return value === ABSENT ? [] : [value];
  }

  get hasUnsaved(): boolean {
    return this.#edits.hasUnsaved;
  }

  isUnsaved(value: FieldValue): boolean {
    return this.#edits.isUnsaved(value);
  }

  save(): void {
    if (!this.#edits.hasUnsaved) return;
    this.#isSaving = true;
    try {
      if (!this.#edits.save()) return;
    } finally {
      this.#isSaving = false;
    }
    this.counts.changed();
    this.#edits.loader.load(this.places.all(), { ifAbsent: 'keep' });
  }

  /** Finishes what is done once for a batch of changes. */
  settle(): void {
    if (!this.#isReshaped) return;
    this.store.settleLists();
    this.binding.tidy();
    this.#isReshaped = false;
    this.counts.reshaped();
    this.dependencies.verify();
  }

  /** Runs one of the app's commands, on values that are up to date. */
  command(work: (commands: ValueCommands) => void): void {
    this.saveAndRepair();
    this.#commandDepth++;
    try {
      work(this.#commands);
    } finally {
      this.#commandDepth--;
    }
  }

  /** What is written now comes from one of the app's commands, and not from its model. */
  get isCommanded(): boolean {
    return this.#commandDepth > 0;
  }

  saveAndRepair(): void {
    this.save();
    if (this.#isLent && !this.binding.isBound) this.#edits.repair(this.places.all());
    this.#isLent = false;
  }

  /** A new `value` or `checked` attribute has given the field a new initial value. */
  setDefault(value: FieldValue, held: unknown): void {
    value.setDefault(held);
    // A template writes a bound model's own values to those attributes.
    if (!this.binding.isBound) this.initial.followDefault(value);
  }

  offerDefault(value: FieldValue, offered: unknown): void {
    if (offered == null || value.isGiven || value.listener.isDirty || !value.reading.blank) return;
    if (this.initial.givenFor(value) !== ABSENT) return;
    this.command((commands) => commands.setValue(value.listener.name, offered));
    value.setDefault(value.data);
  }

  /** What an empty field is worth has changed. */
  retake(value: FieldValue): void {
    if (!value.path || !value.reading.blank || value.isGiven) return;
    this.#edits.loader.takeFromControls(value);
  }

  /** Makes the values as they are now the initial ones. */
  markInitial(): void {
    this.save();
    for (const value of this.places.all()) value.setDefault(value.reading.held);
    this.initial.replace(this.store.root, { isExplicit: true });
    this.initialChanged();
  }

  assign(model: unknown): void {
    const outcome = this.binding.assign(model, { isUnsaved: this.#edits.hasUnsaved });
    if (outcome === 'new') {
      this.counts.modelAssigned();
      this.#edits.overruleEdits();
    }
    if (outcome === 'ignored') return;
    for (const key of this.#unrendered) this.#markAhead(key);
    this.#unrendered.clear();
  }

  /** What `value` gives: the same object until something changes. */
  take(): Values {
    this.#isLent = true;
    if (!this.store.isInPlace && !this.outgoing.hidesSome) return this.binding.take();
    const version = this.counts.version + this.store.version;
    if (this.#copy?.version !== version)
      this.#copy = { version, values: this.store.isInPlace ? this.outgoing.copy() : this.outgoing.submitted() };
    return this.binding.take(this.#copy.values);
  }

  flushed(): void {
    if (this.#toldVersion !== this.counts.version) this.binding.published();
    this.#toldVersion = this.counts.version;
  }

  get awaitsRender(): boolean {
    return this.#window.isOpen;
  }

  /** Waits for the host to render the data. `catchUp` takes in what it has done, and `finish` runs what has waited. */
  async awaitRender(catchUp: () => void, finish: (work: () => void) => void): Promise<void> {
    if (await this.#window.closeAfterRender(catchUp)) finish(() => this.#edits.loader.afterRender());
  }
}
