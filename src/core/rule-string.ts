import { quote, refuse } from './errors.js';

const MAX_RULES_LENGTH = 10_000;

/** What a template makes of `{ required: true }` where it can only write an attribute. */
const OBJECT_AS_TEXT = /^(\[object Object\]|[{[]")/;

/** The parameter `@other`: that field's current value. */
export class FieldReference {
  constructor(readonly name: string) {}
}

export interface ParsedRule {
  key: string;
  params: readonly unknown[];
}

const NAME = /\s*([^\s|:,'"]*)\s*/y;
const QUOTED = /\s*(['"])((?:\\[^]|(?!\1)[^\\])*)\1\s*/y;
const REGEX = /\s*\/((?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\[/])+)\/(\w*)\s*/y;

export function readReference(param: unknown): unknown {
  return typeof param === 'string' && /^@./.test(param) ? new FieldReference(param.slice(1)) : param;
}

/** Parses `required|between:1,5|regex:/a|b/i`. Throws a `RuleError` for anything else.
 * With `isOneRule`, a `|` is a part of its parameter. */
export function parseRuleString(text: string, { isOneRule = false } = {}): ParsedRule[] {
  if (text.length > MAX_RULES_LENGTH) refuse(`rules may be at most ${MAX_RULES_LENGTH} characters long.`);
  if (OBJECT_AS_TEXT.test(text))
    refuse('an object was bound to an attribute, and became text. Bind it as a property, or give the rules as text.');
  const rules: ParsedRule[] = [];
  let at = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (cause: string): never => refuse(`${cause} in ${quote(text)}.`);

  const takeParam = (key: string): unknown => {
    if (take(/(?=\s*['"])/y)) return (take(QUOTED) ?? fail('unclosed quote'))[2]!.replace(/\\(['"\\])/g, '$1');
    // Only here is a slash special, so that `included:/a,/b` stays a list of paths.
    if (key === 'regex' && take(/(?=\s*\/)/y)) {
      const [, source, flags] = take(REGEX) ?? fail('unclosed regular expression');
      try {
        return new RegExp(source!, flags);
      } catch {
        fail('invalid regular expression');
      }
    }
    // A bare expression keeps its commas: `pattern:\d{1,3}`.
    const bare = isOneRule ? /[^,]*/y : key === 'regex' || key === 'pattern' ? /[^|]*/y : /[^|,]*/y;
    return readReference(take(bare)![0].trim());
  };

  do {
    const key = take(NAME)![1]!;
    const params: unknown[] = [];
    if (key && take(/:/y)) {
      do params.push(takeParam(key));
      while (take(/,/y));
    }
    if (key) rules.push({ key, params });
  } while (take(/\|/y));

  if (at < text.length) fail(`unexpected ${quote(text[at])}`);
  return rules;
}
