/** Judges one body. */
import type { FindField } from '../core/bind-rule.js';
import { LONG_TEXT } from '../core/constraints.js';
import { constraintFailures, listFailures, readField } from '../core/conversion.js';
import { clone } from '../core/data.js';
import { aboutField } from '../core/errors.js';
import { type Reading, visibleControls, withFacts } from '../core/field-value.js';
import { omitEmpty, runFormSchema, type SchemaForm } from '../core/form-schema.js';
import { type Case, judge, judgeBySchema, type Verdict } from '../core/judge.js';
import { byKey, displayName, distinct, messageOf, phrase, resolveMessage } from '../core/messages.js';
import { ensure, isArray, joined, NONE } from '../core/objects.js';
import { nameOfPath, ownerOf, pathKey } from '../core/paths.js';
import type { RuleUse } from '../core/rule-list.js';
import { trimmed } from '../core/runner.js';
import { andThen, isThenable } from '../core/thenables.js';
import type { Failure, Schema, Values } from '../core/types.js';
import { languageOfNumbers } from './converted-values.js';
import type { SentControl } from './fill-controls.js';
import type { FieldInstance, FormPlan } from './form-plan.js';
import { findHidden, type IsHidden } from './hidden-sections.js';
import type { Submitter, Wording } from './markup-types.js';
import type { SentBody } from './read-body.js';
import { initialValueOf, type Limits, receive, type Received, unwrapped } from './receive.js';
import { type FaultyBox, keepDetails, keepFaultyBoxes } from './sent-details.js';
import {
  countFailure,
  emptyEntriesOf,
  type Entry,
  entryOf,
  isDisabledList,
  markerFor,
  nameOfList,
  numbered,
  type Numbered,
  sourcesOf,
  valuesOf,
} from './sent-lists.js';
import { type SentList, SentRows } from './sent-rows.js';
import { areUsual, TooLarge } from './size-limits.js';
import { pressesDisabledButton, takeSubmitter } from './submitter.js';

export interface ServerResult {
  valid: boolean;
  /** The first message of each invalid field, for `setErrors` or `renderForm`. The form's own is under `''`. */
  errors: Record<string, string>;
  /** Each invalid field's messages by error key, like the page's `$messages`. */
  messages: Record<string, Record<string, string>>;
  /** Typed and nested as in the page. With a schema that passes, its output. */
  values: Values;
  /** The named submit button that was pressed. */
  submitter: Submitter | null;
}

export interface CheckOptions extends Limits {
  schema: Schema | undefined;
  omitsEmpty: boolean;
  locale: string | undefined;
}

interface SentField extends Received {
  instance: FieldInstance;
  /** The schema's. */
  issues?: Failure[];
}

type Findings = readonly [name: string, failures: readonly Failure[]];

const LENGTH_RULES = /^(max|maxlength|length)$/;

export function toResult(findings: readonly Findings[], values: Values, submitter: Submitter | null): ServerResult {
  const invalid = findings.filter(([, failures]) => failures.length);
  if (!invalid.length) return { valid: true, errors: {}, messages: {}, values, submitter };
  const result: ServerResult = { valid: false, errors: {}, messages: {}, values, submitter };
  // No field can be named `__proto__`.
  for (const [name, failures] of invalid) {
    result.errors[name] = failures[0]!.text!;
    result.messages[name] = byKey(failures, messageOf);
  }
  return result;
}

function sizeOf(value: unknown): number {
  return typeof value === 'string'
    ? value.length
    : isArray(value)
      ? value.reduce<number>((sum, item) => sum + 10 + sizeOf(item), 0)
      : 0;
}

/** The control that stands in for the others of its name, if it alone is shown. */
function onlyShown({ controls }: Pick<Received, 'controls'>): SentControl | undefined {
  if (!controls.some(({ isSetAside }) => isSetAside)) return undefined;
  const [first, second] = visibleControls(controls);
  return first!.markup.alone && !second ? first : undefined;
}

/** A disabled field is left out whatever was sent for it, but a row's id and a hidden twin must not be forged. */
function isLeftOut({ instance, disabled, refusal, value, controls }: SentField): boolean {
  if (!disabled || instance.isForged) return false;
  if (!refusal) return true;
  const asWritten = withFacts(controls, ({ markup }) => ({ value: markup.value }));
  const hasTwin = (value ?? readField(instance.name, asWritten).value) !== undefined;
  return !hasTwin;
}

export class BodyCheck {
  readonly #plan: FormPlan;
  readonly #body: SentBody;
  readonly #options: CheckOptions;
  readonly #fields = new Map<string, SentField>();
  readonly #submitter: Submitter | null;
  readonly #values: Values;
  readonly #entries: Entry[] = [];
  /** Those that are neither hidden nor disabled. */
  readonly #lists: readonly SentList[];
  /** How much of other fields' values the rules may yet read. Thousands of rows may each refer to one long text. */
  #allowance: number;
  #faultyBoxes?: Map<string, FaultyBox>;

  constructor(plan: FormPlan, body: SentBody, options: CheckOptions) {
    this.#plan = plan;
    this.#body = body;
    this.#options = options;
    this.#allowance = options.maxValueLength * 4 + plan.maxFields * 100;
    this.#submitter = takeSubmitter(plan, body, options);

    const { instances, lists } = new SentRows(plan, body, options);
    const read = (instance: FieldInstance, isHidden?: IsHidden): Received =>
      receive(instance, body.values.get(instance.key) ?? NONE, options, isHidden);
    const markers = plan.hasSections ? lists.map(markerFor) : NONE;
    const hiddenFor = plan.hasSections
      ? findHidden(plan, [...instances, ...markers.filter((marker) => !!marker)], read)
      : undefined;
    for (const instance of instances) {
      const { value, blank, disabled, controls, refusal } = read(instance, hiddenFor?.(instance));
      this.#fields.set(instance.key, { instance, value, blank, disabled, controls, refusal });
      const isTrimmed =
        (isArray(value) || trimmed(value) !== value) && plan.trims(instance.markup, onlyShown({ controls })?.markup);
      if (value !== undefined) this.#entries.push(entryOf(instance, isTrimmed ? trimmed(value) : value));
    }
    const isHidden = (marker?: FieldInstance): boolean => !!marker?.controls[0]!.sections.some(hiddenFor!(marker));
    this.#lists = lists.filter((list, at) => !isHidden(markers[at]) && !isDisabledList(list));
    for (const list of this.#lists) this.#entries.push(...emptyEntriesOf(list));
    this.#values = valuesOf(this.#entries);
    if (body.renumbered.length) this.#refuseRenumbered(new Set(body.renumbered));
  }

  /** The `qs` parser closes the gaps of a list, so a box that was ticked third would pass for the first. */
  #refuseRenumbered(lists: ReadonlySet<string>): void {
    for (const [key, field] of this.#fields) {
      const steps = key.split('.');
      if (steps.some((_, at) => lists.has(steps.slice(0, at).join('.')))) field.refusal = { key: 'unexpected' };
    }
    this.#plan.reportOnce(
      aboutField(
        [...lists][0]!,
        'its items came without their indexes, so they are refused. In Express, use urlencoded({ extended: false }).',
      ),
      'renumbered',
    );
  }

  #formFailure(failure: Failure, name = '', label?: string): Failure {
    const locale = this.#options.locale ?? this.#plan.markup.locale;
    return {
      ...failure,
      text: resolveMessage(failure, { name, locale, label: name ? label : phrase('_form', locale) }),
    };
  }

  run(): ServerResult | PromiseLike<ServerResult> {
    const { schema } = this.#options;
    if (schema) return this.#runWith(schema);
    return andThen(this.#judgeFields(), (result) => {
      const inOrder = result.valid ? numbered(this.#entries, this.#lists) : undefined;
      return this.#withValues(result, inOrder?.values ?? this.#values, inOrder?.keysOf);
    });
  }

  /** An invalid body keeps the keys that it was sent with, as its errors have those. */
  #withValues(result: ServerResult, values: Values, keysOf?: Numbered['keysOf']): ServerResult {
    result.values = values;
    // Keeping them takes a third of the time of a small form.
    if (result.valid && this.#plan.isToldByValues && areUsual(this.#options)) return result;
    keepDetails(values, {
      limits: this.#options,
      fields: [...this.#fields.values()],
      sources: sourcesOf(this.#lists, keysOf),
    });
    return result;
  }

  async #runWith(schema: Schema): Promise<ServerResult> {
    const inOrder = numbered(this.#entries, this.#lists);
    const fields = [...this.#fields.values()].flatMap((field) => {
      const path = inOrder ? inOrder.pathOf(field.instance) : field.instance.path;
      // A column of a list with no rows has no control.
      return path && field.controls.length ? { field, path } : [];
    });
    const paths = this.#options.omitsEmpty ? fields.map(({ path }) => path) : NONE;
    const form: SchemaForm = {
      values: () => omitEmpty(clone(inOrder?.values ?? this.#values), paths),
      fields: () =>
        fields.map(({ field: { instance, disabled, value }, path }) => ({
          name: instance.markup.name,
          path,
          held: disabled ? () => value ?? initialValueOf(instance) : undefined,
        })),
      report: (message) => this.#plan.reportOnce(message),
    };
    const { issues, value } = await judgeBySchema((options) => runFormSchema(schema, form, options));
    const byPath = new Map(fields.map(({ field, path }) => [pathKey(path), field]));
    const unowned = new Map<string, Failure[]>();
    for (const { path, failure } of issues) {
      const field = ownerOf(path, (above) => byPath.get(pathKey(above)));
      if (field && !field.disabled) (field.issues ??= []).push(failure);
      else ensure(unowned, field?.instance.name ?? nameOfPath(path), () => []).push(this.#formFailure(failure));
    }
    const result = await this.#judgeFields(unowned);
    return result.valid
      ? this.#withValues(result, value as Values, inOrder?.keysOf)
      : this.#withValues(result, this.#values);
  }

  /** `unowned` has the schema's issues that are about no enabled field, by the name of their path. */
  #judgeFields(unowned?: ReadonlyMap<string, readonly Failure[]>): ServerResult | Promise<ServerResult> {
    const isForged = this.#body.isMalformed || pressesDisabledButton(this.#plan, this.#body);
    const ofBody = isForged ? [this.#formFailure({ key: 'unexpected' })] : NONE;
    const findings: (Findings | PromiseLike<Findings>)[] = [['', joined(ofBody, unowned?.get('') ?? NONE)]];
    for (const [name, failures] of unowned ?? NONE) if (name) findings.push([name, failures]);
    for (const list of this.#lists) {
      const failure = countFailure(list);
      const name = failure && nameOfList(list);
      if (name) findings.push([name, [this.#formFailure(failure, name, list.markup.limits!.label)]]);
    }
    for (const field of this.#fields.values()) if (!isLeftOut(field)) findings.push(this.#judgeAsTyped(field));
    const finish = (all: readonly Findings[]): ServerResult => {
      const result = toResult(all, this.#values, this.#submitter);
      if (this.#faultyBoxes) keepFaultyBoxes(result.errors, this.#faultyBoxes);
      return result;
    };
    return findings.some(isThenable)
      ? Promise.all(findings.map(async (each) => each)).then(finish)
      : finish(findings as Findings[]);
  }

  /** A text that a browser has wrapped passes if it does so with those line breaks or without them. */
  #judgeAsTyped(field: SentField): Findings | PromiseLike<Findings> {
    const typed = unwrapped(field.instance.name, field);
    const asSent = this.#judgeField(field);
    if (!typed) return asSent;
    return andThen(asSent, (findings) => (findings[1].length ? this.#judgeField({ ...field, ...typed }) : findings));
  }

  #judgeField(field: SentField): Findings | Promise<Findings> {
    const { instance, controls, refusal, issues } = field;
    const { name, markup } = instance;
    const only = onlyShown(field);
    const boxes =
      refusal || only || !instance.controls.some(({ box }) => box)
        ? NONE
        : controls.filter((each) => each.markup.box && !each.disabled);
    const readLocale = (): string | undefined => languageOfNumbers(controls) ?? this.#options.locale ?? markup.locale;
    const ofConstraints = refusal
      ? [refusal]
      : boxes.length
        ? listFailures(controls, readLocale)
        : constraintFailures(name, controls, readLocale);
    const found = joined(ofConstraints, issues ?? NONE);
    const ownUses = only ? this.#plan.usesWithOnly(markup, only.markup) : this.#plan.usesOf(markup);
    const whole = this.#judge(field, only?.markup.alone ?? markup, field, found, refusal ? NONE : ownUses);
    if (only) this.#blame(field, only);
    if (!boxes.length) return isThenable(whole) ? whole.then((failures) => [name, failures]) : [name, whole];

    const all = boxes.map((box) => {
      const uses = this.#plan.usesOf(markup, box.markup);
      return this.#judge(
        { instance, controls: [box] },
        box.markup.box!,
        readField('', [box]),
        constraintFailures('', [box], readLocale),
        uses,
      );
    });
    return Promise.all([...all, whole].map(async (each) => each)).then((lists) => {
      this.#blame(field, boxes[lists.findIndex(({ length }) => length)] ?? boxes[0]!);
      return [name, distinct(lists.flat())];
    });
  }

  #blame({ instance, controls }: SentField, control: SentControl): void {
    const visible = controls.filter(({ type }) => type !== 'hidden');
    (this.#faultyBoxes ??= new Map()).set(instance.name, {
      inMarkup: visible.indexOf(control),
      inValue: visible.filter(({ disabled }) => !disabled).indexOf(control),
    });
  }

  #judge(
    { instance, controls }: Pick<SentField, 'instance' | 'controls'>,
    wording: Wording,
    { value, blank }: Reading,
    found: readonly Failure[],
    uses: readonly RuleUse[],
  ): readonly Failure[] | Promise<readonly Failure[]> {
    if (!found.length && !uses.length) return NONE;
    const subject: Case = {
      name: instance.name,
      label: wording.label,
      isBox: wording.isBox,
      locale: this.#options.locale ?? wording.locale,
      messages: this.#plan.messagesOf(instance.markup, wording),
      value,
      blank,
      text: visibleControls(controls)[0]?.value,
      found,
      uses,
      values: this.#values,
      findField: (name) => this.#find(instance, name),
      bails: false,
    };
    const withSlots = ({ failures }: Verdict): readonly Failure[] => {
      for (const failure of failures)
        if (!failure.literal) failure.text = wording.slots?.get(failure.key) ?? failure.text;
      return failures;
    };
    const verdict = (sizeOf(value) > LONG_TEXT && refuseForLength(subject)) || judge(subject);
    return isThenable(verdict) ? verdict.then(withSlots) : withSlots(verdict);
  }

  #find(from: FieldInstance, name: string): ReturnType<FindField> {
    const key = this.#plan.keyFrom(from, name);
    const other = this.#fields.get(key);
    // The markup was checked, so a field that is not here is in a row that was not sent.
    if (!other) return this.#plan.tree.find(key) && { value: undefined, label: name };
    if ((this.#allowance -= sizeOf(other.value)) < 0) throw new TooLarge();
    const { label, locale } = onlyShown(other)?.markup.alone ?? other.instance.markup;
    return {
      value: other.value,
      blank: other.blank,
      label: displayName({ name: other.instance.name, label, locale: this.#options.locale ?? locale }),
    };
  }
}

/** A long text that is over a limit of length fails for that alone, before any expression is run on it. */
function refuseForLength(subject: Case): Verdict | undefined {
  const uses = subject.uses.filter(({ key, inline, schema }) => LENGTH_RULES.test(key) && !inline && !schema);
  const verdict = judge({ ...subject, uses });
  return !isThenable(verdict) && verdict.failures.some(({ key }) => LENGTH_RULES.test(key)) ? verdict : undefined;
}
