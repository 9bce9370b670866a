/** Asking a form for its verdicts. */
import { aboutField, quote, refuse } from '../core/errors.js';
import { messageOf } from '../core/messages.js';
import { toList } from '../core/objects.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import { byName, type Judged } from './state.js';
import type { FieldResult, FieldSelector, FieldsTouched, FormResult, ValidationMode } from './types.js';

const NO_FIELD = 'the form has no such field.';

export function requireField(form: Form, name: string): Field {
  // `step1.email` may also be the field `email` in the group `step1`.
  const [, group, rest] = /^([^.]+)\.(.+)$/.exec(name) ?? [];
  const inGroup = rest ? form.find(rest) : undefined;
  return form.find(name) ?? (inGroup?.groups.includes(group!) ? inGroup : refuse(aboutField(name, NO_FIELD)));
}

export function select(form: Form, which: FieldSelector | undefined): Field[] {
  if (which === undefined) return form.all;
  const where = (test: (field: Field) => boolean): Field[] => [...form.fields.values()].filter(test);
  return toList(which).flatMap((selector) => {
    if (selector === '*') return where(({ groups }) => !groups.length);
    if (!selector.endsWith('.*')) return requireField(form, selector);
    const group = selector.slice(0, -2);
    const fields = where(
      ({ groups, name }) => groups.includes(group) || name.startsWith(`${group}.`) || name.startsWith(`${group}[`),
    );
    // A list or an object may have no fields just now.
    const isKnown = fields.length || form.values.stored.get(form.values.pathFor(group)) !== undefined;
    return isKnown ? fields : refuse(aboutField(selector, NO_FIELD));
  });
}

export function messagesOfField({ verdict }: Judged): string[] {
  return verdict.failures.map(messageOf);
}

export function errorsOf<T = string>(
  fields: readonly Field[],
  pick = (field: Judged) => field.verdict.failures[0]!.text as T,
): Record<string, T> {
  // With no prototype it takes any name, `__proto__` too, and many times faster than `Object.fromEntries`.
  const errors = Object.create(null) as Record<string, T>;
  for (const field of fields)
    if (field.verdict.failures.length)
      for (const each of byName(field)) if (each.verdict.failures.length) errors[each.name] = pick(each);
  return Object.setPrototypeOf(errors, Object.prototype) as typeof errors;
}

/** Starts a lazy form. */
export function activate(form: Form): void {
  if (form.isActive || form.backlog.lack) return;
  form.update({ thorough: true });
  form.isActive = true;
  form.values.initial.takeCurrent();
  for (const field of form.all) field.reread();
}

/**
 * Has `fields` read and checked again, also by the rules that wait to be asked. With `anew`, a check that could not be
 * made is tried again.
 */
export function requestVerdicts(form: Form, fields: readonly Field[], anew: boolean): void {
  activate(form);
  if (anew) form.ask();
  for (const field of fields) field.marks.requested(anew);
}

/** Checks `fields` as they are now, and starts every check that waits. Returns whether all have answered. */
export function decide(form: Form, fields: readonly Field[]): boolean {
  form.render({ thorough: true, isWanted: true });
  for (const field of fields) field.verdict.startChecks(true);
  // While the form is running, the caller is a listener that our own write has set off, and the verdicts are not in
  // yet.
  return !form.isRunning && ![form.root, ...fields].some((field) => field.verdict.isUndecided);
}

function isValid({ form, verdict }: Field): boolean {
  return !verdict.failures.length && !verdict.isPending && !form.backlog.lack;
}

export function resultOf(form: Form, fields: readonly Field[]): Omit<FormResult, 'results'> {
  const values = call('output', form) ?? form.values.copy();
  call('tidy', form, values);
  return { valid: fields.every(isValid), errors: errorsOf(fields), values };
}

export function fieldResultOf(field: Field): FieldResult {
  return { valid: isValid(field), errors: messagesOfField(field) };
}

/**
 * Checks the fields that `pick` gives once the form works, or the root if a part cannot be had.
 * `read` runs in the turn in which the last verdict is in, before anything can change again.
 */
export async function whenDecided<T>(
  form: Form,
  pick: () => readonly Field[],
  mode: ValidationMode,
  read: (fields: readonly Field[]) => T,
): Promise<T> {
  if (!['force', 'silent', 'validated-only'].includes(mode))
    refuse(`There is no mode ${quote(mode)}: use force, silent or validated-only.`);
  const { backlog } = form;
  if (backlog.lack && backlog.review(true)) await backlog.whenKnown();
  const fields = backlog.lack ? [form.root] : pick();
  requestVerdicts(form, fields, !backlog.lack);
  if (mode === 'force') for (const field of fields) field.marks.revealed();
  if (mode === 'validated-only') for (const field of fields) field.marks.revealedIfUsed();
  while (!decide(form, fields)) await form.nextFlush();
  for (const field of fields)
    for (const { verdict } of [field, ...field.boxes]) if (verdict.runner?.mistake) refuse(verdict.runner.mistake);
  return read(fields);
}

export function setTouched(form: Form, touched: FieldsTouched | undefined): void {
  if (typeof touched === 'boolean') for (const field of form.fields.values()) field.marks.setTouched(touched);
  else for (const [name, isTouched] of Object.entries(touched ?? {})) form.find(name)?.marks.setTouched(!!isTouched);
}
