import { aboutField } from '../core/errors.js';
import { byKey, messageOf } from '../core/messages.js';
import { clone, compact, ensure, NONE, own, raw, same } from '../core/objects.js';
import type { Failure, Values } from '../core/types.js';
import { flagsOf, MODIFIED, SUBMITTED, Tally, VALID } from './flags.js';
import type { FieldState, FormFlags, FormState } from './types.js';

/** What is written of a field. */
export interface StateSource {
  readonly name: string;
  readonly failures: readonly Failure[];
  readonly warnings: readonly Failure[];
  readonly source: { readonly groups: readonly string[] };
  /** Set for a box, whose state is not a part of the form's. */
  readonly whole?: unknown;
  reportOnce(message: string): void;
}

/** What is written of the form, beyond what its fields add up to. */
export interface FormStatus {
  submitted: boolean;
  submitting: boolean;
  submitCount: number;
  /** It differs from its initial values by something other than a field's value. */
  modified: boolean;
}

/** What was last written of a field. */
interface StateEntry {
  name: string;
  isBox: boolean;
  bits: number;
  groups: readonly string[];
  /** Their keys and texts in turn. A failure's own text changes with the language. */
  errors: readonly string[];
  warnings: readonly string[];
  /** As read back from the host's object, so that writes go through its proxy. */
  view: FieldState;
}

export function emptyState(): FormState {
  const state: FormFlags = {
    ...flagsOf(0),
    $submitting: false,
    $submitCount: 0,
    $error: {},
    $messages: {},
    $groups: {},
    $submittedState: {},
  };
  return state as FormState;
}

const RESERVED = new Set([...Object.keys(emptyState()), '__proto__', 'hasOwnProperty']);

/** Names that would overwrite the form's flags, the prototype, or what Vue reads from an object. */
function isReserved(name: string): boolean {
  return RESERVED.has(name) || name.startsWith('__v_');
}

function assignChanged(target: object, source: object): void {
  for (const key in source) {
    const value = (source as Values)[key];
    if ((target as Values)[key] !== value) (target as Values)[key] = value;
  }
}

/** Makes `target` equal `source`, order included, with the fewest writes. */
function patch(target: Values, source: Values): void {
  const keys = Object.keys(source);
  let at = 0;
  for (const key of Object.keys(target)) {
    if (key === keys[at]) at++;
    else delete target[key];
  }
  assignChanged(target, source);
}

const isSet = (): true => true;

function newState({ name, failures, warnings }: StateSource, bits: number): FieldState {
  // Spelt out, as an object made by spreading takes longer to make and more room to keep.
  const { $valid, $invalid, $pending, $dirty, $pristine, $modified, $touched, $untouched, $focused, $submitted } =
    flagsOf(bits);
  return {
    $name: name,
    $valid,
    $invalid,
    $pending,
    $dirty,
    $pristine,
    $modified,
    $touched,
    $untouched,
    $focused,
    $submitted,
    $error: byKey(failures, isSet),
    $messages: byKey(failures, messageOf),
    $warnings: byKey(warnings, messageOf),
  };
}

/** The keys and texts of `failures`: `said` itself, if those are still the same. */
function restate(failures: readonly Failure[], said: readonly string[] = NONE): readonly string[] {
  if (!failures.length) return NONE;
  const holds =
    failures.length * 2 === said.length &&
    failures.every(({ key, text }, at) => key === said[at * 2] && text === said[at * 2 + 1]);
  if (holds) return said;
  const first = failures[0]!;
  return failures.length === 1 ? [first.key, first.text!] : compact(failures.flatMap(({ key, text }) => [key, text!]));
}

/** Writes into the state object, and only what has changed, since the host may re-render for every write. */
export class StateWriter {
  #view = emptyState();
  #bits = 0;
  #entries = new Map<StateSource, StateEntry>();
  /** Of the fields that have been removed since the last write. */
  #removed: StateEntry[] = [];
  #all = new Tally();
  #groups = new Map<string, Tally>();
  readonly #changedGroups = new Set<string>();

  get view(): FormState {
    return this.#view;
  }

  /** The form's flags, as last written. */
  get bits(): number {
    return this.#bits;
  }

  stateOf(field: StateSource): FieldState {
    return this.#entries.get(field)!.view;
  }

  /** Moves to the host's own object. Every field must be written again. */
  adopt(target: object): void {
    const view = target as Values;
    // An earlier form may have used it.
    for (const key of Object.keys(view))
      if ((view[key] as Partial<FieldState> | undefined)?.$name === key) delete view[key];
    const { $submittedState, $submitCount, $submitting } = this.view;
    this.#view = Object.assign(view, emptyState(), flagsOf(this.bits), { $submittedState, $submitCount, $submitting });
    this.#all = new Tally();
    this.#groups = new Map();
    this.#entries = new Map();
    this.#removed = [];
  }

  /** Returns whether anything changed. */
  write(field: StateSource, bits: number): boolean {
    const { name, failures } = field;
    const { groups } = field.source;
    const old = this.#entries.get(field);
    const errors = restate(failures, old?.errors);
    const warnings = restate(field.warnings, old?.warnings);
    const saysTheSame = errors === old?.errors && warnings === old.warnings;
    if (saysTheSame && old.bits === bits && same(old.groups, groups)) return false;

    const isBox = !!field.whole;
    let view = old?.view;
    if (view && old?.bits !== bits) assignChanged(view, flagsOf(bits));
    if (!view || !saysTheSame) {
      const listed = !isBox && !isReserved(name);
      if (view) {
        patch(view.$error, byKey(failures, isSet));
        patch(view.$messages, byKey(failures, messageOf));
        if (warnings !== old?.warnings) patch(view.$warnings, byKey(field.warnings, messageOf));
      } else {
        view = newState(field, bits);
        if (isReserved(name))
          field.reportOnce(
            aboutField(name, 'the state object cannot hold this name. The field is validated all the same.'),
          );
        else if (name && listed) {
          this.view[name] = view;
          view = this.view[name];
        }
      }
      if (listed) this.#listError(name, failures.length ? view : undefined);
    }
    if (old) this.#count(old, -1);
    const entry = { name, isBox, bits, groups, errors, warnings, view };
    this.#entries.set(field, entry);
    this.#count(entry, 1);
    return true;
  }

  remove(field: StateSource): void {
    const entry = this.#entries.get(field);
    if (entry && !entry.isBox) this.#removed.push(entry);
    this.#entries.delete(field);
  }

  /** Takes the removed fields out of the state, before another field may take one's name. Returns their names. */
  eraseRemoved(): readonly string[] {
    if (!this.#removed.length) return NONE;
    return this.#removed.splice(0).map((entry) => {
      this.#count(entry, -1);
      if (!isReserved(entry.name)) {
        delete this.view[entry.name];
        this.#listError(entry.name, undefined);
      }
      return entry.name;
    });
  }

  #listError(name: string, view: FieldState | undefined): void {
    const { $error, $messages } = this.view;
    if (!view) {
      delete $error[name];
      delete $messages[name];
    } else if (!own($error, name)) {
      $error[name] = view;
      // Past Vue's proxy, which would make another for each field.
      $messages[name] = raw(view).$messages;
    }
  }

  #count({ bits, groups, isBox }: StateEntry, sign: 1 | -1): void {
    if (isBox) return;
    this.#all.add(bits, sign);
    for (const group of groups) {
      ensure(this.#groups, group, () => new Tally()).add(bits, sign);
      if (!isReserved(group)) this.#changedGroups.add(group);
    }
  }

  /** Writes the flags of the form and its groups. Returns whether the form's changed. */
  writeForm({ submitted, submitting, submitCount, modified }: FormStatus): boolean {
    const { view } = this;
    for (const group of this.#changedGroups) {
      const tally = this.#groups.get(group);
      const flags = own(view.$groups, group);
      if (!tally?.size) {
        this.#groups.delete(group);
        delete view.$groups[group];
      } else if (flags) assignChanged(flags, flagsOf(tally.bits));
      else view.$groups[group] = { ...flagsOf(tally.bits) };
      this.#changedGroups.delete(group);
    }
    const bits = (this.#all.bits & ~SUBMITTED) | (submitted ? SUBMITTED : 0) | (modified ? MODIFIED : 0);
    if (bits === this.bits && view.$submitting === submitting && view.$submitCount === submitCount) return false;
    this.#bits = bits;
    assignChanged(view, { ...flagsOf(bits), $submitting: submitting, $submitCount: submitCount });
    return true;
  }

  get isValid(): boolean {
    return !!(this.bits & VALID);
  }

  keepSubmitted(fields: readonly StateSource[]): void {
    const { view } = this;
    const copy: Values = {
      ...flagsOf(this.bits),
      $submitting: view.$submitting,
      $submitCount: view.$submitCount,
      $groups: clone(view.$groups),
    };
    const $error: Values = (copy.$error = {});
    const $messages: Values = (copy.$messages = {});
    // From the fields, so that nothing is read through a host's proxies.
    for (const field of fields) {
      const { name, failures } = field;
      const entry = this.#entries.get(field);
      if (!entry || isReserved(name)) continue;
      const state = newState(field, entry.bits);
      if (name) copy[name] = state;
      if (!failures.length) continue;
      $error[name] = state;
      $messages[name] = state.$messages;
    }
    view.$submittedState = copy as FormFlags['$submittedState'];
  }
}
