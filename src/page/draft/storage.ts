/**
 * Where one draft is kept. When its place in `localStorage` is full, forbidden, unreadable or also used by another
 * tab, this tab keeps a copy in its own `sessionStorage`, and opens that first.
 */
import { type Draft, joinDrafts, parseDraft, partOf } from './format.js';

export type StorageKind = 'local' | 'session';

const HOUR = 3_600_000;

/** Even to name a storage throws where it is forbidden. */
function area(kind: StorageKind): Storage {
  return kind === 'local' ? localStorage : sessionStorage;
}

export class DraftStorage {
  readonly key: string;
  readonly #kind: StorageKind;
  readonly #report: (cause: string) => void;
  /** The stored text as this tab last saw it. */
  #known: string | null = null;
  #isUnreadable = false;
  #keepsCopy = false;
  /** What another tab has stored. It stays, but for the keys that this tab has had. */
  #other?: Draft;
  readonly #ownKeys = new Set<string>();

  constructor(name: string, kind: StorageKind, report: (cause: string) => void) {
    this.key = `v-draft:${name}`;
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

  /** The copy is a last resort, whose own failure is no news. */
  #withCopy<T>(work: (storage: Storage) => T): T | undefined {
    try {
      return this.#kind === 'local' ? work(sessionStorage) : undefined;
    } catch {
      return undefined;
    }
  }

  #readStored(): Draft | undefined {
    const text = (this.#known = area(this.#kind).getItem(this.key));
    const draft = text === null ? undefined : parseDraft(text);
    this.#isUnreadable = typeof draft === 'string';
    if (typeof draft !== 'string') return draft;
    this.#trouble(`the stored one ${draft}, so it is not opened or overwritten.`);
    return undefined;
  }

  /** One that is older than `maxAge` hours is removed. */
  read(maxAge: number): Draft | undefined {
    const isFresh = (draft: Draft | string | undefined): draft is Draft =>
      typeof draft === 'object' && Date.now() - draft.savedAt <= maxAge * HOUR;
    let draft: Draft | undefined;
    this.#attempt(() => {
      draft = this.#readStored();
      if (!draft || isFresh(draft)) return;
      draft = undefined;
      this.#put(undefined);
    });
    const copy = this.#withCopy((storage) => parseDraft(storage.getItem(this.key) ?? ''));
    if (isFresh(copy)) [this.#other, draft, this.#keepsCopy] = [draft, copy, true];
    else this.#withCopy((storage) => storage.removeItem(this.key));
    for (const key of Object.keys(draft?.values ?? {})) this.#ownKeys.add(key);
    return draft;
  }

  #put(draft: Draft | undefined): void {
    const text = draft ? JSON.stringify(draft) : null;
    if (text) area(this.#kind).setItem(this.key, text);
    else area(this.#kind).removeItem(this.key);
    this.#known = text;
  }

  #noticeOtherTab(): void {
    if (area(this.#kind).getItem(this.key) === this.#known) return;
    this.#other = this.#readStored();
    if (this.#other)
      this.#trouble('another tab is editing it too. Where both change a field, the later edit is stored.');
  }

  /** `undefined` removes this tab's draft. */
  write(draft: Draft | undefined): void {
    for (const key of Object.keys(draft?.values ?? {})) this.#ownKeys.add(key);
    this.#attempt(() => {
      this.#noticeOtherTab();
      if (this.#isUnreadable) return;
      const other = this.#other && partOf(this.#other, (key) => !this.#ownKeys.has(key));
      const hasOther = other && Object.keys(other.values).length > 0;
      this.#put(hasOther ? (draft ? joinDrafts(draft, other) : other) : draft);
    });
    this.#writeCopy(draft);
  }

  /** Another tab has just written. Answering in the same place would go on for ever. */
  keepAside(draft: Draft | undefined): void {
    this.#attempt(() => this.#noticeOtherTab());
    this.#writeCopy(draft);
  }

  #writeCopy(draft: Draft | undefined): void {
    if (!this.#keepsCopy) return;
    this.#withCopy((storage) =>
      draft ? storage.setItem(this.key, JSON.stringify(draft)) : storage.removeItem(this.key),
    );
  }
}
