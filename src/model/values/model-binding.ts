/** A form's `value` property, as a two-way binding needs it. */
import { report } from '../../core/errors.js';
import { isArray, raw } from '../../core/objects.js';
import type { EffectClass, Values } from '../../core/types.js';
import type { InPlaceBinding } from '../types.js';
import { ModelWatcher, type ModelChange } from './model-watcher.js';
import { isRecord } from './tree.js';
import type { ValueStore } from './value-store.js';

export interface BindingHost {
  /** Vue's effect, if the form is in a Vue app. */
  findEffectClass(): EffectClass | undefined;
  /** The form has Vue's `v-model`. */
  hasModelDirective(): boolean;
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
  #wasRecord = false;
  #unfit?: { given: unknown };
  #inPlace?: InPlaceBinding;
  #lastTaken?: Values;
  /** The object that the host is known to hold. */
  #held?: Values;
  #hasNews = false;
  /** The host has read `value` since the last change. */
  #isRead = true;
  /** The host lets `input` events pass and waits for a `change`, so until then it assigns the model that it had. */
  #isHostWaiting = false;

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
  assign(given: unknown, { isUnsaved }: { isUnsaved: boolean }): 'new' | 'echo' | 'ignored' {
    const isFirst = !this.#wasAssigned;
    const model = this.#modelIn(given);
    this.#wasAssigned = true;
    this.#host.schedule();
    if (this.#unfit) return 'ignored';
    // A host that has no model yet, or a `v-model` beside `useForm`, must be given our values.
    if (!model || (this.#inPlace && !this.#store.isInPlace)) {
      this.#hasNews = true;
      return 'ignored';
    }
    if (this.#store.isInPlace && raw(model) === this.#lastTaken) return 'ignored';
    if (raw(model) === this.#store.root && this.#model) {
      this.#waiting = undefined;
      this.#model = model;
      this.#held = raw(model);
      this.#isHostWaiting = false;
      if (this.isReactive && !this.#Effect) this.#watch();
      else this.#watcher!.confirm(model);
      return 'echo';
    }
    const isBehind = this.#hasNews || isUnsaved || this.#isHostWaiting;
    if (raw(model) === this.#held && isBehind && !this.#waiting) return 'ignored';
    this.#isHostWaiting = false;
    this.#waiting = { model, isFirst: isFirst || !!this.#waiting?.isFirst };
    this.#held = raw(model);
    this.#lastTaken = undefined;
    return 'new';
  }

  /** Nothing in place of a model is an empty one, or the next record would start with the last one's id. */
  #modelIn(given: unknown): Values | undefined {
    // Vue assigns '' for a model that is null.
    const isNothing = given == null || given === '';
    const model = isRecord(given) && !isArray(given) ? given : undefined;
    const isCleared = isNothing && this.#wasRecord;
    const isUnfit = !model && !isNothing;
    if (isUnfit && !this.#unfit)
      report(
        `The form's value must be an object, not ${isArray(given) ? 'a list' : `a ${typeof given}`}. It is left as it is.`,
      );
    this.#unfit = isUnfit ? { given } : undefined;
    this.#wasRecord = !!model;
    return isCleared ? {} : model;
  }

  /** What was assigned and can be no model. `value` gives it back, or a binding would write over it. */
  get unfit(): { given: unknown } | undefined {
    return this.#unfit;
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
    this.#isRead = true;
    return copy ?? this.#view;
  }

  /** What the host was last given, for a binding that asks while we are in the middle of a change. */
  get lastExchanged(): Values | undefined {
    // The host may have taken newer values than it has assigned, and must not be put back to the older.
    const latest = this.#lastTaken ?? this.#held;
    return this.#waiting?.model ?? (raw(this.#model) === latest ? this.#model : latest);
  }

  noteChange(): void {
    this.#hasNews = true;
    this.#isRead = false;
  }

  /** Runs `announce`, in which the host reads `value` if it is bound to it. */
  tell(announce: (type: 'input' | 'change') => void): void {
    this.#hasNews = false;
    announce('input');
    if (this.#checkForLazyHost()) announce('change');
    this.#noteTaken();
  }

  /** An `input` event has passed the host, which has read `value` if it is bound to it. */
  noteHeard({ changeFollows }: { changeFollows: boolean }): void {
    if (this.#checkForLazyHost() && !changeFollows) return;
    this.#hasNews = false;
    this.#noteTaken();
  }

  #noteTaken(): void {
    if (!this.#isHostWaiting) this.#held = this.#lastTaken ?? this.#held;
  }

  /** After an `input` event: whether the host has left `value` unread, as `v-model.lazy` does. */
  #checkForLazyHost(): boolean {
    const isLazy = !this.#isRead && this.isBound && this.#host.hasModelDirective();
    this.#isHostWaiting ||= isLazy;
    return isLazy;
  }

  /** Vue's model has changed in place, and Vue is about to render that. */
  get isAheadOfRender(): boolean {
    return !!this.#watcher?.hasNews && !this.#waiting && !this.#store.isInPlace && this.#view === this.#model;
  }

  get hasNews(): boolean {
    return this.#hasNews;
  }
}
