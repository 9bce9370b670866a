import { css, ReactiveElement, type PropertyDeclaration } from '@lit/reactive-element';
import { runArrivals } from './page/arrivals.js';
import { startWatchingWindow } from './page/page-watcher.js';

/** Vue writes `:keep-values="false"` as the text "false". */
export function flag(attribute: string): PropertyDeclaration {
  return { attribute, type: Boolean, converter: (value: string | null) => value !== null && value !== 'false' };
}

/**
 * Lit's reactive base, without its templates: these elements have next to no markup of their own,
 * and a change of property must count at once, as it does on a native control.
 */
export abstract class BaseElement extends ReactiveElement {
  static override styles = css`:host{display:block}:host([hidden]){display:none}`;

  /** Called at once for each property that changes after it was first connected. */
  protected abstract propertyChanged(name: PropertyKey): void;
  /** Called when it is connected, and when it is disconnected. */
  protected abstract placeChanged(): void;

  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    // The first update is made on connection, so Lit need not queue one.
    if (!this.renderRoot) this.isUpdatePending = true;
    super.requestUpdate(name, oldValue, options);
    if (this.hasUpdated && name !== undefined && !Object.is(oldValue, this[name as keyof this]))
      this.propertyChanged(name);
  }

  /** Makes `updateComplete` wait for the batch that draws what has changed. */
  protected override async getUpdateComplete(): Promise<boolean> {
    const isDone = await super.getUpdateComplete();
    runArrivals();
    await Promise.resolve();
    return isDone;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Now, so that properties set before the upgrade are in place for the first verdict.
    if (!this.hasUpdated) this.performUpdate();
    // Lit's own has done its work, and would keep a promise alive for each element.
    this.enableUpdating = super.enableUpdating;
    startWatchingWindow();
    this.placeChanged();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.placeChanged();
  }
}

/** For an element that only shows its children. */
export function withSlot<T extends ParentNode>(root: T): T {
  if (!root.firstChild) root.append(document.createElement('slot'));
  return root;
}
