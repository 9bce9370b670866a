import { quote, refuse } from './errors.js';
import type { Configuration, Dictionary, Messages, RuleDefinition, RuleFunction } from './types.js';

export interface KnownDictionary extends Dictionary {
  /** The messages of this language that came with the library. */
  builtIn?: Messages | undefined;
}

interface Registry {
  rules: Map<string, RuleDefinition>;
  dictionaries: Map<string, KnownDictionary>;
  settings: Required<Configuration>;
  /** Called after any change to the above. */
  listeners: Set<() => void>;
}

// On the global object, so that a classic script, a module and a second copy all share it.
export const registry: Registry = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('v-form-elements')
] ??= {
  rules: new Map(),
  dictionaries: new Map(),
  settings: { timeout: 30_000, locale: 'en', classes: {} },
  listeners: new Set(),
});

export function announceChange(): void {
  for (const listener of registry.listeners) listener();
}

/** Adds built-in rules. One that is already there stays: the page has redefined it, or this is a second copy. */
export function addRules(rules: Readonly<Record<string, RuleDefinition>>): void {
  for (const [name, rule] of Object.entries(rules)) if (!registry.rules.has(name)) registry.rules.set(name, rule);
  announceChange();
}

/**
 * Adds a rule, or replaces one. Fields that use it are validated again.
 *
 * @example
 * defineRule('even', { validate: (value) => Number(value) % 2 === 0, message: '{field} must be even.' });
 */
export function defineRule(name: string, rule: RuleFunction | RuleDefinition): void {
  const definition = typeof rule === 'function' ? { validate: rule } : rule;
  if (!/^[^\s|:,'"]+$/.test(name) || name === '__proto__') refuse(`${quote(name)} cannot be a rule's name.`);
  if (typeof definition?.validate !== 'function') refuse(`Rule ${quote(name)} needs a validate function.`);
  registry.rules.set(name, definition);
  announceChange();
}

/** The definition of a rule, to wrap or to copy under another name. */
export function getRule(name: string): RuleDefinition | undefined {
  return registry.rules.get(name);
}

/** Changes the given settings for every form, and leaves the others. */
export function configure({ timeout, locale, classes }: Configuration): void {
  const { settings } = registry;
  if (timeout !== undefined && !(timeout > 0)) refuse(`The timeout must be above 0, not ${quote(timeout)}.`);
  settings.timeout = timeout ?? settings.timeout;
  settings.locale = locale ?? settings.locale;
  settings.classes = { ...settings.classes, ...classes };
  announceChange();
}
