// Reads Chromium's traces.
export const SCRIPT = new Set([
  'FunctionCall',
  'RunMicrotasks',
  'EvaluateScript',
  'TimerFire',
  'v8.evaluateModule',
  'v8.compileModule',
]);
export const RENDERING = new Set(['UpdateLayoutTree', 'Layout', 'PrePaint', 'Paint', 'Layerize', 'Commit']);

/** Milliseconds of the main thread that lie in one of these events, however they nest. */
export function timeIn(events, ...kinds) {
  let total = 0;
  let end = 0;
  for (const { name, ts, dur } of events) {
    if (!kinds.some((kind) => kind.has(name)) || ts + dur <= end) continue;
    total += ts + dur - Math.max(ts, end);
    end = ts + dur;
  }
  return total / 1000;
}

/** The events of the thread on which an event of this type was dispatched, in order. */
export function threadOf(traceEvents, type) {
  const { pid, tid } = traceEvents.find(({ name, args }) => name === 'EventDispatch' && args.data.type === type);
  return traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.dur).sort((a, b) => a.ts - b.ts);
}
