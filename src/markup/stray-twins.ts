/** The hidden twins that ASP.NET Core gives to checkboxes. */
import { ensure } from '../core/objects.js';
import type { ListName } from './list-name.js';
import type { ReadableTree } from './renumber.js';

export interface StrayTwin<E> {
  twin: E;
  checkbox: E;
  parent: E;
}

/**
 * Each checkbox has a hidden twin that posts `false`, and all the twins are at the end of the form. Left there, they
 * would post a row that is gone. This pairs those among `candidates` with the checkboxes in `roots`, templates included.
 */
export function findStrayTwins<E>(
  tree: ReadableTree<E>,
  list: ListName,
  roots: readonly E[],
  candidates: Iterable<E>,
): StrayTwin<E>[] {
  const nameIfIs = (element: E, type: string, value: string): string | undefined => {
    const attributes = new Map(tree.attributes(element));
    return attributes.get('type') === type && attributes.get('value') === value ? attributes.get('name') : undefined;
  };
  const twins = new Map<string | undefined, E[]>();
  for (const candidate of candidates) {
    const name = nameIfIs(candidate, 'hidden', 'false');
    if (name && list.read(name)) ensure(twins, name, () => []).push(candidate);
  }
  const found: StrayTwin<E>[] = [];
  const visit = (parent: E): void => {
    for (const child of tree.children(parent)) {
      const twin = twins.get(nameIfIs(child, 'checkbox', 'true'))?.shift();
      if (twin) found.push({ twin, checkbox: child, parent });
      else visit(child);
    }
  };
  if (twins.size) roots.forEach(visit);
  return found;
}
