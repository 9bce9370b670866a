/** Counters that only go up. A reader keeps the last that it saw, to tell whether it has anything to do. */
export class ChangeCounts {
  readonly #initial: { readonly version: number };
  #version = 0;
  #shapeVersion = 0;
  #userEdits = 0;
  #assignments = 0;

  constructor(initial: { readonly version: number }) {
    this.#initial = initial;
  }

  /** The changes of the values. */
  get version(): number {
    return this.#version;
  }

  /** The batches in which keys, rows or fields have come or gone. */
  get shapeVersion(): number {
    return this.#shapeVersion;
  }

  /** Also those that leave the value as it was, as more text that does not convert does. */
  get userEdits(): number {
    return this.#userEdits;
  }

  /** The times that the app has given a whole record: a model, or initial values. */
  get recordVersion(): number {
    return this.#assignments + this.#initial.version;
  }

  changed(): void {
    this.#version++;
  }

  reshaped(): void {
    this.#shapeVersion++;
  }

  editedByUser(): void {
    this.#userEdits++;
  }

  modelAssigned(): void {
    this.#assignments++;
  }
}
