/** How far the page has come. Read lazily, so that importing this needs no document. */

/** `false` once a test runner has taken its DOM away, which timers and microtasks may outlive. */
export function hasPage(): boolean {
  return typeof document !== 'undefined';
}

export function isParsed(): boolean {
  return hasPage() && document.readyState !== 'loading';
}

export function isLoaded(): boolean {
  return document.readyState === 'complete';
}

/** How the user came to this page. */
export function pageNavigation(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming | undefined;
}

let scriptsHaveRun = false;

/** Whether deferred and module scripts have run. `readyState` turns `interactive` before they do. */
export function haveScriptsRun(): boolean {
  return (scriptsHaveRun ||= isLoaded() || !!pageNavigation()?.domContentLoadedEventStart);
}

/** Calls `onStep` at each later step of loading. */
export function watchLoading(onStep: () => void): void {
  document.addEventListener('readystatechange', onStep);
  document.addEventListener('DOMContentLoaded', () => {
    scriptsHaveRun = true;
    onStep();
  });
}

export function afterScripts(): Promise<void> {
  return new Promise((resolve) => {
    if (haveScriptsRun()) resolve();
    else watchLoading(() => haveScriptsRun() && resolve());
  });
}

const used = new WeakSet<EventTarget>();

/** A browser marks a control as the user's only once it is left. This knows the one that the user is still in. */
export function noteUse(): void {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (focused) used.add(focused);
  addEventListener('input', (event) => event.isTrusted && used.add(event.composedPath()[0]!), true);
}

export function markUsed(element: Element): void {
  used.add(element);
}

/** Whether it had the focus when our first element came, or the user has changed it since. */
export function wasUsed(element: Element): boolean {
  return used.has(element);
}

export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
