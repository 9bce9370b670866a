import { keyOfName, pathKey, type Path } from '../../core/paths.js';

/** The key of the root, from which `childKey` starts. */
export const ROOT = '';

/** A key at the root may be a whole name, as in `{ 'user.name': … }`. */
export function childKey(parentKey: string, step: string | number): string {
  return parentKey === ROOT ? keyOfName(String(step)) : `${parentKey}.${step}`;
}

/** What can be asked about where the fields are. */
export interface PlaceIndex<T = unknown> {
  at(key: string): T | undefined;
  hasFieldsBelow(key: string): boolean;
}

/** Which field has which place in the values, by the key of its path. */
export class Places<T> implements PlaceIndex<T> {
  readonly #byKey = new Map<string, T>();
  readonly #countBelow = new Map<string, number>();

  at(key: string): T | undefined {
    return this.#byKey.get(key);
  }

  hasFieldsBelow(key: string): boolean {
    return key === ROOT || this.#countBelow.has(key);
  }

  get size(): number {
    return this.#byKey.size;
  }

  all(): T[] {
    return [...this.#byKey.values()];
  }

  /** The field at `path`, or the nearest above it: `tags.0` is a part of `tags[]`. */
  ownerOf(path: Path): T | undefined {
    return path.length ? (this.at(pathKey(path)) ?? this.ownerOf(path.slice(0, -1))) : undefined;
  }

  isFree(path: Path): boolean {
    return !this.#countBelow.has(pathKey(path)) && !this.ownerOf(path);
  }

  add(path: Path, field: T): void {
    this.#byKey.set(pathKey(path), field);
    this.#count(path, 1);
  }

  delete(path: Path): void {
    this.#byKey.delete(pathKey(path));
    this.#count(path, -1);
  }

  #count(path: Path, change: 1 | -1): void {
    for (let depth = 1; depth < path.length; depth++) {
      const key = pathKey(path.slice(0, depth));
      const count = (this.#countBelow.get(key) ?? 0) + change;
      if (count) this.#countBelow.set(key, count);
      else this.#countBelow.delete(key);
    }
  }
}
