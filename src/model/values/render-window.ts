import { pathKey, type Path } from '../../core/paths.js';
import { ROOT } from './places.js';

/**
 * The time from a change of the data until the host has rendered it.
 *
 * When a row's controls are removed or renamed, either the data changed first and the page is catching up, or the
 * page changed first and the data must follow. Only the timing tells them apart: within this window it is the former.
 */
export class RenderWindow {
  readonly #keys = new Set<string>();
  #openings = 0;

  get isOpen(): boolean {
    return this.#keys.size > 0;
  }

  /** The data at and below `key` is ahead of the page. */
  open(key: string): void {
    this.#keys.add(key);
    this.#openings++;
  }

  covers(path: Path): boolean {
    if (!this.#keys.size) return false;
    return this.#keys.has(ROOT) || path.some((_, at) => this.#keys.has(pathKey(path.slice(0, at + 1))));
  }

  /**
   * Closes once the microtasks that hosts have queued for their renders have run, unless it is opened again.
   * `catchUp` takes in what they rendered. Resolves with whether it closed.
   */
  async closeAfterRender(catchUp: () => void): Promise<boolean> {
    const openings = this.#openings;
    // A render may queue the render of a nested component.
    for (let turn = 0; turn < 3; turn++) await Promise.resolve();
    catchUp();
    if (openings === this.#openings) this.#keys.clear();
    return !this.isOpen;
  }
}
