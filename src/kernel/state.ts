import { clone, raw, same } from '../core/data.js';
import { byKey, messageOf } from '../core/messages.js';
import { compact, drain, ensure, NONE, own } from '../core/objects.js';
import type { Failure, Values } from '../core/types.js';
import type { Field } from './field.js';
import { DIRTY, flagsOf, INVALID, MODIFIED, SUBMITTED, Tally } from './flags.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import type { FieldState, FormFlags, FormState } from './types.js';

/** What was last written of a field. */
export interface StateEntry {
  name: string;
  bits: number;
  isRequired: boolean;
  groups: readonly string[];
  /**
   * The key and the text of each failure, in turn. They are copied, as a failure's own text changes with the language.
   */
  errors: readonly string[];
  warnings: readonly string[];
  /** The field's state as read back from the host's object, so that writes go through the host's proxy. */
  state: FieldState;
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

/** Names that would overwrite the form's flags, the prototype, or the flags that a reactive host reads from an object. */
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

/** A field, or a path that has errors and no field. */
export interface Judged {
  name: string;
  verdict: Pick<Field['verdict'], 'failures' | 'warnings' | 'isRequired'>;
}

/** The field's own failures under its name. The root also has those of the paths that no field shows, each under its own. */
export function byName(field: Field): readonly Judged[] {
  if (field.name) return [field];
  const groups = new Map<string, Failure[]>([['', []]]);
  for (const failure of field.verdict.failures) ensure(groups, failure.name ?? '', () => []).push(failure);
  return [...groups].map(([name, failures]) => ({ name, verdict: { failures, warnings: NONE, isRequired: false } }));
}

function newState({ name, verdict }: Judged, bits: number): FieldState {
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
    $required: verdict.isRequired,
    $error: byKey(verdict.failures, isSet),
    $messages: byKey(verdict.failures, messageOf),
    $warnings: byKey(verdict.warnings, messageOf),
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
  view = emptyState();
  /** The form's flags, as last written. */
  bits = 0;
  /** The entries of the fields that have been removed since the last write. */
  #removed: StateEntry[] = [];
  #all = new Tally();
  #groups = new Map<string, Tally>();
  /** By name: the state that `$error` lists for a path that has errors and no field. */
  #undrawn = new Map<string, FieldState>();
  readonly #changedGroups = new Set<string>();

  /** Moves to the host's own object, into which these fields are then written again. */
  adopt(target: object, fields: readonly Field[]): void {
    const view = target as Values;
    // An earlier form may have left its fields in the object.
    for (const key of Object.keys(view))
      if ((view[key] as Partial<FieldState> | undefined)?.$name === key) delete view[key];
    const { $submittedState, $submitCount, $submitting } = this.view;
    this.view = Object.assign(view, emptyState(), flagsOf(this.bits), { $submittedState, $submitCount, $submitting });
    this.#all = new Tally();
    this.#groups = new Map();
    this.#removed = [];
    this.#undrawn = new Map();
    for (const field of fields.flatMap((each) => [each, ...each.boxes])) {
      field.entry = undefined;
      field.redraw();
    }
  }

  /** Returns whether anything changed. A box has a state, but that is no part of the form's. */
  write(field: Field, bits: number): boolean {
    const { name, groups, entry: old } = field;
    const { isRequired } = field.verdict;
    const judged = name ? field : byName(field)[0]!;
    const { failures } = judged.verdict;
    const errors = restate(failures, old?.errors);
    const warnings = restate(field.verdict.warnings, old?.warnings);
    const saysTheSame = errors === old?.errors && warnings === old.warnings;
    if (saysTheSame && old.bits === bits && old.isRequired === isRequired && same(old.groups, groups)) return false;

    const isListed = !field.whole && !isReserved(name);
    let state = old?.state ?? newState(judged, bits);
    if (old && old.bits !== bits) assignChanged(state, flagsOf(bits));
    if (old && old.isRequired !== isRequired) state.$required = isRequired;
    if (old && !saysTheSame) {
      patch(state.$error, byKey(failures, isSet));
      patch(state.$messages, byKey(failures, messageOf));
      if (warnings !== old.warnings) patch(state.$warnings, byKey(field.verdict.warnings, messageOf));
    }
    if (!old && isReserved(name)) field.explain((texts) => texts.reservedName);
    if (!old && name && isListed) {
      this.view[name] = state;
      state = this.view[name];
    }
    if (isListed && !saysTheSame) this.#listError(name, failures.length ? state : undefined);

    field.entry = { name, bits, isRequired, groups, errors, warnings, state };
    if (field.whole) return true;
    if (old) this.#count(old, -1);
    this.#count(field.entry, 1);
    return true;
  }

  remove(field: Field): void {
    if (field.entry && !field.whole) this.#removed.push(field.entry);
    field.entry = undefined;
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

  #listError(name: string, state: FieldState | undefined): void {
    const { $error, $messages } = this.view;
    if (!state) {
      delete $error[name];
      delete $messages[name];
    } else if (raw(own($error, name)) !== raw(state)) {
      $error[name] = state;
      // Read past the host's proxy, which would otherwise make a further proxy for each field.
      $messages[name] = raw(state).$messages;
    }
  }

  /**
   * Lists the errors of the paths that have no field, and returns the names that changed. Call it after the fields are
   * written, as one of them may have taken such an error over.
   */
  listUndrawn(root: Field): readonly string[] {
    const before = this.#undrawn;
    if (!before.size && !root.verdict.failures.length) return NONE;
    const listed = (name: string): unknown => raw(own(this.view.$error, name));
    const news: string[] = [];
    this.#undrawn = new Map();
    for (const judged of byName(root).filter(({ name }) => name && !isReserved(name))) {
      const [former, state] = [before.get(judged.name), newState(judged, INVALID)];
      const stands = listed(judged.name) === former && same(former, state);
      this.#undrawn.set(judged.name, stands ? former! : state);
      if (!stands) this.#listError(judged.name, state);
      if (!stands) news.push(judged.name);
    }
    for (const [name, state] of before) {
      if (this.#undrawn.has(name) || listed(name) !== state) continue;
      this.#listError(name, undefined);
      news.push(name);
    }
    return news;
  }

  #count({ bits, groups }: StateEntry, sign: 1 | -1): void {
    this.#all.add(bits, sign);
    for (const group of groups) {
      ensure(this.#groups, group, () => new Tally()).add(bits, sign);
      if (!isReserved(group)) this.#changedGroups.add(group);
    }
  }

  /** Writes the flags of the form and its groups. Returns whether the form's changed. */
  writeForm(form: Form): boolean {
    const { view } = this;
    const { values, saves } = form;
    const { count } = form.submits;
    const isSubmitting = saves.isOpen || !!call('isPosting', form);
    drain(this.#changedGroups, (group) => {
      const tally = this.#groups.get(group);
      const flags = own(view.$groups, group);
      if (!tally?.size) {
        this.#groups.delete(group);
        delete view.$groups[group];
      } else if (flags) assignChanged(flags, flagsOf(tally.bits));
      else view.$groups[group] = { ...flagsOf(tally.bits) };
    });
    // While the form waits to start, its model is bound already, and its initial values are still to be played.
    const canCompare = values.initial.version > 0 || !form.backlog.lack;
    const ofValues =
      (canCompare && values.initial.differAroundFields ? MODIFIED : 0) | (values.model?.marks.isDirty ? DIRTY : 0);
    const bits = (this.#all.bits & ~SUBMITTED) | (count ? SUBMITTED : 0) | ofValues;
    if (bits === this.bits && view.$submitting === isSubmitting && view.$submitCount === count) return false;
    this.bits = bits;
    assignChanged(view, { ...flagsOf(bits), $submitting: isSubmitting, $submitCount: count });
    return true;
  }

  keepSubmitted(fields: readonly Field[]): void {
    const { $submitting, $submitCount, $groups } = this.view;
    const [$error, $messages]: [Values, Values] = [{}, {}];
    const copy: Values = {
      ...flagsOf(this.bits),
      $submitting,
      $submitCount,
      $groups: clone($groups),
      $error,
      $messages,
    };
    // The copy is made from the fields and not from the state, so that nothing is read through a host's proxies.
    for (const field of fields) {
      const { entry } = field;
      for (const judged of entry ? byName(field) : NONE) {
        const { name } = judged;
        const { failures } = judged.verdict;
        if (isReserved(name)) continue;
        const state = newState(judged, entry!.bits);
        if (field.name) copy[name] = state;
        if (!failures.length) continue;
        $error[name] = state;
        $messages[name] = state.$messages;
      }
    }
    this.view.$submittedState = copy as FormFlags['$submittedState'];
  }
}
