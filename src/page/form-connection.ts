import { nameOf } from '../controls/element-facts.js';
import { byId, closest, descendants, member } from '../controls/nodes.js';
import { aboutField } from '../core/errors.js';
import { flushConnections, queueConnection, type Connectable } from './connection-queue.js';
import { formsByHost, formsByOwner, registerForm } from './forms.js';
import { catchUpWithDocument, observeDocument } from './input/document-observer.js';
import { listenAround } from './input/listeners.js';
import { PageForm, type FormHostElement } from './page-form.js';
import { formTags, wrapperTags } from './tags.js';

const connections = new WeakMap<PageForm, FormConnection>();

/** Messages and summaries whose form has yet to come. */
const awaitingForm = new Set<Connectable>();

export function connectionOf(form: PageForm): FormConnection {
  return connections.get(form)!;
}

/** The form with this `id`, or else the one that the element is in. If there is none, `part` is connected again when one comes. */
export function findFormFor(element: HTMLElement, part: Connectable, id?: string): PageForm | undefined {
  const target = id ? byId(element, id) : element;
  const [host, owner] = [formTags.around(target), closest(target, 'form')];
  const form = element.isConnected ? (host ? formsByHost.get(host) : owner && formsByOwner.get(owner)) : undefined;
  if (form || !element.isConnected) awaitingForm.delete(part);
  else awaitingForm.add(part);
  return form ?? undefined;
}

/** Finds a form's `<form>`, and starts and stops the form as it enters and leaves the document. */
export class FormConnection implements Connectable {
  readonly stage = 'form';
  readonly form: PageForm;
  readonly #onStart?: () => void;
  /** A `<v-form>` has taken over its plain form. */
  #isClosed = false;

  /** `onStart` runs once, before the first fields are read. */
  constructor(scope: HTMLElement, host?: FormHostElement, onStart?: () => void) {
    this.form = new PageForm(scope, host, this);
    this.#onStart = onStart;
    if (host) formTags.add(host);
    registerForm(this.form);
    connections.set(this.form, this);
  }

  connect({ rescan = false } = {}): void {
    const { form } = this;
    const { scope, host, model, owner } = form;
    const wasStarted = model.isStarted;
    const isConnected = !this.#isClosed && member(scope, 'isConnected');
    if (!isConnected && !wasStarted && !rescan) return;
    const isMoved = this.#claim(this.#isClosed ? undefined : host ? owner.findForm() : scope);
    if (!isMoved && !rescan && !isConnected && !model.isConnected) return;

    model.setConnected(isConnected);
    if (isConnected || isMoved || rescan || form.owner.hasOutsiders) form.scan({ isConnected });
    if (isConnected) {
      listenAround(scope, { isPlainForm: !host });
      observeDocument(scope, { seesOutsiders: form.owner.hasOutsiders });
      if (host) this.#reportSecondForm(host);
      form.root.refresh();
      awaitingForm.forEach(queueConnection);
    } else form.submits.cancel();
    if (!wasStarted) this.#onStart?.();
  }

  /** Makes `element` this form's own, unless it is another's. Returns whether that is a change. */
  #claim(element: HTMLElement | undefined): boolean {
    const { form } = this;
    const { owner } = form;
    const rival = element && formsByOwner.get(element);
    if (rival && rival !== form) {
      // Its host may be on the way out, and yet to hear of it.
      if (rival.host) connectionOf(rival).connect();
      else connectionOf(rival).#close();
      if (rival.owner.element === element) {
        form.root.model.reportOnce('A <form> can have only one <v-form>. The second does nothing.');
        element = undefined;
      }
    }
    if (element === owner.element) return false;
    if (owner.element) formsByOwner.delete(owner.element);
    if (element) formsByOwner.set(element, form);
    owner.use(element, { validates: form.hasHost });
    return true;
  }

  /** Rules on the controls of another `<form>` in the host would pass in silence. Wrappers there serve themselves. */
  #reportSecondForm(host: HTMLElement): void {
    const { owner, root } = this.form;
    const others = [...descendants(host, 'form')].filter((each) => each !== owner.element);
    for (const control of others.flatMap((other) => [...descendants(other, '[data-vf-rules]')])) {
      if (formTags.around(control) !== host || wrapperTags.around(control) || owner.owns(control)) continue;
      const cause = 'it is in a second <form>, so its rules are not checked. Give each form a <v-form> of its own.';
      root.model.reportOnce(aboutField(nameOf(control), cause));
    }
  }

  #close(): void {
    this.#isClosed = true;
    this.connect();
    this.form.model.sync();
  }

  /** The form with all that has happened to the page taken in, for a caller that cannot wait for the batch. */
  get current(): PageForm {
    flushConnections();
    if (this.form.model.isConnected) catchUpWithDocument(this.form.scope);
    return this.form;
  }

  /** As `current`, and started even outside the document, where it would otherwise pass with no fields. */
  get started(): PageForm {
    if (!this.current.model.isStarted) this.connect({ rescan: true });
    return this.form;
  }
}
