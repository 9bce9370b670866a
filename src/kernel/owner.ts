/** Which `<form>` a form of ours stands for, and so which controls are its own. It starts and stops the form. */
import { same } from '../core/data.js';
import { aboutField } from '../core/errors.js';
import { NONE } from '../core/objects.js';
import {
  closest,
  contains,
  descendants,
  formElementOf,
  formIdOf,
  invoke,
  isButton,
  isForm,
  isFormAssociated,
  isInPage,
  isNative,
  member,
  nameOf,
  rootOf,
} from '../dom/nodes.js';
import { authored, newId, removeCopied, setOurs } from './attributes.js';
import type { Form } from './form.js';
import { type Connectable, connectedForms, flushConnections, formConnected, formsByOwner } from './forms.js';
import { call } from './hooks.js';
import { listenAround, listenIn } from './listeners.js';
import { formTags, isInInnerForm, ownDescendants, wrapperTags } from './tags.js';
import type { Wrapper } from './wrapper.js';

export const SUPPLIED_FORM = 'form[id^=vf-id-][hidden]';

/**
 * The `<form>` that the author has written for a `<v-form>`: inside it, around it, or the one that its controls belong
 * to. A form that an outer `<v-form>` has already does not count.
 */
function writtenFormOf(host: HTMLElement): HTMLElement | undefined {
  // An empty `<v-form>` can be meant only for the form around it. It claims that even if it is taken, and gets the
  // message for that.
  const outer = host.firstChild && formTags.around(host.parentElement);
  const form =
    ownDescendants(host, `form:not(${SUPPLIED_FORM})`)[0] ??
    closest(host, 'form') ??
    (ownDescendants(host, ':is(input,select,textarea):not([form])')[0] as HTMLInputElement | undefined)?.form;
  const isTaken = form && outer && (contains(form, outer) || form === writtenFormOf(outer));
  return form && !isTaken ? form : undefined;
}

export class FormOwner implements Connectable {
  /** A `<form>`, or a wrapper outside any. */
  element: HTMLElement | undefined;
  /** For a form with no host: the wrappers that it serves. The form ends with the last of them. */
  readonly wrappers = new Set<Wrapper>();
  /** Runs once, before the first fields are read. */
  onStart?: () => void;
  readonly #form: Form;
  #supplied?: HTMLFormElement;
  #connection = new AbortController();
  /** How many controls the browser gave the `<form>` when we last looked outside it. */
  #controlCount = 0;
  #isScripted = false;
  #documentObserver?: MutationObserver;

  constructor(form: Form) {
    this.#form = form;
  }

  /** Aborts when the form leaves the page. */
  get signal(): AbortSignal {
    return this.#connection.signal;
  }

  get formElement(): HTMLFormElement | undefined {
    return isForm(this.element) ? this.element : undefined;
  }

  /** The `<form>` is one that we made. */
  get isSupplied(): boolean {
    return !!this.#supplied && this.element === this.#supplied;
  }

  get #id(): string {
    return this.formElement ? member(this.formElement, 'id') : '';
  }

  /**
   * Starts or stops the form, as it has entered or left the page. With `rescan`, all the markup is read again, also
   * outside the document.
   */
  connect(rescan = false): void {
    const form = this.#form;
    const { scope, host, isStarted, isConnected: wasConnected } = form;
    const isNeeded = !!host || this.wrappers.size > 0;
    const isConnected = isNeeded && isInPage(scope);
    if (!isConnected && !isStarted && !rescan) return;
    const isMoved = this.#claim(host ? this.#findForm(host) : isNeeded ? scope : undefined);
    if (!isMoved && !rescan && !isConnected && !wasConnected) return;
    form.isStarted = true;
    if (isConnected) formConnected(form);
    else connectedForms.delete(form);
    this.scan(isConnected || isMoved || rescan);
    if (isConnected) {
      listenAround(scope);
      if (!wasConnected) call('connect', form, (this.#connection = new AbortController()).signal);
      if (host) this.#reportSecondForm(host);
      form.root.refresh();
    } else {
      this.#connection.abort();
      form.submits.cancel();
      for (const field of form.all) for (const each of [field, ...field.boxes]) each.verdict.runner?.stop(true);
    }
    if (!isStarted) this.onStart?.();
  }

  /** The form that is written for a `<v-form>`, or else one of our own. */
  #findForm(host: HTMLElement): HTMLElement {
    // A page from a cache may have a copy of the form that we supplied.
    for (const copy of ownDescendants(host, SUPPLIED_FORM)) if (copy !== this.#supplied) invoke(copy, 'remove');
    const written = writtenFormOf(host);
    if (written && this.#supplied) invoke(this.#supplied, 'remove');
    if (written) return written;
    // The host's nodes may not be moved, so our `<form>` stays empty, and the controls point to it by their `form`
    // attribute.
    const supplied = (this.#supplied ??= Object.assign(document.createElement('form'), { id: newId(), hidden: true }));
    call('altered', host, 'class,children');
    if (member(supplied, 'parentNode') !== host) host.append(supplied);
    return supplied;
  }

  /** Makes `element` this form's own, unless it is another's. Returns whether that is a change. */
  #claim(element: HTMLElement | undefined): boolean {
    const form = this.#form;
    const rival = element && formsByOwner.get(element);
    if (rival && rival !== form) {
      // A form with no host gives way. A rival `<v-form>` may have left the page without having heard of it yet, so it
      // connects again.
      rival.owner.wrappers.clear();
      rival.owner.connect();
      if (!rival.host) rival.update();
      if (rival.owner.element === element) {
        form.root.explain((texts) => texts.secondHost);
        element = undefined;
      }
    }
    if (element === this.element) return false;
    if (this.element) {
      formsByOwner.delete(this.element);
      setOurs(this.element, 'novalidate', null);
    }
    this.element = element;
    if (element) {
      formsByOwner.set(element, form);
      if (isForm(element)) removeCopied(element);
      // Our checks take the place of the browser's.
      if (form.host) setOurs(element, 'novalidate', '');
    }
    return true;
  }

  /** Rules on the controls of another `<form>` in the host would pass in silence. Wrappers there serve themselves. */
  #reportSecondForm(host: HTMLElement): void {
    for (const control of ownDescendants(host, 'form [data-vf-rules]'))
      if (!wrapperTags.around(control) && !this.owns(control) && this.element)
        this.#form.root.explain((texts) => aboutField(nameOf(control), texts.secondForm));
  }

  /** Points a control or a button at the supplied form, or stops doing so. */
  tie(element: HTMLElement): void {
    if (!this.#supplied) return;
    if (!isNative(element) && !isButton(element) && !isFormAssociated(element) && !('validity' in element)) return;
    const isOurs = this.isSupplied && this.owns(element);
    if (isOurs || element.getAttribute('form') === member(this.#supplied, 'id'))
      setOurs(element, 'form', isOurs ? this.#id : null);
  }

  owns(element: HTMLElement): boolean {
    const { scope } = this.#form;
    if (!this.element) return false;
    if (this.isSupplied) {
      const written = authored(element, 'form');
      return formTags.around(element) === scope && (!written || written.startsWith('vf-id-'));
    }
    if (formIdOf(element) === null && isInInnerForm(scope, element)) return false;
    const form = formElementOf(element);
    return form ? form === this.element : this.isStray(element) || wrapperTags.around(element) === this.element;
  }

  /**
   * In old markup such as `<table><form><tr>`, the parser leaves controls outside the form that posts them.
   * A `<v-form>` must check those, as it has turned the browser's checks off.
   */
  isStray(element: Element): boolean {
    const isOurs = !!this.#form.host && isNative(element) && element.form === this.element;
    return isOurs && formIdOf(element) === null && !contains(this.element!, element);
  }

  /** The trees outside `main` that have the form's controls in them: each with its wrapper, or its whole row of a table. */
  #outerTrees(main: HTMLElement): HTMLElement[] {
    const form = this.formElement;
    if (!form || this.isSupplied) return [];
    const controls = member(form, 'elements');
    const isInside = (at: number): boolean => !controls[at] || contains(main, controls[at]);
    this.#controlCount = controls.length;
    // The controls are in document order. So if the first and the last are inside `main`, all are.
    const strays =
      isInside(0) && isInside(controls.length - 1) ? NONE : [...controls].filter((each) => this.isStray(each));
    const named = this.#id && this.#form.isConnected ? [...descendants(rootOf(main), '[form]')] : NONE;
    const trees = new Set(
      named.filter((each) => formElementOf(each) === form).map((each) => wrapperTags.around(each) ?? each),
    );
    for (let tree of strays) {
      while (tree.parentElement && !contains(tree.parentElement, form)) tree = tree.parentElement;
      trees.add(tree as HTMLElement);
    }
    return [...trees].filter((tree) => !contains(main, tree) && !contains(tree, main));
  }

  /** Finds the markup that is the form's, and observes it. With `again`, what is known already is read anew too. */
  scan(again = true): void {
    const form = this.#form;
    const { scope, markup, members } = form;
    const main = this.element && contains(this.element, scope) ? this.element : scope;
    const trees = this.element || form.host ? [main, ...this.#outerTrees(main)] : NONE;
    for (const tree of trees) listenIn(tree, !form.host);
    if (again || !same(trees, markup.trees) || !form.isConnected) markup.observe(trees, again);
    if (again)
      for (const { controls } of form.fields.values()) for (const { element } of controls) members.touch(element);
    this.#documentObserver?.disconnect();
    // Observing the whole document slows every change in the page. So an id alone is not reason enough: the form must
    // also have a control outside, or be driven by a script.
    const canHaveOuterControls = form.isConnected && this.#id && !this.isSupplied;
    if (!canHaveOuterControls || !(this.#isScripted || trees.length > 1)) return;
    this.#documentObserver ??= new MutationObserver(
      (records) => records.some(({ target }) => !contains(markup.trees[0]!, target)) && this.scan(false),
    );
    this.#documentObserver.observe(rootOf(main), { subtree: true, childList: true, attributeFilter: ['form'] });
  }

  /** The app gives the form values or shows its state, so a control that comes outside it must be known at once. */
  watchOutside(): void {
    if (this.#isScripted) return;
    this.#isScripted = true;
    if (this.#form.isConnected && this.#id) this.scan(false);
  }

  /** Takes in the controls that have come or gone outside the form. */
  catchUp(): void {
    flushConnections();
    if (!this.#id || this.isSupplied || !this.#form.isConnected) return;
    const isCounted = member(this.formElement!, 'elements').length === this.#controlCount;
    if (this.#documentObserver?.takeRecords().length || !isCounted) this.scan(false);
  }

  /** The submitter, if it is still a submit button of this form. */
  usable(submitter: HTMLElement | null): HTMLElement | null {
    const button = submitter as HTMLButtonElement | null;
    return button?.form === this.element && /^(submit|image)$/.test(button!.type) ? button : null;
  }
}
