import { quote, report } from '../../core/errors.js';
import { registry } from '../../core/registry.js';
import { connectedForms, type Lack } from '../../kernel/index.js';

/** Fetches a part, and puts it to use. */
export type Loader = () => Promise<unknown>;

/** A part may be several files, and a request that is lost for each should cost the user nothing. */
export const withRetries = <T>(load: () => Promise<T>): Promise<T> => load().catch(load).catch(load).catch(load);

/** One part that can be fetched. */
export class Part {
  /** Unset until it is asked for, and again once it is in use. */
  lack: Lack;
  /** Resolves when it is in use, has failed, or has outlasted the timeout. */
  known: Promise<void> | undefined;
  readonly #name: string;
  readonly #load: Loader;
  /** A request is out. One that has outlasted the timeout may still be answered. */
  #isOut = false;
  #timer?: ReturnType<typeof setTimeout>;
  #resolve!: () => void;

  constructor(name: string, load: Loader) {
    this.#name = name;
    this.#load = load;
  }

  /** Fetches it unless that has been done, or with `retries` unless that has gone well. */
  request(retries = false): this {
    if (this.known && !(retries && this.lack && !this.#isOut)) return this;
    this.lack = 'coming';
    this.#isOut = true;
    this.known = new Promise((resolve) => (this.#resolve = resolve));
    const since = Date.now();
    const setTimer = (): void => {
      const left = since + registry.settings.timeout - Date.now();
      clearTimeout(this.#timer);
      // A longer delay overflows, and would fire at once.
      if (this.lack === 'coming')
        this.#timer = setTimeout(() => this.#end('It is overdue.'), Math.min(left, 2 ** 31 - 1));
    };
    const end = (failure?: unknown): void => {
      this.#isOut = false;
      registry.listeners.delete(setTimer);
      this.#end(failure);
    };
    // The page's own script may have yet to configure the timeout.
    registry.listeners.add(setTimer);
    setTimer();
    withRetries(this.#load).then(() => end(), end);
    return this;
  }

  #end(failure?: unknown): void {
    clearTimeout(this.#timer);
    this.lack = failure ? 'failed' : undefined;
    if (failure) report(`${quote(this.#name)} could not be fetched. The next submit tries again.`, failure);
    this.#resolve();
    for (const form of connectedForms) form.schedule();
  }
}
