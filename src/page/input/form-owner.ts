import { formIdOf, isButton, isFormAssociated, isNative } from '../../controls/element-facts.js';
import { byId, closest, descendants, invoke, isForm, member, rootOf } from '../../controls/nodes.js';
import { allowMismatch, authored, newId, removeCopiedStates, setOurs } from '../attributes.js';
import { formTags, isInInnerForm, ownDescendants, wrapperTags } from '../tags.js';

export const SUPPLIED_FORM = 'form[id^=vf-id-][hidden]';

/** The `<form>` that a form attribute or the nesting gives to an element. */
export function formElementOf(element: Element): HTMLElement | null {
  const id = formIdOf(element);
  // As in the browser, the attribute counts only in a document.
  return id !== null && element.isConnected ? byId(element, id) : closest(element, 'form');
}

/** The form inside a `<v-form>`, or around it, or that of its stray controls, unless a `<v-form>` around it has that. */
function writtenFormOf(host: HTMLElement): HTMLElement | undefined {
  // An empty one can be meant only for the form around it, and is told if that is taken.
  const outer = host.firstChild && formTags.around(host.parentElement);
  const form =
    ownDescendants(host, `form:not(${SUPPLIED_FORM})`)[0] ??
    closest(host, 'form') ??
    (ownDescendants(host, ':is(input,select,textarea):not([form])')[0] as HTMLInputElement | undefined)?.form;
  return form && !(outer && isTakenBy(outer, form)) ? form : undefined;
}

function isTakenBy(host: HTMLElement, form: HTMLElement): boolean {
  return invoke(form, 'contains', host) || form === writtenFormOf(host);
}

/** Which `<form>` a form of ours stands for, and so which controls are its own. */
export class FormOwner {
  readonly #scope: HTMLElement;
  #element?: HTMLElement;
  #supplied?: HTMLFormElement;
  #hasOutsiders = false;
  #hasStrays = false;

  constructor(scope: HTMLElement) {
    this.#scope = scope;
  }

  /** A `<form>`, or a wrapper outside any. */
  get element(): HTMLElement | undefined {
    return this.#element;
  }

  get formElement(): HTMLFormElement | undefined {
    return isForm(this.#element) ? this.#element : undefined;
  }

  /** The `<form>` is one that we made. */
  get isSupplied(): boolean {
    return !!this.#supplied && this.#element === this.#supplied;
  }

  get id(): string {
    return this.formElement ? member(this.formElement, 'id') : '';
  }

  get hasAuthoredNoValidate(): boolean {
    return !!this.#element && authored(this.#element, 'novalidate') !== null;
  }

  /** For a `<v-form>`: the form that is written for it, or else one of our own. */
  findForm(): HTMLElement {
    const host = this.#scope;
    // A page from a cache may have a copy of the form that we supplied.
    for (const copy of ownDescendants(host, SUPPLIED_FORM)) if (copy !== this.#supplied) invoke(copy, 'remove');
    const written = writtenFormOf(host);
    if (written) {
      if (this.#supplied) invoke(this.#supplied, 'remove');
      return written;
    }
    // The host's nodes may not be moved, so it stays empty and the controls point to it.
    const supplied = (this.#supplied ??= Object.assign(document.createElement('form'), { id: newId(), hidden: true }));
    allowMismatch(host, 'class,children');
    if (member(supplied, 'parentNode') !== host) host.append(supplied);
    return supplied;
  }

  /** With `validates`, our checks take the place of the browser's. */
  use(element: HTMLElement | undefined, { validates }: { validates: boolean }): void {
    if (this.#element) setOurs(this.#element, 'novalidate', null);
    this.#element = element;
    if (element) removeCopiedStates(element);
    if (element && validates) setOurs(element, 'novalidate', '');
  }

  /** Points a control or a button at the supplied form, or stops doing so. */
  tie(element: HTMLElement): void {
    if (!this.#supplied || isForm(element)) return;
    if (!isNative(element) && !isButton(element) && !isFormAssociated(element) && !('validity' in element)) return;
    const written = authored(element, 'form');
    const isOurs =
      this.isSupplied && formTags.around(element) === this.#scope && (!written || written.startsWith('vf-id-'));
    if (isOurs || element.getAttribute('form') === member(this.#supplied, 'id'))
      setOurs(element, 'form', isOurs ? this.id : null);
  }

  owns(element: HTMLElement): boolean {
    if (!this.#element) return false;
    if (this.isSupplied) return element.getAttribute('form') === this.id && invoke(this.#scope, 'contains', element);
    if (formIdOf(element) === null && isInInnerForm(this.#scope, element)) return false;
    const form = formElementOf(element);
    if (!form && this.isStray(element)) return true;
    return (form ?? wrapperTags.around(element)) === this.#element;
  }

  /**
   * In old markup such as `<table><form><tr>`, the parser leaves controls outside the form that posts them.
   * A `<v-form>` must check those, as it has turned the browser's checks off.
   */
  isStray(element: Element): boolean {
    const isOurs = this.#scope !== this.#element && isNative(element) && element.form === this.#element;
    return isOurs && formIdOf(element) === null && !invoke(this.#element!, 'contains', element);
  }

  /** For each stray control, the largest tree that has it and not the `<form>`. */
  #strayTrees(): Set<HTMLElement> {
    const form = this.formElement;
    const trees = new Set<HTMLElement>();
    if (!form) return trees;
    const controls = member(form, 'elements');
    const isInside = (at: number): boolean => !controls[at] || invoke(form, 'contains', controls[at]);
    // They are in document order, so all that lie between two inside the form are inside it too.
    if (isInside(0) && isInside(controls.length - 1)) return trees;
    for (const control of controls) {
      if (!this.isStray(control)) continue;
      let tree = control as HTMLElement;
      while (!tree.parentElement?.contains(form) && tree.parentElement) tree = tree.parentElement;
      trees.add(tree);
    }
    return trees;
  }

  /** Finds the trees that have the form's markup in them. The first has the form and its `<v-form>`. */
  findTrees({ isConnected }: { isConnected: boolean }): HTMLElement[] {
    const scope = this.#scope;
    const element = this.#element;
    const mainTree = element && invoke(element, 'contains', scope) ? element : scope;
    const strays = [...this.#strayTrees()];
    this.#hasStrays = strays.length > 0;
    this.#hasOutsiders = isConnected && !!this.id && !this.isSupplied;
    const outsiders = this.#hasOutsiders
      ? [...descendants(rootOf(scope), '[form]')].filter((each) => formElementOf(each) === element)
      : [];
    return [mainTree, ...outsiders, ...strays.filter((tree) => !invoke(mainTree, 'contains', tree))];
  }

  /** It has an id, by which controls outside it may name it. */
  get hasOutsiders(): boolean {
    return this.#hasOutsiders;
  }

  /** One tree that has all its controls. */
  get commonTree(): Node {
    if (this.#hasOutsiders || this.#hasStrays) return rootOf(this.#scope);
    return this.isSupplied ? this.#scope : (this.#element ?? this.#scope);
  }

  /** The submitter, if it can still be one. */
  #usable(submitter: HTMLElement | null): HTMLElement | null {
    const button = submitter as HTMLButtonElement | null;
    return button?.form === this.#element && /^(submit|image)$/.test(button!.type) ? button : null;
  }

  resubmit(submitter: HTMLElement | null): void {
    if (this.formElement) invoke(this.formElement, 'requestSubmit', this.#usable(submitter));
  }

  formData(submitter: HTMLElement | null): FormData {
    return new FormData(this.formElement, this.#usable(submitter));
  }
}
