/** The hidden inputs that ASP.NET Core's tag helpers add to a form. */
import { ensure } from './objects.js';

/**
 * Its value is the name of a number or date input, which the server is then to read in no language's format.
 * Without it, a German server takes 2.5 for 25. In a form with `<v-rows>` these come and go with the rows,
 * so there they are no field, which the values would overwrite.
 */
export const INVARIANT_MARK = '__Invariant';

interface Tree<E> {
  /** For a `<template>`, those of its content. */
  children(element: E): Iterable<E>;
  attributes(element: E): Iterable<readonly [name: string, value: string]>;
}

export interface StrayTwin<E> {
  twin: E;
  checkbox: E;
  parent: E;
}

/**
 * Each checkbox has a hidden twin that posts `false`, and all the twins are at the end of the form. Left there, they
 * would post a row that is gone. This pairs those among `candidates` with the checkboxes in `roots`, templates included.
 */
export function findStrayTwins<E>(tree: Tree<E>, roots: readonly E[], candidates: Iterable<E>): StrayTwin<E>[] {
  const nameIfIs = (element: E, type: string, value: string): string | undefined => {
    const attributes = new Map(tree.attributes(element));
    return attributes.get('type') === type && attributes.get('value') === value ? attributes.get('name') : undefined;
  };
  const twins = new Map<string | undefined, E[]>();
  for (const candidate of candidates) {
    const name = nameIfIs(candidate, 'hidden', 'false');
    if (name) ensure(twins, name, () => []).push(candidate);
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
