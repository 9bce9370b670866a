import { ensure, own } from '../core/objects.js';
import { registry } from '../core/registry.js';
import type { StateName } from '../core/types.js';
import { flagsOf } from './flags.js';

const PREFIXES = { form: 'vf-form-', validate: 'vf-field-', input: 'vf-' };

type ClassRole = keyof typeof PREFIXES;
type Classes = Readonly<Record<ClassRole, string>>;

const FLAGGED = [
  'dirty',
  'pristine',
  'valid',
  'invalid',
  'touched',
  'untouched',
  'submitted',
  'pending',
  'focused',
] as const;
const stateLists = { plain: new Map<number, StateName[]>(), withError: new Map<number, StateName[]>() };

const plainStates = (bits: number): StateName[] => FLAGGED.filter((name) => flagsOf(bits)[`$${name}`]);
const statesWithError = (bits: number): StateName[] => [...plainStates(bits), 'user-invalid'];

/** The states to style by. Equal states give the same array. */
export function statesOf(bits: number, { showsError }: { showsError: boolean }): readonly StateName[] {
  return showsError ? ensure(stateLists.withError, bits, statesWithError) : ensure(stateLists.plain, bits, plainStates);
}

/** Fields in the same state share one string. The key is the `classes` setting, so `configure` starts a new cache. */
const cache = new WeakMap<object, Map<readonly StateName[], Map<string, Classes>>>();
const newMap = (): Map<never, never> => new Map<never, never>();

/** The classes for some states, and for each failing key in `errorKeys`, which has spaces between them. */
export function classesFor(states: readonly StateName[], errorKeys: string): Classes {
  const byKeys = ensure(ensure(cache, registry.settings.classes, newMap), states, newMap);
  return ensure(byKeys, errorKeys, () => ({
    form: spell('form', states, errorKeys),
    validate: spell('validate', states, errorKeys),
    input: spell('input', states, errorKeys),
  }));
}

/** The key `tooPlain` is also written `too-plain`. */
function spellings(key: string): string[] {
  return [...new Set([key, key.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)])];
}

function spell(role: ClassRole, states: readonly StateName[], errorKeys: string): string {
  const names = registry.settings.classes[role] ?? PREFIXES[role];
  const nameOf = (state: StateName): string =>
    typeof names === 'string' ? names + state : (own(names, state) ?? PREFIXES[role] + state);
  const prefix = typeof names === 'string' ? names : PREFIXES[role];
  const keys = errorKeys.split(' ').filter(Boolean).flatMap(spellings);
  return [...states.map(nameOf), ...keys.map((key) => `${prefix}invalid-${key}`)].filter(Boolean).join(' ');
}
