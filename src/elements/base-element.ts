import { css, ReactiveElement, type PropertyDeclaration } from '@lit/reactive-element';
import { applyReactProps, hasReact } from '../controls/react-hydration.js';
import { isFlagOn } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import { flushConnections } from '../page/connection-queue.js';
import { InPlaceController } from '../page/controllers/in-place-controller.js';
import { waitForReact } from '../page/hydration.js';
import { adoptStylesHere } from './document-styles.js';

export function flag(attribute: string): PropertyDeclaration {
  return { attribute, type: Boolean, converter: isFlagOn };
}

/**
 * Lit's reactive base, without its templates: these elements have next to no markup of their own,
 * and a change of property must count at once, as it does on a native control.
 */
export abstract class BaseElement extends ReactiveElement {
  static override styles = css`:host{display:block}:host([hidden]){display:none}`;

  /** @internal The properties whose objects a Vue app may change in place. */
  static readonly watchedInPlace: readonly string[] = NONE;

  #inPlace?: Map<string, InPlaceController>;
  /** It was in the page before it was defined, and has not been connected since. */
  #isUpgrading = this.isConnected;

  /** Called at once for each property that changes after it was first connected. */
  protected abstract propertyChanged(name: PropertyKey): void;

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    // The first update is made on connection. Letting Lit queue one as well adds 6% to the script time of mounting 1,000 fields.
    if (!this.renderRoot) this.isUpdatePending = true;
    super.requestUpdate(name, oldValue, options);
    if (!this.hasUpdated || name === undefined || Object.is(oldValue, this[name as keyof this])) return;
    this.propertyChanged(name);
    if (this.#watched.includes(name as string)) this.watchInPlace(name as string);
  }

  get #watched(): readonly string[] {
    return (this.constructor as typeof BaseElement).watchedInPlace;
  }

  /** @internal Follows the object that this property holds. Most hold text or nothing, and need no controller. */
  protected watchInPlace(name: string, read?: () => unknown): void {
    const known = this.#inPlace?.get(name);
    const value = read ? read() : this[name as keyof this];
    if (known) known.watch();
    else if (value && typeof value === 'object') this.#startWatching(name, read);
  }

  #startWatching(name: string, read = (): unknown => this[name as keyof this]): void {
    (this.#inPlace ??= new Map()).set(name, new InPlaceController(this, read, () => this.propertyChanged(name)));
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

  /** @internal React reads this just before it hydrates an element, and gives no other sign. */
  override get nodeName(): string {
    if (hasReact(this)) this.#waitForReact();
    return super.nodeName;
  }

  #waitForReact(): boolean {
    return waitForReact(this, {
      before: () => this.hydrationChanged(),
      after: () => {
        this.takeReactProps();
        this.hydrationChanged();
        if (this.isConnected && !this.hasUpdated) this.connectedCallback();
      },
    });
  }

  /** @internal */
  protected takeReactProps(): void {
    applyReactProps(this);
  }

  /** @internal React has begun to hydrate it, or has finished. */
  protected hydrationChanged(): void {}

  override connectedCallback(): void {
    const wasUpgrading = this.#isUpgrading;
    this.#isUpgrading = false;
    if (wasUpgrading && hasReact(this)) {
      if (this.#waitForReact()) return;
      this.takeReactProps();
    }
    super.connectedCallback();
    // Now, so that properties set before the upgrade are in place for the first verdict.
    if (!this.hasUpdated) this.performUpdate();
    for (const name of this.#watched) this.watchInPlace(name);
  }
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
