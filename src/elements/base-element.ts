import { ReactiveElement, type PropertyDeclaration, unsafeCSS } from '@lit/reactive-element';
import { isFlagOn } from '../core/markup.js';
import { findIn } from '../dom/nodes.js';
import { connectedForms, flushConnections, formAround } from '../kernel/forms.js';
import { call } from '../kernel/hooks.js';
import { listenToPage } from '../kernel/listeners.js';
import { adoptStylesHere } from './document-styles.js';

export function flag(attribute: string): PropertyDeclaration {
  return { attribute, type: Boolean, converter: isFlagOn };
}

/**
 * Lit's reactive base, without its templates: these elements have next to no markup of their own,
 * and a change of property must count at once, as it does on a native control.
 */
export abstract class BaseElement extends ReactiveElement {
  static override styles = unsafeCSS(':host{display:block}:host([hidden]){display:none}');

  /** @internal A host's means to watch its reactive data, which a template's compiler may hand over. */
  reactivity: unknown = (this as { reactivity?: unknown }).reactivity;
  /** The element was in the page before it was defined, and has not been connected since. */
  #isUpgrading = this.isConnected;

  /** Has it take its place in the page, or leave that, a microtask later. */
  protected abstract connect(): void;

  /** @internal Called at once for each property that changes after it was first connected. */
  propertyChanged(_name: string): void {
    this.connect();
  }

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    // The first update is made on connection. Letting Lit queue one as well adds 6% to the script time of mounting 1,000 fields.
    if (!this.renderRoot) this.isUpdatePending = true;
    super.requestUpdate(name, oldValue, options);
    if (!this.hasUpdated || typeof name !== 'string' || Object.is(oldValue, this[name as keyof this])) return;
    this.propertyChanged(name);
    this.tellFeatures(name);
  }

  /** @internal A property has changed, or the object that it holds. */
  tellFeatures(name: string): void {
    call('propertyChanged', this, name);
  }

  /** Makes `updateComplete` wait for the batch that draws what has changed. */
  protected override async getUpdateComplete(): Promise<boolean> {
    const isDone = await super.getUpdateComplete();
    flushConnections();
    await Promise.resolve();
    return isDone;
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    if (this.ownerDocument === document) return super.createRenderRoot();
    // Lit would throw, as its stylesheets are for the document that loaded it.
    const root = this.shadowRoot ?? this.attachShadow({ mode: 'open' });
    this.adoptedCallback();
    return root;
  }

  /** @internal */
  adoptedCallback(): void {
    if (this.shadowRoot) adoptStylesHere(this.shadowRoot, (this.constructor as typeof BaseElement).elementStyles);
  }

  override connectedCallback(): void {
    const waits = call('connecting', this, this.#isUpgrading);
    this.#isUpgrading = false;
    if (waits) return;
    super.connectedCallback();
    // Now, so that properties set before the upgrade are in place for the first verdict.
    if (!this.hasUpdated) this.performUpdate();
    listenToPage();
    this.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.hasUpdated) this.connect();
  }
}

/** Our elements in the forms of the page, for a feature that is installed after they were connected. */
export function elementsInForms(): BaseElement[] {
  return [...connectedForms].flatMap(({ scope }) => findIn(scope, '*').filter((each) => each instanceof BaseElement));
}

/** For a method of an element inside a form. If that form waits, `work` is done in its turn, and this gives a promise of its result. */
export function deferred<T>(element: HTMLElement, work: () => T | Promise<T>): Promise<T> | undefined {
  flushConnections();
  const form = formAround(element);
  let play: () => void;
  form?.markup.catchUp();
  if (!form?.backlog.defers(() => play())) return undefined;
  return new Promise((resolve) => (play = () => resolve(work())));
}

/** A host may assign the text of what is bound to `value`, and leave the thing itself beside it. */
export function assignedValue(element: Element, assigned: unknown): unknown {
  const bound = typeof assigned === 'string' ? call('boundValue', element) : undefined;
  return bound !== undefined && String(bound ?? '') === assigned ? bound : assigned;
}

/** For an element that only shows its children. */
export function withSlot<T extends ParentNode>(root: T): T {
  if (!root.firstChild) root.append(document.createElement('slot'));
  return root;
}

/** A property that was set before the upgrade would hide its accessor. Lit sees to its own. */
export function takeEarlyProperties<E extends HTMLElement>(element: E, names: readonly (keyof E)[]): void {
  for (const name of names) {
    if (!Object.hasOwn(element, name)) continue;
    const value = element[name];
    Reflect.deleteProperty(element, name);
    element[name] = value;
  }
}
