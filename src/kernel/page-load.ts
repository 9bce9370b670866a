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

export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
