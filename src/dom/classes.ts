import { ensure, own } from '../core/objects.js';
import { registry } from '../core/registry.js';
import type { StateName } from '../core/types.js';
import { allowMismatch, authored, mark } from './marks.js';

const PREFIXES = { form: 'vf-form-', validate: 'vf-field-', input: 'vf-' };

export type ClassRole = keyof typeof PREFIXES;

/** Fields in the same state share one string. `configure` replaces `classes`, which drops these. */
const cache = new WeakMap<object, Map<readonly StateName[], Map<string, string>>>();

/** The classes for some states, and for each failing key in `errorKeys`, which has spaces between them. */
export function classesFor(role: ClassRole, states: readonly StateName[], errorKeys: string): string {
  const byStates = ensure(cache, registry.settings.classes, () => new Map<readonly StateName[], Map<string, string>>());
  return ensure(
    ensure(byStates, states, () => new Map<string, string>()),
    role + errorKeys,
    () => spell(role, states, errorKeys),
  );
}

function spell(role: ClassRole, states: readonly StateName[], errorKeys: string): string {
  const names = registry.settings.classes[role] ?? PREFIXES[role];
  const nameOf = (state: StateName): string =>
    typeof names === 'string' ? names + state : (own(names, state) ?? PREFIXES[role] + state);
  const prefix = typeof names === 'string' ? names : PREFIXES[role];
  return [...states.map(nameOf), errorKeys.replace(/\S+/g, (key) => `${prefix}invalid-${key}`)]
    .filter(Boolean)
    .join(' ');
}

export function setClasses(element: Element, classes: string): void {
  if (authored(element, 'class') !== null) allowMismatch(element, 'class');
  mark(element, 'class', classes || null);
}

export function setCustomStates(
  { states }: ElementInternals,
  before: readonly string[],
  after: readonly string[],
): void {
  if (before === after) return;
  for (const state of before) if (!after.includes(state)) states.delete(state);
  for (const state of after) if (!before.includes(state)) states.add(state);
}
