/** Decides when one form's draft is restored, written and dropped. */
import { same } from '../../core/data.js';
import { quote } from '../../core/errors.js';
import { pageNavigation } from '../../dom/page-load.js';
import {
  featureNamed,
  type Field,
  type Form,
  isWriting,
  MODIFIED,
  type ResetOptions,
  type SaveOutcome,
} from '../../kernel/index.js';
import type { ModelFeature } from '../model/index.js';
import type { StepsFeature } from '../steps/index.js';
import { FormChanges } from './form-changes.js';
import type { Draft } from './format.js';
import type { DraftStorage } from './storage.js';

export interface DraftHost {
  readonly storage: DraftStorage;
  report(cause: string): void;
  showNotice(isShown: boolean): void;
  showOffer(isShown: boolean): void;
  /** Whether leaving the page would now lose an edit. */
  setUnsaved(isUnsaved: boolean): void;
  resetForm(): void;
}

/**
 * Finding the changes reads every value. So a form with more fields than this writes its draft only when the typing
 * pauses.
 */
const MANY_FIELDS = 500;
const PAUSE = 300;
/**
 * An app may assign a new model for each value that we restore. After so many rounds the draft stops restoring, or the
 * two would never end.
 */
const MOST_REOPENINGS = 10;

/** By form: how many edits it had had when its last draft was closed. Those belong to that draft, and to its record. */
const editsOfFormerDrafts = new WeakMap<Form, number>();

/**
 * The drafts that were sent since the page was loaded. In an app with a router, coming back to such a form is a fresh
 * visit, even if the page itself was reloaded.
 */
const sentInThisPage = new Set<string>();

type Counts = Record<'version' | 'userEdits' | 'assignments' | 'initialVersion', number>;

export class FormDraft {
  /** Fields or keys have come or gone since the last batch. */
  isReshaped = true;
  /** The fields whose values have changed in this batch. */
  readonly changed = new Set<Field>();
  readonly #form: Form;
  readonly #host: DraftHost;
  readonly #changes: FormChanges;
  /** The form's counts at the last batch. Unset until the draft is opened. */
  #seen?: Counts;
  /** The user has changed something. Until then, whatever changes is the app's doing. */
  #isInUse = false;
  #isUserActing = false;
  /** A draft was opened on a form that may have yet to be given its record. */
  #awaitsRecord = false;
  #reopenings = 0;
  /** The reset since the last batch. A `plain` one drops the draft. One `with values` is the app loading its record. */
  #reset?: 'plain' | 'with values';
  #timer?: ReturnType<typeof setTimeout>;
  #forgetSubmitted?: () => void;
  #forgetPosted?: () => void;
  #submittedChanges: unknown;
  #isWorking = false;
  #step: number | undefined;

  constructor(form: Form, host: DraftHost) {
    this.#form = form;
    this.#host = host;
    this.#changes = new FormChanges(form);
    host.storage.join = (...drafts) => this.#changes.join(...drafts);
  }

  /** A click that adds a row, or sets a value by script, changes the form for the user. */
  userActed(): void {
    if (this.#isUserActing || isWriting()) return;
    this.#isUserActing = true;
    setTimeout(() => (this.#isUserActing = false));
  }

  beforeReset({ values }: ResetOptions): void {
    if (this.#timer) this.#write();
    // A save may end in a reset with values. That keeps what was typed meanwhile, and so does the draft.
    if (values && this.#form.saves.isOpen) return;
    const loadsRecord = values && (!this.#isInUse || this.#awaitsRecord) && this.#reset !== 'plain';
    this.#reset = loadsRecord ? 'with values' : 'plain';
  }

  get #counts(): Counts {
    const { version, userEdits, initial } = this.#form.values;
    const assignments = featureNamed<ModelFeature>('model')?.assignmentsOf(this.#form) ?? 0;
    return { version, userEdits, assignments, initialVersion: initial.version };
  }

  /** After each batch: tells the user's changes from the app's, and restores or writes the draft accordingly. */
  flushed(): void {
    const [seen, now, reset] = [this.#seen, this.#counts, this.#reset];
    if (this.#isWorking || (!reset && same(seen, now))) return;
    this.#isWorking = true;
    this.#reset = undefined;
    try {
      this.#changes.survey(this.isReshaped);
      this.isReshaped = false;
      if (!seen) return this.#open();
      const isEdit = now.userEdits !== seen.userEdits;
      const isAssigned = now.assignments !== seen.assignments;
      const isNewInitial = now.initialVersion !== seen.initialVersion;
      const isNewRecord = isAssigned || isNewInitial;
      if (isNewRecord && this.#changes.takeRecord()) return this.#openAnew();
      if (reset === 'plain') return this.#drop();
      const isUserActing = this.#form.backlog.isPlayingUser ?? this.#isUserActing;
      const isUsers = isEdit || isUserActing;
      // The user began to type before the record came, and the app has now written over that.
      const overwritesEdits = this.#awaitsRecord && this.#isInUse && (reset || !(isUsers || isNewInitial));
      if (isNewRecord && overwritesEdits) {
        this.#changes.reopen(true);
        this.#changes.markStart({ isNewRecord });
      }
      this.#awaitsRecord &&= !isNewRecord;
      // A picker may set its text and its id only when its server has answered.
      const isPicked = [...this.changed].some(({ visible }) => !/^(hidden|file)$/.test(visible[0]?.type ?? 'file'));
      if (!isNewRecord && (isUsers || (isPicked && this.#isInUse))) this.#changes.noteEdited(this.changed);
      this.#isInUse ||= isEdit || (isUserActing && !reset && !isNewInitial);
      if (!this.#isInUse) return this.#followApp({ isAssigned, isNewInitial, isReset: !!reset });
      if (isNewInitial) this.#changes.markInitialAsStart();
      this.#restore();
      // An edit from before the form worked has overwritten a draft that the user never saw. So that part is offered.
      if (isEdit && this.#form.backlog.isPlayingUser !== undefined) this.#changes.offerDisplaced();
      this.#writeSoon();
    } finally {
      this.#seen = this.#counts;
      this.#isWorking = false;
      this.changed.clear();
      this.#host.showOffer(this.#changes.isOffering);
    }
  }

  /**
   * Another record has come, and the draft's name is the same. The stored draft stays as it is, for the record that it
   * is about.
   */
  #openAnew(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.close();
    this.#changes.forget();
    this.#host.showNotice(false);
    this.#host.setUnsaved(false);
    this.#open();
  }

  #open(): void {
    const form = this.#form;
    const draft = this.#host.storage.read();
    this.#changes.takeRecord();
    this.#awaitsRecord = !!draft && !this.#changes.record;
    this.#changes.markStart({ isNewRecord: true });
    // The user may have typed before this element came.
    const hasOwnEdits = form.values.userEdits > (editsOfFormerDrafts.get(this.#form) ?? 0);
    this.#isInUse = hasOwnEdits && form.all.some(({ marks }) => marks.isDirty);
    if (this.#isInUse) this.#changes.markInitialAsStart();
    const hasErrors = form.all.some((field) => field.verdict.hasServerErrors);
    const isReturn = /reload|back/.test(pageNavigation()?.type ?? '') && !sentInThisPage.has(this.#host.storage.key);
    if (draft) this.#changes.open(draft, { sparesTyped: this.#isInUse, isFreshVisit: !isReturn && !hasErrors });
    this.#restore();
    if (this.#isInUse) this.#write();
    if (!draft) return;
    // An app may show a cached record first. The form must then know the refetch for the answer to what was sent.
    const values = form.values.model && this.#changes.unconfirmed;
    if (values) form.record.noteUnconfirmed(values);
    if (Number.isInteger(draft.step) && this.#changes.isRestored)
      featureNamed<StepsFeature>('steps')?.resume(form, draft.step!);
    // The server has answered the post with a redirect, to a form that has those values.
    if (draft.sent && this.#changes.isAllShown && !hasErrors && pageNavigation()?.redirectCount) this.#drop();
    // The report waits, as what was restored may bring further fields.
    void form.settle().then(() => setTimeout(() => this.#reportMisfits()));
  }

  #reportMisfits(): void {
    const { misfits } = this.#changes;
    if (misfits.length)
      this.#host.report(
        `the form has changed, and has no place for all that was stored for ${misfits.map(quote).join(', ')}. That stays in the draft.`,
      );
  }

  /** The app may load its record after the draft was restored. The draft then goes on top of that. */
  #followApp({ isAssigned, isNewInitial, isReset }: Record<'isAssigned' | 'isNewInitial' | 'isReset', boolean>): void {
    const changes = this.#changes;
    const isNewRecord = isAssigned || isNewInitial;
    // Only an assigned model overwrites what was restored. New initial values have been merged with it.
    const reopens = isAssigned && ++this.#reopenings <= MOST_REOPENINGS;
    if (isReset) changes.reopen();
    changes.markStart({ isNewRecord, isNewInitial });
    if (reopens) changes.reopen();
    this.#restore();
    if (isReset && changes.isAllShown) this.#drop();
    this.#host.setUnsaved(!!(this.#form.state.bits & MODIFIED));
  }

  #restore(): void {
    if (!this.#changes.restore()) return;
    // What was restored may have enabled the fields of more.
    while (this.#changes.restore());
    this.#host.showNotice(true);
    this.#host.setUnsaved(true);
  }

  #writeSoon(): void {
    if (this.#form.values.places.size <= MANY_FIELDS) return void this.#write();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#write(), PAUSE);
    this.#host.setUnsaved(true);
  }

  #write({ isSent = false } = {}): Draft | undefined {
    const draft = this.#changes.toDraft();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#host.storage.write(draft && { ...draft, step: this.#step, ...(isSent && { sent: true, posted: undefined }) });
    if (isSent) sentInThisPage.add(this.#host.storage.key);
    this.#host.setUnsaved(!isSent);
    return draft;
  }

  /** The page is about to be hidden or left. */
  finish(): void {
    this.#form.flush();
    if (this.#timer) this.#write();
  }

  close(): void {
    if (this.#timer) this.#write();
    editsOfFormerDrafts.set(this.#form, this.#form.values.userEdits);
  }

  #drop(): void {
    this.#changes.forget();
    this.#changes.markStart({ isNewRecord: true });
    this.#isInUse = this.#awaitsRecord = false;
    this.#write();
    this.#host.showNotice(false);
    this.#host.showOffer(false);
  }

  moved(step: number): void {
    this.#step = step || undefined;
    if (this.#isInUse) this.#write();
  }

  otherTabWrote(): void {
    if (this.#isInUse) this.#host.storage.keepAside(this.#changes.toDraft());
  }

  /** A valid submit, whether it goes on as a post or by script. */
  submitted(): void {
    this.#isInUse = true;
    this.#awaitsRecord = false;
    this.#forgetSubmitted = this.#changes.bookmark();
    this.#forgetPosted = this.#changes.notePosted({ replaces: false });
    this.#submittedChanges = this.#write()?.values;
  }

  /** The browser is posting the form. */
  posted(): void {
    this.#changes.notePosted({ replaces: true });
    this.#write({ isSent: true });
  }

  saveEnded(outcome: SaveOutcome): void {
    if (outcome === 'saved') return this.#saved();
    if (outcome === 'refused') this.#forgetPosted?.();
    const isAsSent = outcome === 'redirected' && same(this.#changes.toDraft()?.values, this.#submittedChanges);
    this.#write({ isSent: isAsSent });
  }

  /** Puts back what is offered, as an edit of the user's. */
  restoreOffered(): void {
    const form = this.#form;
    form.flush();
    if (!this.#changes.isOffering) return;
    this.#changes.acceptOffer();
    this.#isInUse = true;
    this.#restore();
    this.#write();
    this.#host.showOffer(false);
  }

  /** What was typed while the save was under way is a new draft. */
  #saved(): void {
    this.#forgetSubmitted?.();
    const rest = this.#write();
    this.#host.showNotice(false);
    this.#host.setUnsaved(!!rest);
  }

  /** Drops the draft, and puts the form back as the app left it. */
  discard(): void {
    const form = this.#form;
    form.flush();
    const restoreStart = this.#changes.bookmarkStart();
    this.#host.resetForm();
    restoreStart();
    form.flush();
  }
}
