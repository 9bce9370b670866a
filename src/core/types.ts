/** A form's values, nested by field name. */
export type Values = Record<string, unknown>;

/** `HTMLElement` where the DOM's types are loaded, so that a Node project needs none. */
type ControlElement = typeof globalThis extends { HTMLElement: { prototype: infer E } } ? E : never;

/** Lets a callback annotate an `unknown` parameter with the type that it expects. */
type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/** `true` passes. `false` fails with the usual message, and text fails with that text. */
export type RuleResult = boolean | string | readonly string[] | { valid: boolean };

export interface RuleContext {
  name: string;
  label: string;
  /** The form's values. Reading one makes the rule run again when that one changes. */
  values: Values;
  /** Aborted once the answer is no longer wanted. */
  signal: AbortSignal;
  /** The field's first control, in a page. */
  control?: ControlElement;
  /** @internal Nothing is entered, though the value may not show it: an unticked box. */
  blank?: boolean;
  /** @internal What the first control holds, before it is read as a number. */
  text?: unknown;
  /** @internal The parameters come from a rule string. */
  fromText?: boolean;
  /** @internal */
  paramsOf?: ParamsOf;
  /** @internal The language that the user types in. */
  readLocale?: () => string | undefined;
}

/** The parameters of another rule of the same field. */
export type ParamsOf = (rule: string) => readonly unknown[] | undefined;

export type RuleFunction = Callback<
  [value: unknown, params: readonly unknown[], context: RuleContext],
  RuleResult | PromiseLike<RuleResult>
>;

export type InlineRule = Callback<[value: unknown, context: RuleContext], RuleResult | PromiseLike<RuleResult>>;

export interface ParamDefinition {
  /** Its name in messages and in the object form of `rules`. */
  name: string;
  optional?: boolean;
  /** Refuses a parameter before any value is checked. */
  test?: (param: unknown, paramsOf: ParamsOf, isFromField?: boolean) => boolean;
  /** What `test` wants, in words: "a number". */
  expects?: string;
  /** @internal Its name in vee-validate 2. */
  alias?: string;
  /** @internal Names a field with no `@`: always, or if there is such a field. */
  field?: 'always' | 'if-found';
  /** @internal Turns what was written into what is meant. */
  read?: (param: unknown) => unknown;
  /** @internal What stands for one of two limits while it is not set. */
  open?: unknown;
}

/** Another field, as a rule that lists fields is given it. */
export interface OtherField {
  name: string;
  value: unknown;
  blank: boolean;
}

export interface RuleDefinition {
  validate: RuleFunction;
  message?: Message;
  /** As in vee-validate 2, for a rule with no `message`. */
  getMessage?: Callback<[field: string, params: readonly unknown[]], string>;
  params?: readonly (string | ParamDefinition)[];
  /** Also run for `''`, `null`, `undefined` and `[]`. */
  runsOnEmpty?: boolean;
  /** Marks a function that returns a promise but is not declared `async`. */
  async?: boolean;
  /** With `false`, a prefilled value passes until an edit, `validate()` or a submit. */
  immediate?: boolean;
  /** @internal The parameters from this position on name fields. */
  otherFieldsFrom?: number;
  /** @internal It overlooks space around a text and invisible marks in it, which are therefore not submitted. */
  trims?: boolean;
  /** @internal For `<v-count>`: the most characters that the rule takes, and how many of those the text uses. */
  measure?: ((text: string, params: readonly unknown[]) => readonly [limit: number, used: number]) | undefined;
  /** @internal It asks a server: once the typing pauses, and for a text that is never a template. */
  isRemote?: boolean;
  /** @internal Whether the rule makes the field a required one. */
  requires?: (params: readonly unknown[]) => boolean;
  /** @internal The key of a message that fits this failure better than the rule's own. */
  variant?: (value: unknown, params: readonly unknown[], context: RuleContext) => string | false | undefined;
  /** @internal What a variant's message needs besides the rule's parameters. */
  variantParams?: (params: readonly unknown[]) => Values;
  /** @internal Further dictionary keys that hold this rule's message. */
  aliases?: readonly string[];
  /** @internal Carried by the rule, so that `/lite` pays only for the rules it is given. */
  english?: Messages;
}

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** The part of Standard Schema that is used. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> };
}

/** What vee-validate's `toTypedSchema` returns. */
export interface TypedSchema {
  readonly __type: 'VVTypedSchema';
  cast?(values: never): unknown;
  describe?(path: never): { required?: boolean };
  parse(values: never): Promise<{ value?: unknown; errors: { path?: string; errors: string[] }[] }>;
}

export type Schema = StandardSchema | TypedSchema;

/** `{ min: 8 }`, `{ between: [1, 5] }`, `{ min: { rule: 8, message } }` or `{ even: (value) => … }`. */
export type RuleMap = Readonly<Record<string, InlineRule | object | string | number | boolean | null | undefined>>;

export type Rules = string | InlineRule | Schema | RuleMap | readonly Rules[] | false | null | undefined;

export type ValidationSchema = Schema | Readonly<Record<string, Rules>>;

export interface MessageContext {
  /** The field's label. */
  field: string;
  name: string;
  value: unknown;
  /** The language of the field, if its markup or the call names one. */
  locale?: string | undefined;
  /** The error's key. */
  rule: string;
  /** The rule's parameters, by name and by position. */
  params: Readonly<Record<string, unknown>>;
}

/** One text for each plural category, chosen by the rule's last numeric parameter. */
export type PluralMessage = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export type Message = string | PluralMessage | ((context: MessageContext) => string);

export type Messages = Readonly<Record<string, Message>>;

export interface Dictionary {
  /** By error key. */
  messages?: Messages;
  /** By field name, then by error key. */
  fields?: Readonly<Record<string, Messages>>;
  /** Labels, by field name or by the label in the page. */
  names?: Readonly<Record<string, string>>;
}

export type StateName =
  | 'dirty'
  | 'pristine'
  | 'valid'
  | 'invalid'
  | 'touched'
  | 'untouched'
  | 'submitted'
  | 'pending'
  | 'focused'
  | 'user-invalid';

/** A prefix for every state's class, or the classes of single states. */
export type ClassNames = string | Partial<Record<StateName, string>>;

export interface Configuration {
  /** Milliseconds that an async check may take. Default 30,000. */
  timeout?: number;
  /** The dictionary to use where no `lang` or `locale` picks one. Default `en`. */
  locale?: string;
  classes?: { form?: ClassNames; validate?: ClassNames; input?: ClassNames };
}

/** One failed check, with all that its message can be made from. */
export interface Failure {
  key: string;
  /** Dictionary keys to try. Default: `key`. */
  lookup?: readonly string[];
  params?: Record<string, unknown>;
  rule?: RuleDefinition;
  /** For a failure that is no rule's: the English of a feature that brings its own. */
  english?: Messages;
  /** The message written beside the rule. */
  own?: Message;
  /** The text that the rule returned. */
  returned?: string;
  /** Text from a server, a schema or the page, which is never a template. */
  literal?: string;
  /** Follows the usual message: the `title` of a control with a `pattern`. */
  hint?: string | undefined;
  /** For an error that the form shows because no field does: the key of the path that it is about, and its name. */
  about?: string | undefined;
  name?: string | undefined;
  /** For such an error: its message, with what it is about. */
  namedText?: string;
  /** The field is required and empty. */
  missing?: boolean;
  /** The check gave no answer, so it is worth another try. */
  unanswered?: boolean;
  /** The resolved message. */
  text?: string;
}
