import { own } from '../core/objects.js';
import { registry } from '../core/registry.js';
import type { StateName } from '../core/types.js';
import { allowMismatch, authored, mark } from './marks.js';

const PREFIXES = { form: 'vf-form-', validate: 'vf-field-', input: 'vf-' };

export type ClassRole = keyof typeof PREFIXES;

/** The classes for some states, and for each failing key. */
export function classesFor(role: ClassRole, states: readonly StateName[], errorKeys: readonly string[]): string {
  const names = registry.settings.classes[role] ?? PREFIXES[role];
  const nameOf = (state: StateName): string => (typeof names === 'string' ? names + state : (own(names, state) ?? PREFIXES[role] + state));
  const prefix = typeof names === 'string' ? names : PREFIXES[role];
  return [...states.map(nameOf), ...errorKeys.map((key) => `${prefix}invalid-${key}`)].filter(Boolean).join(' ');
}

export function setClasses(element: Element, classes: string): void {
  if (authored(element, 'class') !== null) allowMismatch(element, 'class');
  mark(element, 'class', classes || null);
}

export function setCustomStates({ states }: ElementInternals, before: readonly string[], after: readonly string[]): void {
  if (before === after) return;
  for (const state of before) if (!after.includes(state)) states.delete(state);
  for (const state of after) if (!before.includes(state)) states.add(state);
}
