/** A `data-vf-when` as the `if` of a schema. */
import type { Condition, Operand } from '../../markup/conditions.js';
import { ANY_ROW } from '../name-tree.js';
import { allOf, anyOf, type JsonSchema, not } from './keywords.js';

/** Every combination of true and false operands is tried, so each further operand doubles the work. */
const MOST_OPERANDS = 10;

/** Says that the object or the rows have a value at `path`, and that it fits `schema`. */
export function having([step, ...rest]: readonly string[], schema: JsonSchema = {}): JsonSchema {
  if (step === undefined) return schema;
  if (step === ANY_ROW) return { type: 'array', items: having(rest, schema) };
  // A list may be hidden as a whole.
  return {
    type: 'object',
    properties: { [step]: having(rest, schema) },
    ...(!rest.includes(ANY_ROW) && { required: [step] }),
  };
}

/** Says that they have none there. */
export function lacking([step, ...rest]: readonly string[]): JsonSchema | false {
  if (step === undefined) return false;
  return step === ANY_ROW
    ? { type: 'array', items: lacking(rest) }
    : { type: 'object', properties: { [step]: lacking(rest) } };
}

/** Says that a part of a condition holds. A field that is hidden is not in the values, and has no answer. */
export function operandSchema(operand: Operand, path: readonly string[], holdsFor: JsonSchema): JsonSchema {
  const holdsIfAbsent = operand.holds({ value: undefined, blank: true });
  return holdsIfAbsent ? not(having(path, not(holdsFor))) : having(path, holdsFor);
}

/** `schemas` are those of its operands. `undefined` if it has too many. */
export function conditionSchema(
  { operands, holdsIf }: Condition,
  schemas: readonly JsonSchema[],
): JsonSchema | undefined {
  /** What is left of the condition once the first operands have these truths. */
  const remainder = (truths: readonly boolean[]): JsonSchema | boolean => {
    const next = schemas[truths.length];
    if (!next) return holdsIf((operand) => truths[operands.indexOf(operand)]!);
    const [ifSo, ifNot] = [remainder([...truths, true]), remainder([...truths, false])];
    if (JSON.stringify(ifSo) === JSON.stringify(ifNot)) return ifSo;
    if (ifSo === true) return ifNot ? anyOf([next, ifNot as JsonSchema]) : next;
    if (ifNot === true) return ifSo ? anyOf([not(next), ifSo]) : not(next);
    if (!ifSo || !ifNot) return ifSo ? allOf([next, ifSo]) : allOf([not(next), ifNot as JsonSchema]);
    return anyOf([allOf([next, ifSo]), allOf([not(next), ifNot])]);
  };
  const whole = operands.length > MOST_OPERANDS ? undefined : remainder([]);
  return typeof whole === 'boolean' ? (whole ? {} : not({})) : whole;
}
