/**
 * Where one draft is kept. When its place in `localStorage` is full, forbidden, unreadable or also used by another
 * tab, this tab keeps a copy in its own `sessionStorage`, and opens that first.
 */
import { type Draft, parseDraft } from './format.js';

export type StorageKind = 'local' | 'session';

const PREFIX = 'v-draft:';
const HOUR = 3_600_000;
export const DEFAULT_HOURS = 168;

/** Where storage is forbidden, even reading `localStorage` throws. So each caller guards this. */
function area(kind: StorageKind): Storage {
  return kind === 'local' ? localStorage : sessionStorage;
}

function isFresh(draft: Draft | string | undefined, hours: number): draft is Draft {
  return typeof draft === 'object' && Date.now() - draft.savedAt <= hours * HOUR;
}

/** For a last resort or a clean-up, whose own failure needs no report. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class DraftStorage {
  readonly key: string;
  readonly #kind: StorageKind;
  readonly #maxAge: number;
  readonly #report: (cause: string) => void;
  /** The stored text as this tab last saw it. */
  #known: string | null = null;
  #isUnreadable = false;
  #keepsCopy = false;
  /** Another tab has written under the same key. */
  #isShared = false;
  /** This tab's draft, as it was last opened or written. */
  #last: Draft | undefined;
  /** Brings what has changed from `last` to `own` into another draft. A form replaces this with a real merge. */
  join = (_last: Draft | undefined, own: Draft | undefined, other: Draft): Draft | undefined => own ?? other;

  /** `maxAge` is in hours. */
  constructor(name: string, kind: StorageKind, maxAge: number, report: (cause: string) => void) {
    this.key = PREFIX + name;
    this.#maxAge = maxAge;
    this.#kind = kind;
    this.#report = report;
  }

  #trouble(cause: string): void {
    this.#keepsCopy = this.#kind === 'local';
    this.#report(this.#keepsCopy ? `${cause} This tab keeps its own until it is closed, if it may.` : cause);
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#trouble(
        `it cannot be stored, as the browser's storage is ${(error as Error).name === 'QuotaExceededError' ? 'full' : 'forbidden'}.`,
      );
    }
  }

  #withCopy<T>(work: (storage: Storage) => T): T | undefined {
    return this.#kind === 'local' ? quietly(() => work(sessionStorage)) : undefined;
  }

  #readStored(): Draft | undefined {
    const text = (this.#known = area(this.#kind).getItem(this.key));
    const draft = text === null ? undefined : parseDraft(text);
    this.#isUnreadable = typeof draft === 'string';
    if (typeof draft !== 'string') return draft;
    this.#trouble(`the stored one ${draft}, so it is not opened or overwritten.`);
    return undefined;
  }

  /**
   * Removes the expired drafts of other names. One with no `maxAge` may be this same form's, for another record, so it
   * gets at least our own.
   */
  #removeOthersExpired(storage: Storage): void {
    for (const key of Object.keys(storage)) {
      const draft = key.startsWith(PREFIX) && key !== this.key ? parseDraft(storage.getItem(key)!) : '';
      if (typeof draft === 'object' && !isFresh(draft, draft.maxAge ?? Math.max(DEFAULT_HOURS, this.#maxAge)))
        storage.removeItem(key);
    }
  }

  /** Moves a draft that was stored under `local` into this tab, where the next person will not find it. */
  #takeOverLocal(own: Draft | undefined): Draft | undefined {
    const text = quietly(() => localStorage.getItem(this.key));
    if (!text || this.#isUnreadable) return own;
    const left = parseDraft(text);
    if (typeof left === 'string') {
      this.#report(`the one in localStorage ${left}, so it is not opened.`);
      return own;
    }
    const draft = isFresh(left, this.#maxAge) ? (own ? this.join(undefined, own, left) : left) : own;
    this.#attempt(() => {
      this.#put(draft);
      localStorage.removeItem(this.key);
    });
    return draft;
  }

  /** Also removes the drafts of any name that have expired. */
  read(): Draft | undefined {
    for (const kind of ['local', 'session'] as const) quietly(() => this.#removeOthersExpired(area(kind)));
    let draft: Draft | undefined;
    this.#attempt(() => {
      draft = this.#readStored();
      if (!draft || isFresh(draft, this.#maxAge)) return;
      draft = undefined;
      this.#put(undefined);
    });
    if (this.#kind === 'session') draft = this.#takeOverLocal(draft);
    const copy = this.#withCopy((storage) => parseDraft(storage.getItem(this.key) ?? ''));
    if (isFresh(copy, this.#maxAge)) {
      draft = copy;
      this.#isShared = this.#keepsCopy = true;
    } else this.#withCopy((storage) => storage.removeItem(this.key));
    this.#last = draft;
    return draft;
  }

  #toText(draft: Draft): string {
    const maxAge = this.#maxAge === DEFAULT_HOURS ? undefined : Math.min(this.#maxAge, Number.MAX_VALUE);
    return JSON.stringify({ ...draft, maxAge });
  }

  #put(draft: Draft | undefined): void {
    const text = draft ? this.#toText(draft) : null;
    if (text) area(this.#kind).setItem(this.key, text);
    else area(this.#kind).removeItem(this.key);
    this.#known = text;
  }

  #noticeOtherTab(): void {
    if (area(this.#kind).getItem(this.key) === this.#known) return;
    if (!this.#readStored()) return;
    this.#isShared = true;
    this.#trouble('another tab is editing it too. Where both change a field, the later edit is stored.');
  }

  /** `undefined` removes this tab's draft. */
  write(draft: Draft | undefined): void {
    this.#attempt(() => {
      this.#noticeOtherTab();
      const other = this.#isShared && this.#readStored();
      if (!this.#isUnreadable) this.#put(other ? this.join(this.#last, draft, other) : draft);
      this.#last = draft;
    });
    this.#writeCopy(draft);
  }

  /** Removes all that is stored under its name and can be read. */
  remove(): void {
    this.read();
    this.#isShared = false;
    this.write(undefined);
  }

  /**
   * Another tab has just written the draft. We write only our own copy, or the two tabs would answer each other for
   * ever.
   */
  keepAside(draft: Draft | undefined): void {
    this.#attempt(() => this.#noticeOtherTab());
    this.#writeCopy(draft);
  }

  #writeCopy(draft: Draft | undefined): void {
    if (!this.#keepsCopy) return;
    this.#withCopy((storage) =>
      draft ? storage.setItem(this.key, this.#toText(draft)) : storage.removeItem(this.key),
    );
  }
}
