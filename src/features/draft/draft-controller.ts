import { quote, report } from '../../core/errors.js';
import { oneLine } from '../../core/markup.js';
import { ensure } from '../../core/objects.js';
import { Announcer } from '../../dom/announcer.js';
import { attachInternals, type Internals, setCustomState } from '../../dom/internals.js';
import { closest, create, descendants, hasFocus, isInPage, languageOf, listen, windowOf } from '../../dom/nodes.js';
import { hasPage } from '../../dom/page-load.js';
import { type Connectable, domMarkup, findFormFor, flushConnections, type Form, MODIFIED } from '../../kernel/index.js';
import { draftPhrase } from '../../markup/draft-messages.js';
import { FormDraft } from './form-draft.js';
import { DEFAULT_HOURS, DraftStorage } from './storage.js';

export interface DraftElement extends HTMLElement {
  name?: string;
  storage?: string;
  maxAge?: number | string;
  warnOnLeave: boolean;
  saved: boolean;
}

export const draftsOf = new WeakMap<Form, Set<FormDraft>>();

const DISCARD = '[data-vf-discard]';
const USER_EVENTS = ['click', 'keydown', 'pointerup', 'change'];

/** Joins a `<v-draft>` to its form, and tells the draft what happens in the window. */
export class DraftController implements Connectable {
  readonly #element: DraftElement;
  readonly #internals: Internals;
  readonly #slot = create('slot');
  #offer: HTMLElement | undefined;
  readonly #reported = new Set<string>();
  #open?: { form: Form; draft: FormDraft; storage: DraftStorage; place: string };
  #listeners?: AbortController;
  /** The windows that ask before they are left. */
  #guarded: Window[] = [];

  constructor(element: DraftElement) {
    this.#element = element;
    this.#internals = attachInternals(element);
    element.addEventListener('click', (event) => this.#onClick(event));
  }

  #report(cause: string): void {
    const { name, localName } = this.#element;
    const message = `<${localName}${name ? ` name=${quote(name)}` : ''}>: ${cause}`;
    if (!this.#reported.has(message)) report(message);
    this.#reported.add(message);
  }

  get #maxAge(): number {
    const { maxAge } = this.#element;
    if (maxAge != null && !(Number(maxAge) >= 0))
      this.#report(`max-age must be a number of hours, so it is ${DEFAULT_HOURS}.`);
    return Number(maxAge ?? NaN) >= 0 ? Number(maxAge) : DEFAULT_HOURS;
  }

  #createStorage(name: string): DraftStorage {
    const kind = this.#element.storage || 'session';
    if (kind !== 'local' && kind !== 'session')
      this.#report(`storage must be "local" or "session", not ${quote(kind)}. It is "session".`);
    return new DraftStorage(name, kind === 'local' ? kind : 'session', this.#maxAge, (cause) => this.#report(cause));
  }

  connect(): void {
    const element = this.#element;
    const { name } = element;
    const form = findFormFor(element, this);
    const place = `${element.storage}:${name}`;
    if (form && this.#open?.form === form && this.#open.place === place) return this.#listen();
    this.#close();
    if (!isInPage(element)) return;
    this.#disarmButtons();
    if (!name) return this.#report('it needs a name.');
    if (element.saved) this.#dropIfSent(this.#createStorage(name));
    if (form?.host) this.#start(form, this.#createStorage(name), place);
    // The report waits for a task, as the `<v-form>` may yet be defined.
    else if (!element.saved)
      setTimeout(
        () =>
          hasPage() && isInPage(element) && !this.#open && this.#report('it is in no <v-form>, so nothing is saved.'),
      );
  }

  /** Drops only a draft that was posted. The page of thanks may be visited again while a new draft is under way. */
  #dropIfSent(storage: DraftStorage): void {
    if (storage.read()?.sent) storage.write(undefined);
  }

  #start(form: Form, storage: DraftStorage, place: string): void {
    const draft = new FormDraft(form, {
      storage,
      report: (cause) => this.#report(cause),
      showNotice: (isShown) => this.#showNotice(isShown),
      showOffer: (isShown) => this.#showOffer(isShown),
      setUnsaved: (isUnsaved) => this.#setUnsaved(isUnsaved),
      resetForm: () => form.change(() => form.reset.run({}, {})),
    });
    this.#open = { form, draft, storage, place };
    this.#listen();
    ensure(draftsOf, form, () => new Set()).add(draft);
    form.schedule();
  }

  /** The window that runs us, and the one that the form is in, if it has been moved. */
  get #windows(): Window[] {
    return [...new Set([window, windowOf(this.#element)])];
  }

  #listen(): void {
    const { form, draft, storage } = this.#open!;
    this.#listeners?.abort();
    const { signal } = (this.#listeners = new AbortController());
    const hear = (target: EventTarget, type: string, listener: (event: Event) => void): void =>
      listen(target, type, listener, signal);
    for (const each of this.#windows) {
      for (const type of USER_EVENTS) hear(each, type, () => draft.userActed());
      hear(each, 'pagehide', () => draft.finish());
      hear(each.document, 'visibilitychange', () => draft.finish());
    }
    hear(window, 'storage', (event) => (event as StorageEvent).key === storage.key && draft.otherTabWrote());
    hear(form.scope, 'valid-submit', (event) => event.composedPath()[0] === form.scope && draft.submitted());
    // A submit that we have stopped, or handed to `waitUntil`, does not come this far.
    hear(form.markup.trees[0] ?? form.scope, 'submit', (event) => this.#onPost(event));
    if (this.#guarded.length) this.#setUnsaved(true);
  }

  #onPost(event: Event): void {
    const { form, draft } = this.#open!;
    if (event.target !== form.owner.element) return;
    draft.posted();
    // If a listener has cancelled the post, the edits are not known to be saved, so leaving warns again.
    setTimeout(() => hasPage() && event.defaultPrevented && this.#setUnsaved(true));
  }

  #close(): void {
    if (!this.#open) return;
    const { form, draft } = this.#open;
    this.#open = undefined;
    draftsOf.get(form)!.delete(draft);
    draft.close();
    this.#listeners?.abort();
    this.#showNotice(false);
    this.#showOffer(false);
    this.#setUnsaved(false);
  }

  /** The `beforeunload` listener is there only while it is needed, as it keeps a page out of some browsers' caches. */
  #setUnsaved(isUnsaved: boolean): void {
    for (const each of this.#guarded) each.removeEventListener('beforeunload', this.#askBeforeLeaving);
    this.#guarded = isUnsaved && this.#open && this.#element.warnOnLeave ? this.#windows : [];
    for (const each of this.#guarded) each.addEventListener('beforeunload', this.#askBeforeLeaving);
  }

  readonly #askBeforeLeaving = (event: Event): void => {
    const { state, saves } = this.#open!.form;
    // A page that saves by script may move on before its promise has resolved.
    if (this.#element.warnOnLeave && state.bits & MODIFIED && !saves.isOpen) event.preventDefault();
  };

  #showNotice(isShown: boolean): void {
    const element = this.#element;
    if (isShown === !!this.#slot.parentNode) return;
    setCustomState(this.#internals, 'showing', { isOn: isShown });
    if (!isShown) return this.#slot.remove();
    element.shadowRoot!.append(this.#slot);
    const text = oneLine(domMarkup.text(element, (inner) => inner.matches(DISCARD)));
    if (text) new Announcer().say(this, { text, isError: false, near: element });
  }

  #showOffer(isShown: boolean): void {
    const element = this.#element;
    if (isShown === !!this.#offer) return;
    setCustomState(this.#internals, 'offering', { isOn: isShown });
    this.#offer?.remove();
    this.#offer = undefined;
    if (!isShown) return;
    const locale = languageOf(element);
    const text = draftPhrase('_draft_offer', locale);
    const button = create('button', { type: 'button', part: 'restore' }, draftPhrase('_draft_restore', locale));
    button.addEventListener('click', () => this.restore());
    this.#offer = element.shadowRoot!.appendChild(create('p', { part: 'offer' }, `${text} `, button));
    new Announcer().say(this, { text, isError: false, near: element });
  }

  restore(): void {
    flushConnections();
    this.#keepingFocus(() => this.#open?.draft.restoreOffered());
  }

  /** Runs `work`, which removes the button that was pressed, and then puts the focus in the first field. */
  #keepingFocus(work: () => void): void {
    const hadFocus = hasFocus(this.#element);
    work();
    if (hadFocus) [...(this.#open?.form.fields.values() ?? [])].some(({ view }) => view.focus());
  }

  #onClick(event: Event): void {
    if (!closest(event.target as Node, DISCARD) || event.defaultPrevented) return;
    event.preventDefault();
    this.discard();
  }

  discard(): void {
    flushConnections();
    const element = this.#element;
    if (!this.#open) {
      const storage = element.name ? this.#createStorage(element.name) : undefined;
      return storage?.remove();
    }
    this.#keepingFocus(() => this.#open!.draft.discard());
  }

  /** A button with no `type` is a submit button, and Enter in a field would press it. */
  #disarmButtons(): void {
    for (const button of descendants(this.#element, `button${DISCARD}:not([type])`))
      button.setAttribute('type', 'button');
  }
}
