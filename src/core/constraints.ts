import { isDateType } from './dates.js';
import {
  type ControlFacts,
  isList,
  isPartlyFilled,
  isToggle,
  isUnfinishedMask,
  looksEmpty,
  mainControls,
} from './field-value.js';
import { acceptedKinds, isOfKind } from './file-types.js';
import { ensure, isEmpty, NONE } from './objects.js';
import type { Failure } from './types.js';

const TEXT_TYPES = new Set(['text', 'search', 'url', 'tel', 'email', 'password', 'textarea', 'hidden', 'custom']);

export const LONG_TEXT = 250;

const patterns = new Map<string, RegExp>();

/** Compiles a `pattern` attribute as a browser does. `undefined` if a browser would ignore it. */
export function compilePattern(pattern: string): RegExp | undefined {
  // The bound is for programs that generate patterns.
  if (patterns.size > 500) patterns.clear();
  try {
    // Alone first, so that `a)(b` is not mended by the brackets around it.
    return ensure(patterns, pattern, () => new RegExp(`^(?:${new RegExp(pattern, 'v').source})$`, 'v'));
  } catch {
    return undefined;
  }
}

/** The patterns of these controls that a browser ignores. */
export function ignoredPatterns(controls: readonly Pick<ControlFacts, 'attribute'>[]): string[] {
  return controls.flatMap((control) => {
    const pattern = control.attribute('pattern');
    return pattern && !compilePattern(pattern) ? pattern : NONE;
  });
}

function limit(key: string, lookup: string[], name: string, value: unknown): Failure {
  const params: Record<string, unknown> = { args: [value] };
  params[name] = params[key] = value;
  return { key, lookup, params };
}

function lengthFailures(
  length: number,
  attribute: (name: string) => string | null | undefined,
  unit: 'characters' | 'items',
): Failure[] {
  const min = attribute('minlength');
  const max = attribute('maxlength');
  const least = min ? parseInt(min, 10) : NaN;
  const most = max ? parseInt(max, 10) : NaN;
  const items = unit === 'items';
  const failures: Failure[] = [];
  if (length < least) failures.push(limit('minlength', [items ? 'min_items' : 'minlength', 'min'], 'length', least));
  if (length > most && most >= 0)
    failures.push(limit('maxlength', [items ? 'max_items' : 'maxlength', 'max'], 'length', most));
  return failures;
}

/** A browser takes `accept` only as a hint for its dialog. */
function fileFailures(files: readonly File[], kinds: readonly string[]): Failure[] {
  const fit = !kinds.length || files.every((file) => kinds.some((kind) => isOfKind(file, kind)));
  return fit ? [] : [{ key: 'accept', lookup: ['accept', 'mimes'], params: { args: kinds } }];
}

function stepFailure(control: ControlFacts, type: string): Failure {
  const step = control.attribute('step') ?? (type.includes('time') ? 60 : 1);
  // Steps are counted from `min`, or else from `value`.
  const isWhole = type === 'number' && +step === 1 && !(+(control.attribute('min') ?? control.attribute('value'))! % 1);
  return limit('step', isWhole ? ['integer', 'step'] : ['step'], 'step', step);
}

function controlFailures(control: ControlFacts): Failure[] {
  const { validity, value } = control;
  if (!validity || isToggle(control)) return [];
  const type = control.type === 'custom' ? (control.attribute('type') ?? '') : control.type;
  const isDate = isDateType(type);

  if (validity.badInput) return [{ key: isDate ? 'date' : 'number' }];
  const isOnlySpace = typeof value === 'string' && !!value && looksEmpty(value) && TEXT_TYPES.has(control.type);
  const isBlank = (isOnlySpace && type !== 'password') || isUnfinishedMask(control);
  if (validity.valueMissing || (isBlank && control.attribute('required') !== null))
    return [{ key: 'required', lookup: isPartlyFilled(value) ? ['incomplete', 'required'] : undefined, missing: true }];

  if (control.type === 'file') return fileFailures(value as File[], acceptedKinds(control.attribute('accept')));

  // Counted here because the browser applies lengths only to text that the user typed.
  const hasLength = typeof value === 'string' && value && TEXT_TYPES.has(control.type);
  const failures = hasLength ? lengthFailures(value.length, (name) => control.attribute(name), 'characters') : [];
  // A pattern, or the parser of addresses, may take long over a long text, which is refused already.
  const isFarTooLong = failures.some(({ key }) => key === 'maxlength') && (value as string).length > LONG_TEXT;
  if (!isFarTooLong && validity.typeMismatch) failures.unshift({ key: type === 'url' ? 'url' : 'email' });
  if (!isFarTooLong && validity.patternMismatch) {
    const failure = limit('pattern', ['pattern', 'regex'], 'pattern', control.attribute('pattern'));
    failures.push({ ...failure, hint: control.attribute('title')?.trim() });
  }
  // The dictionary's own `min` and `max` are about length.
  if (validity.rangeUnderflow)
    failures.push(
      limit('min', isDate ? ['min_date', 'min_value'] : ['min_value'], 'min', control.attribute('min') ?? 0),
    );
  if (validity.rangeOverflow)
    failures.push(
      limit('max', isDate ? ['max_date', 'max_value'] : ['max_value'], 'max', control.attribute('max') ?? 100),
    );
  if (validity.stepMismatch) failures.push(stepFailure(control, type));
  return failures;
}

/** A group is judged as one, by an attribute on any of its members. */
function groupOf(
  type: string,
  controls: readonly ControlFacts[],
): ((name: string) => string | null | undefined) | undefined {
  const members = controls.filter((control) => control.type === type);
  const counts = members.some((control) => !control.disabled && control.validity);
  return counts ? (name) => members.find((control) => control.attribute(name) !== null)?.attribute(name) : undefined;
}

/** The HTML constraints that the controls of one field break. */
export function htmlFailures(name: string, controls: readonly ControlFacts[]): Failure[] {
  const only = controls.length === 1 && controls[0];
  if (only && !isToggle(only)) return only.disabled ? [] : controlFailures(only);
  const main = mainControls(name, controls);
  const enabled = main.filter((control) => !control.disabled);
  const failures = enabled.flatMap(controlFailures);
  if (!enabled.some(isToggle)) {
    // An editor may take its name from the hidden input that it fills, and leave `required` there.
    const isEditor = enabled.length === 1 && enabled[0]!.type === 'custom' && isEmpty(enabled[0]!.value);
    const isRequired = isEditor && controls.some((control) => control.attribute('required') !== null);
    return isRequired && enabled[0]!.validity && !failures.length ? [{ key: 'required', missing: true }] : failures;
  }

  const [ofRadios, ofBoxes] = [groupOf('radio', main), groupOf('checkbox', main)];
  // Text beside the boxes, as for "Other", counts as a choice.
  const ticked = enabled.filter((control) => (isToggle(control) ? control.checked : !isEmpty(control.value))).length;
  // As in the browser, a disabled radio that is checked still answers for its group.
  const lacksRadio =
    ofRadios?.('required') != null && !main.some((control) => control.type === 'radio' && control.checked);
  if (lacksRadio || (!ticked && ofBoxes?.('required') != null)) failures.push({ key: 'required', missing: true });
  if (ticked && ofBoxes && isList(name, main)) failures.push(...lengthFailures(ticked, ofBoxes, 'items'));
  return failures;
}
