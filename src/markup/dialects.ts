/** Reads what other validators have left in a field's markup: ASP.NET, Parsley and jQuery Validation. */
import { aboutField, quote } from '../core/errors.js';
import type { Markup } from '../core/markup.js';
import { NONE, own } from '../core/objects.js';
import type { RuleUse } from '../core/rule-list.js';
import {
  DIALECTS,
  isRuleAttribute,
  isRuleClass,
  jQueryRule,
  type Source,
  type Target,
  type Written,
} from './dialect-attributes.js';
import { type DialectRules, translate } from './dialect-rules.js';
import { hasDialect } from './dialect-signs.js';
import { isOutOfReach } from './said-required.js';

export type { DialectRules };

export interface DialectControl<E> {
  element: E;
  name: string;
  type: string;
}

export interface Dialects {
  uses: RuleUse[];
  /** For the errors of HTML's own attributes. */
  messages: Record<string, string>;
  /** What could not be read, in words. */
  unread: string[];
}

/** The keys of the errors that HTML's own attributes give. Each dialect can word those too. */
const NATIVE_KEYS = 'required email url number minlength maxlength pattern min max step accept'.split(' ');

function filled(message: string, params: readonly unknown[]): string {
  return message.replace(/\{(\d)\}/g, (whole, at: string) => String(params[+at] ?? whole));
}

/** `undefined` for a selector that only jQuery knows, such as `:hidden`. */
function ifSelector<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Reads one control's attributes, and those of its form. */
class ControlReader<E> implements Source {
  readonly name: string;
  readonly type: string;
  readonly message: string | undefined;
  readonly #markup: Markup<E>;
  readonly #element: E;
  readonly #form: E | undefined;
  readonly #readsClasses: boolean;
  readonly #unread: string[];

  constructor(markup: Markup<E>, { element, name, type }: DialectControl<E>, readsClasses: boolean, unread: string[]) {
    this.name = name;
    this.type = type;
    this.#markup = markup;
    this.#element = element;
    this.#form = markup.closest(element, 'form,[auto-messages],[dialect]');
    this.#readsClasses = readsClasses;
    this.#unread = unread;
    this.message = this.attribute('data-msg') ?? (readsClasses ? this.attribute('title') : undefined);
  }

  #ofForm(key: string): string | undefined {
    return (this.#form && this.#markup.attribute(this.#form, key)) ?? undefined;
  }

  attribute = (key: string): string | undefined =>
    this.#markup.attribute(this.#element, key) ?? (key.startsWith('data-parsley-') ? this.#ofForm(key) : undefined);

  find = (selector: string): Target[] => {
    const markup = this.#markup;
    // By its name alone, a field may also be one that is not drawn yet.
    const name = /^\w*\[name=(['"]?)([^'"=]+)\1\]$/.exec(selector)?.[2];
    if (name) return [{ name: name.replaceAll('\\', '') }];
    const byId = selector.startsWith('#') && markup.byId(this.#element, selector.slice(1).replaceAll('\\', ''));
    const found = byId ? [byId] : (ifSelector(() => [...markup.all(this.#form!, selector)]) ?? NONE);
    return found.flatMap((each) => {
      const [name, value] = [markup.attribute(each, 'name'), markup.attribute(each, 'value')];
      return name ? { name, value: value ?? undefined } : NONE;
    });
  };

  cannotRead(what: string): void {
    this.#unread.push(
      aboutField(this.name, `${what} cannot be read, and is not checked. Write it as a rule in data-vf-rules.`),
    );
  }

  /** Whether the control matches a list of selectors that is a setting of the form. */
  #isListedIn(setting: string): boolean | undefined {
    const selectors = this.#ofForm(setting)?.split(/,(?![^[(]*[\])])/);
    const verdicts = selectors?.map((each) => ifSelector(() => this.#markup.matches(this.#element, each.trim())));
    for (const each of selectors?.filter((_, at) => verdicts![at] === undefined) ?? NONE)
      this.#unread.push(`${quote(each.trim())} in ${setting} is no selector of CSS, and is ignored. Use data-vf-when.`);
    return verdicts?.some(Boolean);
  }

  #isExcludedFromParsley(): boolean {
    const isMarked = /^(|true)$/.test(this.#markup.attribute(this.#element, 'data-parsley-excluded') ?? 'false');
    return isMarked || !!this.#isListedIn('data-parsley-excluded') || this.#isListedIn('data-parsley-inputs') === false;
  }

  /** Each check, with the words by which the console would name it. */
  *checks(): Generator<[name: string, written: Written | undefined]> {
    const ofControl = this.#markup.attributeNames(this.#element);
    const inherited = this.#form ? this.#markup.attributeNames(this.#form) : NONE;
    const isExcluded = this.#isExcludedFromParsley();
    for (const name of this.#readsClasses ? (this.attribute('class')?.split(/\s+/) ?? NONE) : NONE)
      if (isRuleClass(name)) yield [`the class ${name}`, jQueryRule(name.toLowerCase(), '', this)];
    for (const name of new Set([...ofControl, ...inherited.filter((each) => each.startsWith('data-parsley-'))])) {
      const [, prefix = '', key] = /^(data-\w+-)(.+)/.exec(name) ?? [];
      const text = this.attribute(name) ?? '';
      if (this.#readsClasses && text && isRuleAttribute(name, this.type)) yield [name, jQueryRule(name, text, this)];
      else if (!(isExcluded && prefix === 'data-parsley-')) yield [name, own(DIALECTS, prefix)?.(key!, text, this)];
    }
  }
}

function readControl<E>(source: ControlReader<E>, found: Dialects, rules: DialectRules): RuleUse[] {
  const all: RuleUse[] = [];
  const word = (key: string, message: string | undefined): void => {
    if (message && NATIVE_KEYS.includes(key)) found.messages[key] = filled(message, [source.attribute(key)]);
  };
  const general = source.message ?? source.attribute('data-parsley-error-message');
  for (const key of general ? NATIVE_KEYS : NONE) word(key, general);
  for (const [name, written] of source.checks()) {
    if (!written) continue;
    const { check, params, message: template } = written;
    const message = template && params ? filled(template, params) : template;
    const uses = params ? translate(written, source, rules) : [];
    if (!uses) source.cannotRead(name);
    for (const use of uses ?? NONE) {
      // A server's own text comes before the message for its `false`, in which `{0}` is the value.
      const fallback = (value: unknown): string | undefined => template && filled(template, [value]);
      all.push(use.rule?.isRemote ? { ...use, fallback } : { ...use, message });
    }
    for (const each of uses?.length ? uses : [{ key: check }]) word(each.key, message);
    if (params) word(check, message);
  }
  return all;
}

/** `undefined` if the controls have nothing of the kind. As in those validators, a hidden input is not checked. */
export function readDialects<E>(
  markup: Markup<E>,
  controls: readonly DialectControl<E>[],
  rules: DialectRules,
  dialect: string | null | undefined,
): Dialects | undefined {
  const found: Dialects = { uses: [], messages: {}, unread: [] };
  const readsClasses = dialect === 'jquery-validation';
  if (dialect && !readsClasses) found.unread.push(`dialect=${quote(dialect)} is unknown. Write "jquery-validation".`);
  const marked = controls.filter(
    (control) => control.type !== 'hidden' && (!!dialect || hasDialect(markup, control.element)),
  );
  for (const control of marked) {
    const source = new ControlReader(markup, control, readsClasses, found.unread);
    const uses = readControl(source, found, rules);
    const isExempt = isOutOfReach(markup, control.element);
    // Each box of a group may say the same.
    found.uses = [
      ...found.uses.filter(({ key }) => !uses.some((use) => use.key === key)),
      ...uses.filter(({ key }) => !(isExempt && key === 'required')),
    ];
  }
  return marked.length ? found : undefined;
}
