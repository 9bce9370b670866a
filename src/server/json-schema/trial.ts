/** Tries values on a field with the server's own checks, so that the schema need not know their every case. */
import { bindRules, type Check } from '../../core/bind-rule.js';
import { constraintFailures } from '../../core/conversion.js';
import { judgeInOrder } from '../../core/failures.js';
import { conversionOf } from '../../core/field-value.js';
import { needsNoDetails, RuleCall } from '../../core/rule-call.js';
import type { RuleUse } from '../../core/rule-list.js';
import { runQuick, trimmed } from '../../core/runner.js';
import type { Answer } from '../../markup/conditions.js';
import { constraintsOf } from '../constraint-list.js';
import type { ControlMarkup } from '../markup-types.js';
import { receive } from '../receive.js';

const NO_LIMITS = { maxFields: Infinity, maxValueLength: Infinity, sendsFiles: true };

/** A rule of ours that looks at nothing but the value. A limit of a date may be `today`. */
function isSelfContained({ rule, readsOther, isSlow }: Check): boolean {
  const readsClock = rule.params?.some((param) => typeof param !== 'string' && param.read);
  return needsNoDetails.has(rule.validate) && !isSlow && !readsOther && !readsClock;
}

export interface Outcome extends Answer {
  isValid: boolean;
}

/** One field, or one box of a list, and which of its checks the schema leaves out. */
export class Trial {
  readonly name: string;
  readonly controls: readonly ControlMarkup[];
  readonly locale: string | undefined;
  /** Its text is submitted without the space around it. */
  readonly trims: boolean;
  /** The keys of the errors that the schema cannot give. */
  readonly unchecked = new Set<string>();
  /** The rules that the schema is to hold. */
  checks: readonly Check[];

  constructor(
    { name, controls, locale, trims }: Pick<Trial, 'name' | 'controls' | 'locale' | 'trims'>,
    uses: readonly RuleUse[],
  ) {
    this.name = name;
    this.controls = controls;
    this.locale = locale;
    this.trims = trims;
    this.checks = bindRules(uses, () => ({ label: '', value: undefined }));
    this.keepOnly(isSelfContained);
  }

  /** The other rules are left unchecked. */
  keepOnly(isKept: (check: Check) => boolean): void {
    this.checks = this.checks.filter((check) => isKept(check) || !this.unchecked.add(check.use.key));
  }

  /** The key of each error that the field can have. */
  get allKeys(): string[] {
    const conversion = conversionOf(this.controls)?.replace('local-', '');
    const ofControls = this.controls.flatMap((control) => {
      const keys = [...constraintsOf(control).keys()];
      const isStepped = !control.barred && (keys.includes('number') || keys.includes('date'));
      // These hold also where no attribute names them.
      return [...keys, ...(isStepped ? ['step'] : []), ...(control.type === 'range' ? ['min', 'max'] : [])];
    });
    const ofConversion = conversion && conversion !== 'file' ? [conversion] : [];
    return [...this.unchecked, ...this.checks.map(({ use }) => use.key), ...ofControls, ...ofConversion, 'unexpected'];
  }

  /** What comes of sending these values, by the constraints and the kept rules. */
  send(...sent: unknown[]): Outcome {
    const { name, checks } = this;
    const readLocale = (): string | undefined => this.locale;
    const { value, blank, controls, refusal } = receive(this, sent, NO_LIMITS);
    const call = new RuleCall(name, blank, readLocale, () => ({ label: '', values: {} }));
    const found = refusal ? [refusal] : constraintFailures(name, controls, readLocale);
    const failures = judgeInOrder(found, () => runQuick(checks, value, call, {}).failures);
    return { value: this.trims ? trimmed(value) : value, blank, isValid: !failures.length };
  }
}
