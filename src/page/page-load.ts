/** How far the page has come. Read lazily, so that importing this needs no document. */

export function isParsed(): boolean {
  return document.readyState !== 'loading';
}

export function isLoaded(): boolean {
  return document.readyState === 'complete';
}

let scriptsHaveRun = false;

/** Whether deferred and module scripts have run. `readyState` turns `interactive` before they do. */
export function haveScriptsRun(): boolean {
  return (scriptsHaveRun ||=
    isLoaded() ||
    !!(performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)
      ?.domContentLoadedEventStart);
}

/** Calls `onStep` at each later step of loading. */
export function watchLoading(onStep: () => void): void {
  document.addEventListener('readystatechange', onStep);
  document.addEventListener('DOMContentLoaded', () => {
    scriptsHaveRun = true;
    onStep();
  });
}
