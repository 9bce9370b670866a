/** Finds when a form is read what would otherwise fail at the first request, or pass unchecked. */
import { bindRules, type FindField } from '../core/bind-rule.js';
import { ignoredPatterns } from '../core/constraints.js';
import { conversionMistake } from '../core/conversion.js';
import { aboutField, quote, refuse, report } from '../core/errors.js';
import { explanations } from '../core/explanations.js';
import { naming } from '../core/judge.js';
import { ownerOf, parsePath, pathKey, pathOf } from '../core/paths.js';
import { missingField } from '../markup/conditions.js';
import type { FormPlan } from './form-plan.js';
import { sectionsOf } from './hidden-sections.js';
import type { FieldMarkup } from './markup-types.js';
import type { NameTree, Slot } from './name-tree.js';

export function checkPlaces({ slots }: NameTree): void {
  if (!slots.length) refuse('The form has no named control.');
  const names = new Map<string, string>();
  for (const { pattern } of slots)
    names.set(pathKey(naming(pattern.name, () => parsePath(pattern.name))), pattern.name);
  for (const name of names.values()) {
    const outer = ownerOf(pathOf(name).slice(0, -1), (path) => names.get(pathKey(path)));
    if (outer) refuse(aboutField(name, `its value has no place beside that of "${outer}".`));
  }
}

/** Throws a `RuleError` for a mistake in the field's rules or conditions. */
export function checkField(plan: FormPlan, slot: Slot, field: FieldMarkup): void {
  const { name, controls } = field;
  if (field.hasBoundRules && !plan.hasGivenRules(field))
    refuse(aboutField(name, 'its rules are a binding, which a server cannot see. Pass them in the "rules" option.'));
  const from = { slot, markup: field, keys: slot.keysOf(field) };
  const findField: FindField = (other) =>
    plan.tree.find(plan.keyFrom(from, other)) && { value: undefined, label: other };
  const lists = [
    plan.usesOf(field),
    ...controls.filter(({ box }) => box).map((control) => plan.usesOf(field, control)),
    ...controls.filter(({ alone }) => alone).map((control) => plan.usesWithOnly(field, control)),
  ];
  for (const uses of lists) naming(name, () => bindRules(uses, findField));
  for (const { condition } of controls.flatMap(sectionsOf))
    for (const other of condition.names) if (!findField(other)) refuse(missingField(condition, other));
  const ofConversion = conversionMistake(controls);
  if (ofConversion) refuse(aboutField(name, ofConversion));
}

/** The mistakes that a browser passes over too, and that therefore do not stop a server. */
export function mildMistakesIn({ tree, markup }: FormPlan): string[] {
  const ofPatterns = tree.slots
    .flatMap(({ fields }) => fields)
    .flatMap(({ name, controls }) =>
      ignoredPatterns(controls).map((pattern) => aboutField(name, explanations.ignoredPattern(pattern))),
    );
  return [...markup.emptiedWrappers, ...ofPatterns];
}

/** What the markup says, and the server does not read. */
export function unreadIn({ tree, markup }: FormPlan): string[] {
  const unseen = new Set([
    ...markup.unseen,
    ...tree.leftOut.map(({ name }) => `${quote(name)} (in a <template>, so it is left out)`),
  ]);
  const ofScripts = `The server cannot follow what a script decides for these fields: ${[...unseen].join('; ')}. Write it as plain markup, or use data-vf-when, "repeat" or "rules".`;
  return [...new Set(markup.fields.flatMap(({ unread = [] }) => unread)), ...(unseen.size ? [ofScripts] : [])];
}

export function checkMarkup(plan: FormPlan): void {
  const { tree } = plan;
  checkPlaces(tree);
  for (const slot of tree.slots) for (const field of slot.fields) checkField(plan, slot, field);
  for (const message of [...mildMistakesIn(plan), ...unreadIn(plan)]) report(message);
}
