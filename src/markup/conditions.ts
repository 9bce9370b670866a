/** `data-vf-when`: which sections of a form are hidden, in the page and on the server. */
import { convert } from '../core/conversion.js';
import { quote } from '../core/errors.js';
import { isToggle, type Reading, looksEmpty } from '../core/field-value.js';
import { parseLogic, type Test } from '../core/logic.js';
import { toList } from '../core/objects.js';

export const CONDITION_ATTRIBUTE = 'data-vf-when';

export type Answer = Pick<Reading, 'value' | 'blank'>;

/** One comparison in a condition, such as `size=s,m`, or a bare name. */
export interface Operand {
  name: string;
  /** `undefined` for a bare name, which asks for any answer. */
  choices: readonly string[] | undefined;
  holds: Test<Answer>;
}

export interface Condition {
  text: string;
  /** The fields that it reads. */
  names: readonly string[];
  operands: readonly Operand[];
  /** Whether it holds, given which of its operands do. */
  holdsIf: Test<Test<Operand>>;
  holds: Test<(name: string) => Answer>;
}

const TOKEN = /&&|\|\||[()!]|(?=\S)(?:'[^']*'|"[^"]*"|!=|[^&|()!'"])+|\S/g;
const COMPARISON = /^([^=!&|()'"]+)(?:(!?=)(.+))?$/s;
const CHOICE = /\s*(?:'([^']*)'|"([^"]*)"|([^,='"]+))\s*(?:,(?!\s*$)|$)/gy;

function readChoices(text: string): string[] | undefined {
  const matches = [...text.matchAll(CHOICE)];
  const choices = matches.map(([, single, double, bare]) => single ?? double ?? (bare!.trim() || undefined));
  const isWhole = matches.map(([whole]) => whole).join('') === text;
  return isWhole && !choices.includes(undefined) ? (choices as string[]) : undefined;
}

/** A value that is no longer text matches the text that stands for it, as `on` does for a ticked box. */
function amongChoices(choices: readonly string[]): (item: unknown) => boolean {
  const readAs = (conversion: string): unknown[] => choices.map((choice) => convert(choice, conversion));
  const typed: unknown[] = [...readAs('boolean'), ...readAs('number')].filter((choice) => choice != null);
  const times = readAs('date').flatMap((date) => (date instanceof Date ? +date : []));
  return (item) =>
    item instanceof Date ? times.includes(+item) : typed.includes(item) || choices.includes(String(item ?? '').trim());
}

function hasAnswer({ value, blank }: Answer): boolean {
  return !blank && (typeof value !== 'string' || !looksEmpty(value));
}

function readOperand(token: string): Operand | undefined {
  const [, written, operator, list] = COMPARISON.exec(token) ?? [];
  const choices = list === undefined ? [] : readChoices(list);
  if (!written || !choices) return undefined;
  const name = written.trim();
  if (!operator) return { name, choices: undefined, holds: hasAnswer };
  const isChoice = amongChoices(choices);
  return { name, choices, holds: ({ value }) => toList(value).some(isChoice) === (operator === '=') };
}

/** Throws a `RuleError` for text that is no condition. */
export function parseCondition(text: string): Condition {
  const operands: Operand[] = [];
  const holdsIf = parseLogic<Test<Operand>>(text, {
    attribute: CONDITION_ATTRIBUTE,
    token: TOKEN,
    readOperand(token) {
      const operand = readOperand(token);
      if (operand) operands.push(operand);
      return operand && ((isTrue) => isTrue(operand));
    },
  });
  const holds: Condition['holds'] = (answerOf) => holdsIf((operand) => operand.holds(answerOf(operand.name)));
  return { text, names: operands.map(({ name }) => name), operands, holdsIf, holds };
}

export function aboutCondition({ text }: Pick<Condition, 'text'>, cause: string): string {
  return `${CONDITION_ATTRIBUTE}=${quote(text)} ${cause}`;
}

export function missingField(condition: Condition, name: string): string {
  return aboutCondition(condition, `refers to the field ${quote(name)}, which does not exist.`);
}

export interface Settled<S> {
  hidden: ReadonlySet<S>;
  /** Hiding each of these would make its own condition hold again. They are shown. */
  contradictory: ReadonlySet<S>;
}

/**
 * A hidden field has no answer, so conditions bear on each other. Starting with every section shown, they are
 * tested in document order until nothing changes. The result does not depend on what was hidden before.
 */
export function settleSections<S>(
  sections: readonly S[],
  holds: (section: S, hidden: ReadonlySet<S>) => boolean,
): Settled<S> {
  const hidden = new Set<S>();
  const contradictory = new Set<S>();
  const seen = new Set<string>();
  for (;;) {
    const changed = sections.filter((section) => {
      const hides = !contradictory.has(section) && !holds(section, hidden);
      if (hides === hidden.has(section)) return false;
      if (hides) hidden.add(section);
      else hidden.delete(section);
      return true;
    });
    if (!changed.length) return { hidden, contradictory };
    const state = sections.map((section) => Number(hidden.has(section))).join('');
    if (seen.has(state)) {
      for (const section of changed) contradictory.add(section);
      seen.clear();
    } else seen.add(state);
  }
}

/** Controls of one name in different sections stand in for each other, as a list of states does for a text box. */
export function areAlternatives(controls: readonly { type: string }[], sections: readonly unknown[]): boolean {
  return new Set(sections).size > 1 && !controls.some(isToggle);
}
