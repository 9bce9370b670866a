/** Rules and warnings: on a wrapper, in a control's attributes, or from another feature. */
import type { Check } from '../../core/bind-rule.js';
import { isRecord, lookUp } from '../../core/data.js';
import { controlsInUse } from '../../core/field-value.js';
import { fieldAttribute } from '../../core/markup.js';
import { compact, drain, NONE } from '../../core/objects.js';
import { attributeRuleNames, rulesIn } from '../../core/rule-list.js';
import { trimmed } from '../../core/runner.js';
import type { Failure, Rules } from '../../core/types.js';
import { type Feature, featureNamed, type Field, type Runner } from '../../kernel/index.js';
import { dependenciesByForm } from './dependencies.js';
import { RuleRun } from './rule-run.js';

/** The rules that may be attributes of a control, as last observed. */
let ruleAttributes: readonly string[] = NONE;
/** What the controls of a field carry, for those that carry any. */
const written = new WeakMap<Field, { rules: readonly Rules[]; warn: string | undefined }>();

class FieldRules implements Runner {
  rules: Rules;
  warn: Rules;
  readonly #field: Field;
  readonly #errors: RuleRun;
  #warnings?: RuleRun;

  constructor(field: Field) {
    this.#field = field;
    this.#errors = new RuleRun(field);
  }

  get isRequired(): boolean {
    return this.#errors.isRequired;
  }

  get checks(): readonly Check[] {
    return this.#errors.checks;
  }

  get trims(): boolean {
    return this.#errors.trims;
  }

  get isPending(): boolean {
    return this.#errors.isPending;
  }

  get isUnanswered(): boolean {
    return this.#errors.isUnanswered;
  }

  get mistake(): string | undefined {
    return this.#errors.mistake;
  }

  errors(othersFail: boolean): readonly Failure[] {
    return this.#errors.run(this.rules, othersFail);
  }

  warnings(othersFail: boolean): readonly Failure[] {
    if (this.warn) this.#warnings ??= new RuleRun(this.#field);
    return this.#warnings?.run(this.warn, othersFail) ?? NONE;
  }

  start(delay: number): void {
    this.#errors.start(delay);
    this.#warnings?.start(delay);
  }

  retry(): void {
    this.#errors.retry();
  }

  stop(keepsAnswers: boolean): void {
    this.#errors.stop(keepsAnswers);
    this.#warnings?.stop(keepsAnswers);
  }
}

/** A feature that has rules for fields, besides those in their own attributes. */
export interface RuleSource extends Feature {
  rulesFor(field: Field): Rules;
}

export interface RulesFeature extends Feature {
  name: 'rules';
  /** The rules that other features have for the field. */
  addedTo: (field: Field) => readonly Rules[];
  /** The rules that the field was last checked by. */
  checksOf: (field: Field) => readonly Check[];
}

/** In the order in which their rules run. */
const SOURCES = ['schema', 'said-required', 'dialects', 'declared'];

function addedTo(field: Field): readonly Rules[] {
  let all: readonly Rules[] = NONE;
  for (const name of SOURCES) {
    const added = featureNamed<RuleSource>(name)?.rulesFor(field);
    if (added) all = [...all, added];
  }
  return all;
}

export const rules: RulesFeature = {
  name: 'rules',
  addedTo,
  checksOf: ({ verdict }) => (verdict.runner as FieldRules | undefined)?.checks ?? NONE,

  attributes: () => (ruleAttributes = attributeRuleNames()),

  refresh(field) {
    // The attributes of a field with boxes count for each box.
    const controls = field.boxes.length || field.isReadOnly ? NONE : controlsInUse(field.controls);
    const [own, warn] = [rulesIn(ruleAttributes, controls), fieldAttribute(controls, 'data-vf-warn')];
    if (own.length || warn) written.set(field, { rules: compact(own), warn });
    else written.delete(field);
    if (field.key) dependenciesByForm.get(field.form)?.refreshed.add(field.key);
  },

  runner(field) {
    const wrapper = field.wrapper?.element;
    const ofControls = written.get(field);
    const others = addedTo(field);
    if (!(wrapper?.rules || wrapper?.custom || wrapper?.warn || ofControls || others.length)) return undefined;
    const runner = (field.verdict.runner as FieldRules | undefined) ?? new FieldRules(field);
    runner.rules = [wrapper?.rules, wrapper?.custom, ofControls?.rules, others];
    runner.warn = (wrapper?.warn || ofControls?.warn) && [wrapper?.warn, ofControls?.warn];
    return runner;
  },

  tidy({ values }, copy) {
    const trims = ({ verdict }: Field): boolean => !!(verdict.runner as FieldRules | undefined)?.trims;
    for (const field of values.places.values()) {
      if (!trims(field) && !field.boxes.some(trims)) continue;
      const path = values.pathIn(values.toSubmit, field);
      const [parent, step] = [lookUp(copy, path.slice(0, -1)), path.at(-1)!];
      if (isRecord(parent) && parent[step]) Reflect.set(parent, step, trimmed(parent[step]));
    }
  },

  update(form, keys) {
    const dependencies = dependenciesByForm.get(form);
    if (!dependencies) return;
    for (const key of keys.has('') ? [''] : keys) dependencies.verify(key);
    drain(dependencies.refreshed, (key) => dependencies.verify(key));
  },
};
