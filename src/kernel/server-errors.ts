/**
 * The errors that the app or a server has given. Each is about a value: it follows that value's row, outlasts its control,
 * and goes when the value changes. Whichever field shows the value just now shows the error, or else the form's root does.
 */
import { isRecord, lookUp } from '../core/data.js';
import { flattenErrors } from '../core/errors.js';
import { ensure, NONE } from '../core/objects.js';
import { nameOfPath, type Path, pathOf } from '../core/paths.js';
import { alike, followPath } from '../core/row-identity.js';
import { keyOf, tracedSnapshot } from '../core/tree.js';
import type { Failure, Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import type { FieldErrors } from './types.js';

/** Where a value was at one time. */
interface Place {
  /** The name as the app gave it. `''` is the form itself. */
  name: string;
  values: Values;
  path: Path;
  /** With no bound model: the field that showed the value. That field keeps the error when it is renamed. */
  field?: Field | undefined;
}

interface ServerError extends Place {
  failure: Failure;
  /** The value that the error is about, or `undefined` while there is none. */
  value: unknown;
  owner?: Field;
}

export class ServerErrors {
  readonly #form: Form;
  #all: readonly ServerError[] = NONE;
  #owners: readonly Field[] = NONE;

  constructor(form: Form) {
    this.#form = form;
  }

  #fieldAt(path: Path): Field | undefined {
    return this.#form.values.places.get(keyOf(path)) ?? this.#form.ownerOf(path);
  }

  /** Where the value is now, and what it is. `undefined` if it has gone. */
  #find({ name, values, path: from, field }: Place): { path: Path; field?: Field; value: unknown } | undefined {
    const form = this.#form;
    const { stored } = form.values;
    const isInRow = from.some(
      (step, at) => typeof step === 'number' && isRecord(lookUp(values, from.slice(0, at + 1))),
    );
    const path = followPath(from, values, stored.root, form.record.rules.keyOf, call('rowFinder'));
    // A row that is an object is followed through the values. Anything else stays with its field.
    const followsRow = path && isInRow;
    if (field && form.has(field) && !followsRow) return { path: from, field, value: field.value.storedOrRead };
    // A field that leaves takes its value along, and another may get its name.
    if (!path || (field && !isInRow && !form.host?.keepValues)) return undefined;
    return name ? { path, field: this.#fieldAt(path), value: stored.get(path) } : { path, value: null };
  }

  /** Where a name is in the values. For the answer to a submit, that is in the values as they were sent. */
  #placeOf(name: string, now: Values, isAnswer: boolean): Place {
    const { values, fields, record } = this.#form;
    const sent = isAnswer ? record.sent : undefined;
    const field = fields.get(name) ?? this.#fieldAt(pathOf(name));
    const pathOfField = field?.path ? values.pathIn(values.stored, field) : undefined;
    const path = name ? (pathOfField ?? values.pathFor(name)) : NONE;
    // A control with no name was not among what was sent.
    const wasSent = sent && (!field || field.path || field.whole);
    const fieldThen = (wasSent && sent.fields.get(keyOf(path))) || field;
    const isInModel = values.model && (pathOfField ?? field?.whole);
    return { name, path, values: sent?.values ?? now, field: isInModel ? undefined : fieldThen };
  }

  /** Errors that answer a submit are about what was sent. One whose value has changed since is dropped. */
  add(errors: FieldErrors | undefined, isAnswer = false): void {
    const form = this.#form;
    const named = flattenErrors(errors).filter(([, messages]) => messages.length);
    if (!named.length) return;
    if (isAnswer) form.saves.noteRefused();
    if (isAnswer && form.record.sent === null) return;
    const now = tracedSnapshot(form.values.stored.root);
    const added = named.flatMap<ServerError>(([name, messages]) => {
      const place = this.#placeOf(name, now, isAnswer);
      const found = this.#find(place);
      const wasSent = isAnswer && name && (!place.field || (place.field.whole ?? place.field).path);
      if (!found || (wasSent && !alike(lookUp(place.values, place.path), found.value))) return NONE;
      return messages.map((literal) => ({ ...place, value: found.value, failure: { key: 'server', literal } }));
    });
    this.#all = [...this.#all, ...added];
    this.deal();
  }

  /** Replaces all server errors. The first that are set after a valid submit are its answer. */
  set(errors: FieldErrors | undefined): void {
    const { saves } = this.#form;
    this.#remove(() => true);
    this.add(errors, saves.isOpen || saves.answer === 'due');
  }

  /** Replaces the errors of one name. Clearing the form's own also clears those of the names that have no field. */
  setFor(name: string, messages: FieldErrors[string]): void {
    const form = this.#form;
    const field = form.fields.get(name) ?? this.#fieldAt(pathOf(name));
    const key = keyOf(pathOf(name));
    this.#remove(({ owner, failure }) =>
      owner === form.root
        ? (failure.about ?? '') === key || (!name && !messages)
        : [owner, owner!.whole].includes(field) && !!field,
    );
    this.add({ [name]: messages }, form.saves.isOpen);
  }

  /** Removes the errors that the field shows. */
  clear(field: Field): void {
    if (field.verdict.serverErrors.length) this.#remove(({ owner }) => owner === field);
  }

  #remove(test: (error: ServerError) => boolean): void {
    this.#all = this.#all.filter((error) => !test(error));
    this.#tellOwners();
  }

  /** Drops the errors whose values have changed, and gives each of the others to the field that now shows its value. */
  deal(): void {
    const { root } = this.#form;
    if (!this.#all.length) return;
    this.#remove((error) => {
      const found = this.#find(error);
      if (!found) return true;
      const { path, field, value } = found;
      // A disabled field shows nothing, so its error goes to the root. A list's error goes to its first box.
      const owner = field && !field.reading.disabled ? (field.boxes[0] ?? field) : root;
      const isNamed = owner === root && !!error.name;
      const name = field?.name ?? (keyOf(path) === keyOf(error.path) ? error.name : nameOfPath(path));
      if (owner !== error.owner || (isNamed && name !== error.failure.name))
        error.failure = {
          key: 'server',
          literal: error.failure.literal,
          ...(isNamed && { name, about: keyOf([name]) }),
        };
      error.owner = owner;
      // The error came before its field. It is about what that field first holds.
      if (error.value === undefined && field?.value.isRead && !field.marks.isDirty) error.value = value;
      return !alike(error.value, value);
    });
  }

  #tellOwners(): void {
    const byOwner = new Map<Field, Failure[]>(this.#owners.map((owner) => [owner, []]));
    for (const { owner, failure } of this.#all) if (owner) ensure(byOwner, owner, () => []).push(failure);
    this.#owners = this.#all.flatMap(({ owner }) => owner ?? NONE);
    byOwner.forEach((failures, owner) => {
      const before = owner.verdict.serverErrors;
      if (failures.length === before.length && failures.every((failure, at) => failure === before[at])) return;
      owner.verdict.serverErrors = failures;
      owner.recheck();
    });
  }
}
