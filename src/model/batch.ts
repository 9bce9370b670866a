import { aboutField, report } from '../core/errors.js';

/** Far more flushes than a page has use for in one task. */
const RUNAWAY = 10_000;
const RUNAWAY_PAUSE = 100;

export interface BatchHost {
  flush(): void;
  /** The name of the field whose state changed last. */
  lastChanged(): string;
}

/** When a form's queued work is done: in one microtask for all that has changed since the last. */
export class Batch {
  readonly #host: BatchHost;
  /** Whatever `settled` waits for. */
  readonly #outstanding = new Set<object>();
  #afterFlush: (() => void)[] = [];
  #isScheduled = false;
  #isRunning = false;
  #isHeld = false;
  #flushesInARow = 0;

  constructor(host: BatchHost) {
    this.#host = host;
  }

  schedule(): void {
    if (this.#isScheduled || this.#isHeld) return;
    this.#isScheduled = true;
    // Only now, so that a form that is used in the usual way seldom costs a timer.
    if (++this.#flushesInARow === RUNAWAY / 2) setTimeout(() => this.#countAnew());
    if (this.#flushesInARow < RUNAWAY) queueMicrotask(() => this.#flush());
    else this.#flushAfterPause();
  }

  #countAnew(): void {
    if (this.#flushesInARow < RUNAWAY) this.#flushesInARow = 0;
  }

  #flush(): void {
    this.#isScheduled = false;
    if (!this.#isHeld) this.#host.flush();
  }

  /** A host may answer each state by rendering what changes it again. In microtasks, that would freeze the tab. */
  #flushAfterPause(): void {
    const cause = 'its state never stops changing. Something that is rendered from the state changes it in turn.';
    if (this.#flushesInARow === RUNAWAY) report(aboutField(this.#host.lastChanged(), cause));
    setTimeout(() => {
      this.#flush();
      setTimeout(() => {
        if (!this.#isScheduled) this.#flushesInARow = 0;
      });
    }, RUNAWAY_PAUSE);
  }

  /** Keeps the flush back while an edit's event is on its way through the page's listeners. */
  hold(): void {
    this.#isHeld = true;
  }

  release(): void {
    this.#isHeld = false;
    this.schedule();
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  get isRunning(): boolean {
    return this.#isRunning;
  }

  /** Runs `work` with no other step in between, whatever listeners it sets off. */
  run(work: () => void): void {
    const wasRunning = this.#isRunning;
    this.#isRunning = true;
    try {
      work();
    } finally {
      this.#isRunning = wasRunning;
    }
  }

  /** Keeps `settled` waiting until `finish` is called with the same object. */
  start(work: object): void {
    this.#outstanding.add(work);
  }

  finish(work: object | undefined): void {
    if (work && this.#outstanding.delete(work)) this.schedule();
  }

  waitFor(promise: Promise<unknown>): void {
    const finish = (): void => this.finish(promise);
    this.start(promise);
    promise.then(finish, finish);
  }

  nextFlush(): Promise<void> {
    return new Promise((resolve) => this.#afterFlush.push(resolve));
  }

  flushed(): void {
    if (this.#afterFlush.length) for (const resolve of this.#afterFlush.splice(0)) resolve();
  }

  /** Resolves when nothing is queued or under way. */
  async settle(): Promise<void> {
    // A script that waits for this in a loop of its own is no runaway.
    this.#countAnew();
    // Twice in a row, so that what a host renders in answer to one flush is seen by the next.
    let quietFlushes = 0;
    while (quietFlushes < 2) {
      this.schedule();
      await this.nextFlush();
      const wasBusy = this.#outstanding.size > 0;
      while (this.#outstanding.size) await this.nextFlush();
      quietFlushes = wasBusy || this.#isScheduled ? 0 : quietFlushes + 1;
    }
  }
}
