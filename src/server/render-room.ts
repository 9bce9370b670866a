/** How much `renderForm` may still add to a page. A short body can ask for thousands of copies of a long row. */
import { toList } from '../core/objects.js';
import { attributeOf, type HtmlElement, nodesOf } from './html-tree.js';
import type { SizeLimits } from './size-limits.js';

/** So much markup counts as one field. A node is a tag, an attribute or a text. */
const NODES_A_FIELD = 12;
const CHARACTERS_A_FIELD = 500;
/** Each list inside a row needs expressions of its own for its name. */
const FIELDS_A_LIST = 10;

export class Room {
  /** Something has been left out. */
  isExceeded = false;
  readonly #limits: SizeLimits;
  /** In fields. */
  #left: number;

  constructor(limits: SizeLimits) {
    this.#limits = limits;
    this.#left = limits.maxFields;
  }

  /** For how many fields a row counts: by its names, its nodes or its length, whichever is most. */
  weightOf(elements: readonly HtmlElement[], characters: number): number {
    const names = new Set(elements.flatMap((element) => attributeOf(element, 'name') ?? []));
    const nodes = elements.reduce((sum, element) => sum + nodesOf(element), 0);
    const lists = elements.filter(({ name }) => name === 'template').length;
    return lists * FIELDS_A_LIST + Math.max(names.size, nodes / NODES_A_FIELD, characters / CHARACTERS_A_FIELD);
  }

  /** Returns how many of these rows fit. If not all do, that is no more than `most`. */
  take(weights: readonly number[], most: number): number {
    const allFit = weights.reduce((sum, weight) => sum + weight, 0) <= this.#left;
    this.isExceeded ||= !allFit;
    let count = 0;
    while (count < weights.length && (allFit || (count < most && weights[count]! <= this.#left)))
      this.#left -= weights[count++]!;
    return count;
  }

  fitsValue(value: unknown): boolean {
    const { maxFields, maxValueLength } = this.#limits;
    const items = toList(value);
    const fits =
      items.length <= maxFields && !items.some((item) => typeof item === 'string' && item.length > maxValueLength);
    this.isExceeded ||= !fits;
    return fits;
  }

  /** The first of these errors that fit. */
  fitting<T>(errors: readonly T[]): readonly T[] {
    // A form may have as many fields outside its rows as in them.
    const most = this.#limits.maxFields * 2;
    this.isExceeded ||= errors.length > most;
    return errors.slice(0, most);
  }
}
