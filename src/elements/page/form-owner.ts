import { formIdOf, isButton, isFormAssociated, isNative } from '../../dom/control-kinds.js';
import { allowMismatch, authored, madeUpId, mark } from '../../dom/marks.js';
import { byId, closest, descendants, invoke, member } from '../../dom/nodes.js';
import { formsByOwner, wrappings } from './directory.js';
import type { PageForm } from './page-form.js';

/** The `<form>` that a form attribute or the nesting gives to an element. */
export function formElementOf(element: Element): HTMLElement | null {
  const id = formIdOf(element);
  // As in the browser, the attribute counts only in a document.
  return id !== null && element.isConnected ? byId(element, id) : closest(element, 'form');
}

/** Which `<form>` a `PageForm` stands for, and so which controls are its own. */
export class FormOwner {
  /** A `<form>`, or a wrapper outside any. */
  element?: HTMLElement;
  #supplied?: HTMLFormElement;
  readonly #form: PageForm;

  constructor(form: PageForm) {
    this.#form = form;
  }

  get formElement(): HTMLFormElement | undefined {
    return this.element instanceof HTMLFormElement ? this.element : undefined;
  }

  get isSupplied(): boolean {
    return !!this.#supplied && this.element === this.#supplied;
  }

  get id(): string {
    return this.formElement ? member(this.formElement, 'id') : '';
  }

  /** The form inside the host, or around it, or else one of our own. */
  find(host: HTMLElement): HTMLElement {
    const written = [...descendants(host, 'form')].find((form) => form !== this.#supplied) ?? closest(host, 'form');
    if (written) {
      if (this.#supplied) invoke(this.#supplied, 'remove');
      return written;
    }
    // The host's nodes may not be moved, so it stays empty and the controls point to it.
    const supplied = (this.#supplied ??= Object.assign(document.createElement('form'), {
      id: madeUpId(),
      hidden: true,
    }));
    allowMismatch(host, 'class,children');
    if (member(supplied, 'parentNode') !== host) host.append(supplied);
    return supplied;
  }

  /** Returns whether that is a change. */
  take(element: HTMLElement | undefined): boolean {
    const form = this.#form;
    const rival = element && formsByOwner.get(element);
    if (rival && rival !== form) {
      // Its host may be on the way out, and yet to hear of it.
      if (rival.host) rival.settleIn();
      else rival.close();
      if (rival.owner.element === element) {
        form.root.reportOnce('A <form> can have only one <v-form>. The second does nothing.');
        element = undefined;
      }
    }
    if (element === this.element) return false;
    if (this.element) {
      formsByOwner.delete(this.element);
      mark(this.element, 'novalidate', null);
    }
    this.element = element;
    if (element) formsByOwner.set(element, form);
    if (element && form.host) mark(element, 'novalidate', '');
    return true;
  }

  get authorWroteNoValidate(): boolean {
    return !!this.element && authored(this.element, 'novalidate') !== null;
  }

  /** Points a control or a button at the supplied form, or stops doing so. */
  tie(element: HTMLElement): void {
    if (!this.#supplied || element instanceof HTMLFormElement) return;
    if (!isNative(element) && !isButton(element) && !isFormAssociated(element) && !('validity' in element)) return;
    const written = authored(element, 'form');
    const isOurs =
      this.isSupplied && invoke(this.#form.scope, 'contains', element) && (!written || written.startsWith('vf-id-'));
    if (isOurs || element.getAttribute('form') === member(this.#supplied, 'id'))
      mark(element, 'form', isOurs ? this.id : null);
  }

  owns(element: HTMLElement): boolean {
    if (!this.element) return false;
    if (this.isSupplied)
      return element.getAttribute('form') === this.id && invoke(this.#form.scope, 'contains', element);
    return (formElementOf(element) ?? wrappings.around(element)?.element) === this.element;
  }
}
