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

function checkPlaces({ slots }: NameTree): void {
  const names = new Map<string, string>();
  for (const { pattern } of slots)
    names.set(pathKey(naming(pattern.name, () => parsePath(pattern.name))), pattern.name);
  for (const name of names.values()) {
    const outer = ownerOf(pathOf(name).slice(0, -1), (path) => names.get(pathKey(path)));
    if (outer) refuse(aboutField(name, `its value has no place beside that of "${outer}".`));
  }
}

function checkField(plan: FormPlan, slot: Slot, field: FieldMarkup): void {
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
  for (const pattern of ignoredPatterns(controls)) report(aboutField(name, explanations.ignoredPattern(pattern)));
}

export function checkMarkup(plan: FormPlan): void {
  const { tree, markup } = plan;
  if (!tree.slots.length) refuse('The form has no named control.');
  checkPlaces(tree);
  for (const slot of tree.slots) for (const field of slot.fields) checkField(plan, slot, field);
  for (const { unread = [] } of markup.fields) for (const message of unread) plan.reportOnce(message);
  const unseen = [
    ...markup.unseen,
    ...tree.leftOut.map(({ name }) => `${quote(name)} (in a <template>, so it is left out)`),
  ];
  if (unseen.length)
    report(
      `The server cannot follow what a script decides for these fields: ${[...new Set(unseen)].join('; ')}. Write it as plain markup, or use data-vf-when, "repeat" or "rules".`,
    );
}
