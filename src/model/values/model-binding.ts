/** A form's `value` property, as a two-way binding needs it. */
import { isArray, raw } from '../../core/objects.js';
import type { EffectClass, Values } from '../../core/types.js';
import type { InPlaceBinding } from '../types.js';
import { ModelWatcher, type ModelChange } from './model-watcher.js';
import { isRecord } from './tree.js';
import type { ValueStore } from './value-store.js';

export interface BindingHost {
  /** Vue's effect, if the form is in a Vue app. */
  findEffectClass(): EffectClass | undefined;
  schedule(): void;
}

export interface Assignment {
  model: Values;
  isFirst: boolean;
}

/**
 * Vue's `v-model` reads `value` at every `input` event, and assigns it at every render. So an assignment may be a new
 * model, an echo of the one that we gave, or a stale echo from a render that came before the host heard our news.
 */
export class ModelBinding {
  readonly #store: ValueStore;
  readonly #host: BindingHost;
  #watcher?: ModelWatcher;
  #Effect?: EffectClass;
  /** As the host gave it, which may be a proxy. */
  #model?: Values;
  #waiting?: Assignment;
  #wasAssigned = false;
  #inPlace?: InPlaceBinding;
  #lastTaken?: Values;
  /** The object that the host is known to hold. */
  #held?: Values;
  #hasNews = false;

  constructor(store: ValueStore, host: BindingHost) {
    this.#store = store;
    this.#host = host;
  }

  get isBound(): boolean {
    return !!this.#model;
  }

  get isReactive(): boolean {
    return raw(this.#model) !== this.#model;
  }

  get watcher(): ModelWatcher | undefined {
    return this.#watcher;
  }

  /** The model that was assigned and is yet to be applied. */
  get waiting(): Values | undefined {
    return this.#waiting?.model;
  }

  /** The store's values, as the host's own proxy if it has one for them. */
  get #view(): Values {
    return raw(this.#model) === this.#store.root ? this.#model! : this.#store.root;
  }

  /** A new model waits for the next batch, as a host assigns it before it adds, removes or renames controls to match. */
  assign(model: unknown, { isUnsaved }: { isUnsaved: boolean }): 'new' | 'echo' | 'ignored' {
    const isFirst = !this.#wasAssigned;
    this.#wasAssigned = true;
    this.#host.schedule();
    // Vue assigns '' for a model that is null. That, or a `v-model` beside `useForm`, must be given our values.
    if (!isRecord(model) || isArray(model) || (this.#inPlace && !this.#store.isInPlace)) {
      this.#hasNews = true;
      return 'ignored';
    }
    if (this.#store.isInPlace && raw(model) === this.#lastTaken) return 'ignored';
    if (raw(model) === this.#store.root && this.#model) {
      this.#waiting = undefined;
      this.#model = model;
      this.#held = raw(model);
      if (this.isReactive && !this.#Effect) this.#watch();
      else this.#watcher!.confirm(model);
      return 'echo';
    }
    if (raw(model) === this.#held && (this.#hasNews || isUnsaved) && !this.#waiting) return 'ignored';
    this.#waiting = { model, isFirst: isFirst || !!this.#waiting?.isFirst };
    this.#held = raw(model);
    this.#lastTaken = undefined;
    return 'new';
  }

  bindInPlace(binding: InPlaceBinding): void {
    this.#inPlace = binding;
    this.#store.isInPlace = false;
    this.#Effect = binding.Effect;
    this.#waiting = { model: binding.model, isFirst: true };
    this.#wasAssigned = true;
    this.#host.schedule();
  }

  /** A batch that changed the values, or the initial ones, is over. */
  published(): void {
    this.#inPlace?.onChange();
  }

  takeAssignment(): Assignment | undefined {
    const assignment = this.#waiting;
    this.#waiting = undefined;
    return assignment;
  }

  /** Makes `model` the values. */
  use(model: Values): void {
    this.#model = model;
    this.#store.use(raw(model));
    this.#store.isInPlace = !!this.#inPlace;
    this.#hasNews = false;
    this.#watch();
  }

  #watch(): void {
    // A turn later than the change, so that Vue's render of it comes first.
    this.#watcher ??= new ModelWatcher(() => queueMicrotask(() => this.#host.schedule()));
    this.#store.watcher = this.#watcher;
    if (this.isReactive) this.#Effect ??= this.#host.findEffectClass();
    this.#watcher.watch(this.#view, this.#Effect);
  }

  /** What the app has changed in place. With `thorough`, also in parts of the model that Vue does not watch. */
  takeChanges(options: { thorough: boolean }): ModelChange[] {
    return this.#watcher?.takeChanges(options) ?? [];
  }

  rewatch(): void {
    this.#watcher?.rewatch(this.#view);
  }

  tidy(): void {
    this.#watcher?.tidy(this.#view);
  }

  disconnected(): void {
    this.#watcher?.stopEffects();
  }

  reconnected(): void {
    if (this.#model) this.#watch();
  }

  /** The values for the host to keep. `copy` stands in for them where they cannot be handed out as they are. */
  take(copy?: Values): Values {
    const values = copy ?? this.#store.share();
    this.#lastTaken = values;
    return copy ?? this.#view;
  }

  /** What the host was last given, for a binding that asks while we are in the middle of a change. */
  get lastExchanged(): Values | undefined {
    return this.#waiting?.model ?? (raw(this.#model) === this.#held ? this.#model : undefined) ?? this.#held;
  }

  noteChange(): void {
    this.#hasNews = true;
  }

  /** Runs `announce`, in which the host reads `value` if it is bound to it. */
  tell(announce: () => void): void {
    this.#hasNews = false;
    announce();
    this.#held = this.#lastTaken ?? this.#held;
  }

  /** An `input` event has passed the host, which has read `value` if it is bound to it. */
  noteHeard(): void {
    this.#hasNews = false;
    this.#held = this.#lastTaken ?? this.#held;
  }

  /** Vue's model has changed in place, and Vue is about to render that. */
  get isAheadOfRender(): boolean {
    return !!this.#watcher?.hasNews && !this.#waiting && !this.#store.isInPlace && this.#view === this.#model;
  }

  get hasNews(): boolean {
    return this.#hasNews;
  }
}
