import { NONE } from '../../core/objects.js';
import { classesFor, setClasses, setCustomStates } from '../../dom/classes.js';
import { descendants, invoke, member, rootOf } from '../../dom/nodes.js';
import { haveScriptsRun, isLoaded } from '../../dom/page-load.js';
import { isWriting } from '../../dom/write-controls.js';
import { FormModel, type FormSettings } from '../../form/form-model.js';
import { SubmitFlow } from '../../form/submit-flow.js';
import type { FormEventDetails } from '../../form/types.js';
import { runArrivals } from './arrivals.js';
import { hosts, rememberForm } from './directory.js';
import { FormOwner, formElementOf } from './form-owner.js';
import { statesOf } from './looks.js';
import { MarkupWatcher } from './markup-watcher.js';
import { Members } from './members.js';
import { NativeReset } from './native-reset.js';
import { rehouse, type Outlet } from './outlet.js';
import { isEditInFlight, listenAround } from './page-events.js';
import { PageField } from './page-field.js';
import { catchUpWithPage, watchPage } from './page-watcher.js';

/** For a large batch, it costs less to stop watching for our own writes than to read a record of each. */
const MANY_FIELDS = 10;

export interface Summary {
  update(field: PageField): void;
  remove(field: PageField): void;
  render(): void;
  /** Lists every error and takes the focus. Returns whether it could. */
  open(): boolean;
  close(): void;
}

/** A form of a real page. It has a `<v-form>` for a host, or else it serves the wrappers in a plain form. */
export class PageForm extends FormModel {
  readonly rank = 0;
  readonly root: PageField = new PageField(this, '');
  readonly owner = new FormOwner(this);
  readonly members = new Members(this);
  readonly watcher = new MarkupWatcher(this);
  readonly reset = new NativeReset(this);
  readonly flow = new SubmitFlow(this, this);
  /** Those that name their field. */
  readonly outlets = new Map<string, readonly Outlet[]>();
  readonly summaries = new Set<Summary>();
  readonly settings: FormSettings;
  errorsShowing = 0;
  /** It has an id, by which controls outside it may name it. */
  hasOutsiders = false;
  /** A plain form is being submitted, and a pending field may pass the browser's check to wait at ours. */
  passesPending = false;
  /** Runs once, before the first fields are read. */
  onStart?: () => void;

  readonly #internals?: ElementInternals;
  #states: readonly string[] = NONE;
  #drawn?: readonly string[];
  #closed = false;

  /** `scope` is the host, or else the plain form or the lone wrapper. */
  constructor(
    readonly scope: HTMLElement,
    readonly host?: HTMLElement & FormSettings,
  ) {
    super();
    this.settings = host ?? {};
    this.#internals = host?.attachInternals();
    if (host) hosts.add(host, this);
    rememberForm(this);
  }

  field(name: string): PageField | undefined {
    return this.fields.get(name) as PageField | undefined;
  }

  get loaded(): boolean {
    return isLoaded();
  }

  get audible(): boolean {
    return haveScriptsRun();
  }

  get writing(): boolean {
    return isWriting();
  }

  protected get deferred(): boolean {
    return isEditInFlight(this);
  }

  /** Finds its `<form>` and starts or stops with the document. With `again`, all the markup is read anew. */
  settleIn(again?: boolean): void {
    const { scope, host, owner } = this;
    const connected = !this.#closed && member(scope, 'isConnected');
    if (!connected && !this.started && !again) return;
    const moved = owner.take(this.#closed ? undefined : host ? owner.find(host) : scope);
    const { element } = owner;
    if (!moved && !again && !connected && !this.connected) return;

    this.connected = connected;
    const hasOutsiders = connected && !!owner.id && !owner.isSupplied;
    const outsiders = hasOutsiders
      ? [...descendants(rootOf(scope), '[form]')].filter((each) => formElementOf(each) === element)
      : NONE;
    if (connected || moved || again || this.hasOutsiders) {
      this.watcher.watch(
        this.#closed ? NONE : [element && invoke(element, 'contains', scope) ? element : scope, ...outsiders],
      );
      this.members.touchAll();
    }
    this.hasOutsiders = hasOutsiders;

    if (connected) {
      listenAround(scope, !host);
      watchPage(scope, hasOutsiders);
      this.root.refresh();
      rehouse();
    } else {
      this.flow.cancel();
      this.events.cancel();
      for (const field of this.all()) field.stop(true);
    }
    if (this.started) return;
    this.started = true;
    this.onStart?.();
  }

  /** Hands a plain form over to a `<v-form>`. */
  close(): void {
    this.#closed = true;
    this.settleIn();
    this.sync();
  }

  /** The language, the rules or the settings have changed. */
  refreshAll(): void {
    this.#drawn = undefined;
    for (const field of this.all() as PageField[]) field.refresh();
  }

  /** Makes everything current, for a caller that cannot wait for the batch. */
  ready(): this {
    runArrivals();
    if (this.connected) catchUpWithPage(this.scope);
    return this;
  }

  /** As `ready`, and starts even outside the document, where it would otherwise pass with no fields. */
  readyToJudge(): this {
    if (!this.ready().started) this.settleIn(true);
    return this;
  }

  protected scan(): void {
    runArrivals();
    this.watcher.catchUp();
    this.members.update();
    this.reset.finish();
  }

  protected render(fields: readonly PageField[]): void {
    const renderFields = (): void => fields.forEach((field) => field.render());
    if (fields.length < MANY_FIELDS) renderFields();
    else this.watcher.whileRendering(renderFields);
    this.summaries.forEach((summary) => {
      for (const field of fields) summary.update(field);
      summary.render();
    });
    const states = statesOf(this.state.bits, this.errorsShowing > 0);
    const submittingChanged = this.submitting !== this.#states.includes('submitting');
    if (!this.host || (states === this.#drawn && !submittingChanged)) return;
    for (const field of submittingChanged ? (this.all() as PageField[]) : NONE) {
      for (const { internals } of field.wrappings) internals.states[this.submitting ? 'add' : 'delete']('submitting');
    }
    this.#drawn = states;
    setClasses(this.host, classesFor(states, '').form);
    setCustomStates(
      this.#internals!,
      this.#states,
      (this.#states = this.submitting ? [...states, 'submitting'] : states),
    );
  }

  emit<T extends keyof FormEventDetails>(type: T, detail: FormEventDetails[T]): boolean {
    const travels = type.includes('-');
    const init = { detail, bubbles: travels, composed: travels, cancelable: type === 'valid-submit' };
    return this.host?.dispatchEvent(new CustomEvent(type, init)) ?? true;
  }

  announceValue(): void {
    this.host?.dispatchEvent(new Event('input'));
  }

  inDocumentOrder(): Iterable<PageField> {
    return this.members.inDocumentOrder(
      this.hasOutsiders ? rootOf(this.scope) : this.owner.isSupplied ? this.scope : (this.owner.element ?? this.scope),
    );
  }

  /** The submitter, if it can still be one. */
  #usable(submitter: HTMLElement | null): HTMLElement | null {
    const button = submitter as HTMLButtonElement | null;
    return button?.form === this.owner.element && /^(submit|image)$/.test(button!.type) ? button : null;
  }

  resubmit(submitter: HTMLElement | null): void {
    const element = this.owner.formElement;
    if (element) invoke(element, 'requestSubmit', this.#usable(submitter));
  }

  formData(submitter: HTMLElement | null): FormData {
    return new FormData(this.owner.formElement, this.#usable(submitter));
  }

  showProblems(): void {
    for (const summary of this.summaries) if (summary.open()) return;
    for (const field of this.inDocumentOrder()) {
      if (!field.failures.length || !field.focus()) continue;
      if (!field.view.showsMessage && !this.owner.authorWroteNoValidate) field.showBubble();
      return;
    }
  }
}
