/** What counts as a secret. No draft stores one, and `renderForm` writes none into a page. */
import { isToggle } from '../core/field-value.js';
import { plainDigits } from '../core/numbers.js';
import { isArray, isPlain, isScalar, toList } from '../core/objects.js';

/** These count inside a longer word too, as in `newpassword`. */
const STEMS =
  'pass ?(wor[dt]|wd|phrase|code)|cv[vc]|[cx]srf|(credit|debit) ?card|social ?security|' +
  'kennwort|kartennummer|wachtwoord|contraseña|mot ?de ?passe|hasło|парол|パスワード|暗証|密码|비밀번호|كلمة المرور';
const WORDS = 'pass|pwd?|pin|t?otp|mfa|2fa|csc|cvn|ssn|iban|secret|token|(wp)?nonce|mnemonic|senha';
const PAIRS =
  '(card|cc|account|routing|passport|insurance) ?(num|number|no|nr)|(card|cc) ?(code|exp\\w*)|(tax|national) ?id|' +
  '(api|access|private|secret|licen[cs]e|recovery|form) ?key|' +
  '(security|secret|verification|recovery|backup|auth\\w*|access|one ?time|sms|pin|otp|sort|seed) ?(code|answer|phrase)';
const SECRET_WORDS = new RegExp(`${STEMS}|(^| )(${WORDS}|${PAIRS})( |$)`, 'i');

export function namesSecret(text: string): boolean {
  // As in `card_cvv`, `cardCvv`, `APIKey` and `pin2`.
  const wordBreak = /[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{Lu}\p{Ll}|\d)/gu;
  return SECRET_WORDS.test(text.replace(wordBreak, ' '));
}

/** By its name alone, so that it also counts among rules that have a mistake. */
function hasCardRule(rules: unknown): boolean {
  if (typeof rules === 'string') return rules.includes('credit_card');
  return isArray(rules) ? rules.some(hasCardRule) : isPlain(rules) && 'credit_card' in rules;
}

/** Whether an input is for a secret by its own word. A password box may have been made a text box, to reveal it. */
export function isMarkedSecret(type: string | null, autocomplete: string | null): boolean {
  return /^(password|file)$/i.test(type ?? '') || /password|one-time-code|\bcc-/i.test(autocomplete ?? '');
}

/** A box, a radio or a select, also a kit's. */
export function isChoiceControl(control: { type: string }, tag: string): boolean {
  return isToggle(control) || /(select|radio-group)$/.test(tag);
}

interface SecretFacts {
  isChoice: boolean;
  name: string;
  label: string | undefined;
  rules: unknown;
  attribute(name: string): string | null;
}

export function isSecretControl(control: SecretFacts): boolean {
  const [type, autocomplete] = [control.attribute('type'), control.attribute('autocomplete')];
  if (isMarkedSecret(type, autocomplete)) return true;
  // "Show my password" is none.
  if (control.isChoice) return false;
  // Rails writes `off` on every hidden input.
  const isOff = /^\s*off\s*$/i.test(autocomplete ?? '') && !/hidden/i.test(type ?? '');
  return isOff || namesSecret(control.name) || namesSecret(control.label ?? '') || hasCardRule(control.rules);
}

function isCardNumber(digits: string): boolean {
  const doubled = (digit: number): number => (digit > 4 ? digit * 2 - 9 : digit * 2);
  const sum = [...digits].reverse().reduce((total, digit, at) => total + (at % 2 ? doubled(+digit) : +digit), 0);
  return sum % 10 === 0;
}

function isIban(text: string): boolean {
  const asDigits = (letter: string): string => String(parseInt(letter, 36));
  return /\d{6}/.test(text) && BigInt((text.slice(4) + text.slice(0, 4)).replace(/\D/g, asDigits)) % 97n === 1n;
}

/** Each captures from where a number may start to where it must have ended. A telephone number or a decimal is none. */
const SHAPES = [
  [/(?<![\w+]|\d[.,-])(?=((?:[3-6]\d|2[2-7])\d\d(?:[\s-]{0,2}\d){10,15})\b)/g, isCardNumber],
  [/\b(?=([a-z]{2}\d\d(?:[\s-]{0,2}[a-z\d]){11,30})\b)/gi, isIban],
] as const;
const SHORTEST = 14;

/** How much of the run is a number with the right checksum. It may end at any space, as an expiry date or a word may follow. */
function lengthOfNumber(run: string, hasRightChecksum: (number: string) => boolean): number | undefined {
  let number = '';
  for (const { 0: group, index } of run.matchAll(/[^\s-]+/g))
    if ((number += group).length >= SHORTEST && hasRightChecksum(number)) return index + group.length;
  return undefined;
}

/** One ASCII character for each of the text's, so that what is found in this can be cut out of that. */
function asPlain(character: string): string {
  const plain = /[^ -~]/.test(character) ? plainDigits(character) || ' ' : character;
  return plain.length === 1 ? plain : '?';
}

/**
 * The text without its card numbers and IBANs, or `''` if it has nothing else. With `anyChecksum`, also without what only
 * has the length and the first digits of a card's number, as that may be one that is mistyped or not finished.
 */
export function withoutSecretNumbers(text: string, { anyChecksum = false } = {}): string {
  const characters = [...text];
  const plain = characters.map(asPlain).join('');
  for (const [pattern, hasRightChecksum] of SHAPES)
    for (const { 1: run, index } of plain.matchAll(pattern)) {
      const mayBeCard = anyChecksum && hasRightChecksum === isCardNumber && characters[index];
      characters.fill('', index, index + (lengthOfNumber(run!, hasRightChecksum) ?? (mayBeCard ? run!.length : 0)));
    }
  const rest = characters.join('');
  return rest === text || rest.trim() ? rest : '';
}

/** Whether a value, or an item of a list, has a card number or an IBAN in it. */
export function holdsSecret(value: unknown): boolean {
  return toList(value).some((item) => isScalar(item) && withoutSecretNumbers(String(item)) !== String(item));
}

/** A long id may have the shape of a card number by chance. */
export function namesId(name: string): boolean {
  return /id\W*$/i.test(name);
}
