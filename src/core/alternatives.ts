/** Controls of one name in different sections stand in for each other, as a list of states does for a text box. */

export function areAlternatives(controls: readonly { type: string }[], sections: readonly unknown[]): boolean {
  return new Set(sections).size > 1 && !controls.some(({ type }) => type === 'checkbox' || type === 'radio');
}

/** Those whose rules and settings count: not one that is hidden in favour of another. */
export function controlsInUse<T extends { isSetAside?: boolean }>(controls: readonly T[]): readonly T[] {
  if (controls.length < 2) return controls;
  const inUse = controls.filter(({ isSetAside }) => !isSetAside);
  return inUse.length ? inUse : controls;
}
