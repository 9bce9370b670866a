/** Decides when one form's draft is restored, written and dropped. */
import { same } from '../../core/data.js';
import { quote } from '../../core/errors.js';
import type { Field } from '../../kernel/field.js';
import { MODIFIED } from '../../kernel/flags.js';
import type { Form } from '../../kernel/form.js';
import { isWriting } from '../../kernel/group.js';
import { call } from '../../kernel/hooks.js';
import { pageNavigation } from '../../kernel/page-load.js';
import type { SaveOutcome } from '../../kernel/saves.js';
import type { ResetOptions } from '../../kernel/types.js';
import { FormChanges } from './form-changes.js';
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

/** Finding the changes reads every value, which a form of more fields does only when the typing pauses. */
const MANY_FIELDS = 500;
const PAUSE = 300;
/** An app that answers each value with a new record would otherwise be answered for ever. */
const MOST_REOPENINGS = 10;

/** By form: how many edits it had had when its last draft was closed. Those belong to that draft, and to its record. */
const editsOfFormerDrafts = new WeakMap<Form, number>();

/** The drafts that were sent since the page was loaded. To come to their form again is a fresh visit, in an app with a router. */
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
  /** What the values had counted at the last flush. Unset until the draft is opened. */
  #seen?: Counts;
  /** Until the user has changed something, whatever changes is the app's doing. */
  #isInUse = false;
  #isUserActing = false;
  /** A draft was opened on a form that may have yet to be given its record. */
  #awaitsRecord = false;
  #reopenings = 0;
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
    // A save may end in such a reset, which keeps what was typed meanwhile.
    if (values && this.#form.saves.isOpen) return;
    this.#reset = values && (!this.#isInUse || this.#awaitsRecord) && this.#reset !== 'plain' ? 'with values' : 'plain';
  }

  get #counts(): Counts {
    const { version, userEdits, assignments, initial } = this.#form.values;
    return { version, userEdits, assignments, initialVersion: initial.version };
  }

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
      if (isNewRecord && this.#awaitsRecord && this.#isInUse && (reset || !(isUsers || isNewInitial))) {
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
      // The user had not seen the draft, as this edit was made before the form worked.
      if (isEdit && this.#form.backlog.isPlayingUser !== undefined) this.#changes.offerDisplaced();
      this.#writeSoon();
    } finally {
      this.#seen = this.#counts;
      this.#isWorking = false;
      this.changed.clear();
      this.#host.showOffer(this.#changes.isOffering);
    }
  }

  /** Another record has come under the same name. What is stored stays as it is, for the record that it is about. */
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
    this.#isInUse = hasOwnEdits && form.all.some(({ isDirty }) => isDirty);
    if (this.#isInUse) this.#changes.markInitialAsStart();
    const hasErrors = form.all.some((field) => field.hasServerErrors);
    const isReturn = /reload|back/.test(pageNavigation()?.type ?? '') && !sentInThisPage.has(this.#host.storage.key);
    if (draft) this.#changes.open(draft, { sparesTyped: this.#isInUse, isFreshVisit: !isReturn && !hasErrors });
    this.#restore();
    if (this.#isInUse) this.#write();
    if (!draft) return;
    // An app may show a record from its cache first. The refetch then has to be known for the answer to what was sent.
    const values = form.values.model && this.#changes.unconfirmed;
    if (values) form.record.sent ??= { values, fields: new Map(), status: 'failed' };
    if (Number.isInteger(draft.step) && this.#changes.isRestored) call('resume', form, draft.step!);
    // The server has answered the post with a redirect, to a form that has those values.
    if (draft.sent && this.#changes.isAllShown && !hasErrors && pageNavigation()?.redirectCount) this.#drop();
    // Later, as what was restored may bring further fields.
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
    // New initial values alone have been merged with what was restored.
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
    if (this.#form.values.places.size <= MANY_FIELDS) return this.#write();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#write(), PAUSE);
    this.#host.setUnsaved(true);
  }

  #write(extra?: { sent: true }): void {
    const draft = this.#changes.toDraft();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#host.storage.write(draft && { ...draft, step: this.#step, ...(extra && { ...extra, posted: undefined }) });
    if (extra) sentInThisPage.add(this.#host.storage.key);
    this.#host.setUnsaved(!extra);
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

  submitted(): void {
    this.#isInUse = true;
    this.#awaitsRecord = false;
    this.#forgetSubmitted = this.#changes.bookmark();
    this.#forgetPosted = this.#changes.notePosted({ replaces: false });
    this.#submittedChanges = this.#changes.toDraft()?.values;
    this.#write();
  }

  posted(): void {
    this.#changes.notePosted({ replaces: true });
    this.#write({ sent: true });
  }

  saveEnded(outcome: SaveOutcome): void {
    if (outcome === 'saved') return this.#saved();
    if (outcome === 'refused') this.#forgetPosted?.();
    const isAsSent = outcome === 'redirected' && same(this.#changes.toDraft()?.values, this.#submittedChanges);
    this.#write(isAsSent ? { sent: true } : undefined);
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
    this.#write();
    this.#host.showNotice(false);
    this.#host.setUnsaved(!!this.#changes.toDraft());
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
