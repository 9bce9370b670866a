/** What was sent for one field, as the controls that must have sent it. */
import { areAlternatives } from '../core/alternatives.js';
import { constraintFailures } from '../core/constraints.js';
import { isToggle, readField, type Reading } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import { fillControls, type Filled, type SentControl } from './fill-controls.js';
import type { FieldInstance } from './form-plan.js';
import { type IsHidden, sectionsOf } from './hidden-sections.js';
import type { ControlMarkup } from './markup-types.js';

export interface Received extends Reading {
  controls: readonly SentControl[];
  /** No browser could have sent it, or it is too long to look at. No rule is run on it. */
  refusal: Failure | undefined;
}

export interface Limits {
  sendsFiles: boolean;
  maxValueLength: number;
}

/** The controls as the page has them while these sections are hidden. */
function withSections(controls: readonly ControlMarkup[], isHidden: IsHidden): ControlMarkup[] {
  const swaps = areAlternatives(
    controls,
    controls.map(({ sections }) => sections[0]),
  );
  return controls.map((control) => {
    const isOff = control.sections.some(isHidden);
    const gone = control.conditionalOptions?.filter(([, section]) => isHidden(section)).map(([value]) => value);
    const options = gone?.length
      ? new Set([...control.options!].filter((value) => !gone.includes(value)))
      : control.options;
    return { ...control, options, disabled: control.disabled || isOff, isSetAside: swaps && isOff };
  });
}

function fillShown(
  name: string,
  written: readonly ControlMarkup[],
  sent: readonly unknown[],
  limits: Limits,
  isHidden: IsHidden,
): Filled {
  const shown = withSections(written, isHidden);
  const filled = fillControls(name, shown, sent, limits);
  if (!filled.forged || !shown.some(({ disabled }, at) => disabled !== written[at]!.disabled)) return filled;
  // With scripts off nothing is hidden, and a browser sends it all.
  const unscripted = fillControls(name, written, sent, limits);
  if (unscripted.forged && shown.some(({ disabled }) => !disabled)) return filled;
  const controls = unscripted.controls.map((control, at) => ({
    ...control,
    disabled: shown[at]!.disabled,
    isSetAside: shown[at]!.isSetAside,
  }));
  return { controls, forged: false };
}

function alwaysSends({ type, disabled, sections, maySendNothing }: ControlMarkup): boolean {
  return type !== 'custom' && !disabled && !sections.length && !maySendNothing;
}

export function receive(
  { name, markup, slot }: FieldInstance,
  given: readonly unknown[],
  limits: Limits,
  { isHidden, rowCount = 0 }: { isHidden?: IsHidden | undefined; rowCount?: number } = {},
): Received {
  const { maxValueLength } = limits;
  const isTooLong = given.some((value) => typeof value === 'string' && value.length > maxValueLength);
  const sent = isTooLong ? NONE : given;
  const [first] = markup.controls;
  const repeats = slot.repeats && !isToggle(first!) && !/^(select-multiple|file)$/.test(first!.type);
  // A column that is too short gets one control with no value, which fails it.
  const isShort = sent.length < rowCount && !isTooLong && alwaysSends(first!);
  const length = isShort ? sent.length + 1 : sent.length;
  const written = repeats ? Array.from({ length }, () => ({ ...first! })) : markup.controls;
  const { controls, forged } =
    isHidden && written.some((control) => sectionsOf(control).some(isHidden))
      ? fillShown(name, written, sent, limits, isHidden)
      : fillControls(name, written, sent, limits);
  const { value, blank, disabled } = readField(name, controls);

  let refusal: Failure | undefined;
  if (isTooLong)
    refusal = { key: 'maxlength', lookup: ['max'], params: { length: maxValueLength, args: [maxValueLength] } };
  else if (forged) {
    // A field that was left out is told first that it is required.
    const [missing] = sent.every((each) => each === '') ? constraintFailures(name, controls) : NONE;
    refusal = missing ?? { key: 'unexpected' };
  }
  return { value: Number.isNaN(value) ? null : value, blank, disabled, controls, refusal };
}
