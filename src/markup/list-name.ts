/** The name of a `<v-rows>`, and how the names of its rows' fields are spelt. */
import { nameSteps } from './name-steps.js';

/** What follows the list's name in a field's name. */
export interface NameInRow {
  /** Empty in `tags[]`. */
  key: string;
  /** The steps after the key, joined by dots. */
  rest: string;
  /** `lines[0].qty` nests in the values, Django's `lines-0-qty` is one flat key, and `tags[]` has no key. */
  spelling: 'nested' | 'flat' | 'keyless';
}

function escapeForRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}/]/g, '\\$&');
}

/** Whether this is the field that tells which record a row is. */
export function isIdField({ rest }: Pick<NameInRow, 'rest'>): boolean {
  return /^(id|pk|uuid)$/i.test(rest);
}

/** In a row of `item[]`, a control like `qty[]` is another column of that list: it sends one value for each row. */
export const COLUMN = ':is(input,select,textarea)[name$="[]"]:not([type=checkbox],[type=radio],[type=file],[multiple])';

/** Whether a template with this name for its first field may have such columns. */
export function mayHaveColumns({ spelling, rest }: NameInRow): boolean {
  return spelling === 'keyless' && !rest;
}

export class ListName {
  readonly text: string;
  /** Matches the name in any spelling. */
  readonly source: string;
  readonly #fieldName: RegExp;

  constructor(text: string) {
    this.text = text.replace(/\[\]$/, '');
    this.source = `${nameSteps(this.text).map(escapeForRegExp).join('[-.[\\]]{1,2}')}\\]?`;
    const key = '\\[([^\\]]*)\\]|\\.(?![Ii]ndex$)([^.[]+)|-(\\d+|__prefix__)(?=-)';
    this.#fieldName = new RegExp(`^${this.source}(?:${key})(.*)`, 's');
  }

  /** ASP.NET's `Lines.Index` is in each row, and has the row's key for its value. */
  isIndexInput(fieldName: string | undefined): boolean {
    return fieldName?.toLowerCase() === `${this.text.toLowerCase()}.index`;
  }

  /**
   * A hidden input that tells the server something of a row's field has a prefix before that field's name: Spring's
   * `_lines[0].wrap`, Django's `initial-lines-0-day`. Empty for any other name.
   */
  prefixIn(fieldName: string): string {
    const [prefix = ''] = /^(_|initial-)/.exec(fieldName) ?? [];
    return prefix && this.read(fieldName.slice(prefix.length)) ? prefix : '';
  }

  /** `undefined` for a name that is in no row of this list. */
  read(fieldName: string): NameInRow | undefined {
    const match = this.#fieldName.exec(fieldName);
    if (!match) return undefined;
    const [, inBrackets, afterDot, afterHyphen, tail] = match;
    if (afterHyphen) return { key: afterHyphen, rest: tail!.slice(1), spelling: 'flat' };
    const key = inBrackets ?? afterDot!;
    return { key, rest: tail!.match(/[^.[\]]+/g)?.join('.') ?? '', spelling: key ? 'nested' : 'keyless' };
  }
}
