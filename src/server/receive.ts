/** What was sent for one field, as the controls that must have sent it. */
import { constraintFailures, readField } from '../core/conversion.js';
import { conversionOf, type Reading } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import { areAlternatives } from '../markup/conditions.js';
import { languageOfNumbers } from './converted-values.js';
import { fillControls, type Filled, type SentControl } from './fill-controls.js';
import type { FieldInstance } from './form-plan.js';
import { type IsHidden, sectionsOf } from './hidden-sections.js';
import type { ControlMarkup } from './markup-types.js';
import type { SizeLimits } from './size-limits.js';

export interface Received extends Reading {
  controls: readonly SentControl[];
  /** No browser could have sent it, or it is too long to look at. No rule is run on it. */
  refusal: Failure | undefined;
}

export interface Limits extends SizeLimits {
  sendsFiles: boolean;
  /** The language that the call names. */
  locale?: string | undefined;
}

/** Local numbers are read in the language of their markup. Only where that names none, the call's stands in. */
function withLanguage(controls: readonly ControlMarkup[], locale: string | undefined): readonly ControlMarkup[] {
  if (!locale || conversionOf(controls) !== 'local-number' || languageOfNumbers(controls)) return controls;
  return controls.map((control) => ({
    ...control,
    attribute: (name) => (name === 'lang' ? locale : control.attribute(name)),
  }));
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

export function alwaysSends({ type, disabled, sections, maySendNothing, mayBeLeftOut }: ControlMarkup): boolean {
  return type !== 'custom' && !disabled && !sections.length && !maySendNothing && !mayBeLeftOut;
}

function fill(
  name: string,
  written: readonly ControlMarkup[],
  sent: readonly unknown[],
  limits: Limits,
  isHidden: IsHidden | undefined,
): Filled {
  const fillAs = (controls: readonly ControlMarkup[]): Filled =>
    isHidden && controls.some((control) => sectionsOf(control).some(isHidden))
      ? fillShown(name, controls, sent, limits, isHidden)
      : fillControls(name, controls, sent, limits);
  if (!written.some(({ mayBeLeftOut }) => mayBeLeftOut)) return fillAs(written);
  // What is in a `<noscript>` counts if it was sent.
  const without = fillAs(written.map((control) => (control.mayBeLeftOut ? { ...control, disabled: true } : control)));
  return without.forged ? fillAs(written) : without;
}

export function receive(
  { name, controls: written, isForged }: Pick<FieldInstance, 'name' | 'controls' | 'isForged'>,
  given: readonly unknown[],
  limits: Limits,
  isHidden?: IsHidden,
): Received {
  const { maxValueLength } = limits;
  const isTooLong = given.some((value) => typeof value === 'string' && value.length > maxValueLength);
  const sent = isTooLong ? NONE : given;
  const { controls, forged } = fill(name, withLanguage(written, limits.locale), sent, limits, isHidden);
  const { value, blank, disabled } = readField(name, controls);

  let refusal: Failure | undefined;
  if (isTooLong)
    refusal = { key: 'maxlength', lookup: ['max'], params: { length: maxValueLength, args: [maxValueLength] } };
  else if (forged || isForged) {
    // A field that was left out is told first that it is required.
    const [missing] = sent.every((each) => each === '') ? constraintFailures(name, controls) : NONE;
    refusal = missing ?? { key: 'unexpected' };
  }
  return { value: Number.isNaN(value) ? null : value, blank, disabled, controls, refusal };
}

/** What a field holds while nobody has touched it, were it not disabled. */
export function initialValueOf({ name, controls }: FieldInstance): unknown {
  const facts = controls.map(({ type, attribute, initial }) => ({
    type,
    attribute,
    value: initial?.value ?? '',
    checked: !!initial?.checked,
    disabled: false,
    validity: undefined,
  }));
  const { value } = readField(name, facts);
  return Number.isNaN(value) ? null : value;
}

/** Nothing tells a line break that `wrap="hard"` has added from one that was typed. This is the field without any such. */
export function unwrapped(name: string, { controls, refusal }: Received): Omit<Received, 'refusal'> | undefined {
  const wraps = ({ type, value, markup }: SentControl): boolean =>
    type === 'textarea' && markup.attribute('wrap')?.toLowerCase() === 'hard' && (value as string).includes('\n');
  if (refusal || !controls.some(wraps)) return undefined;
  const typed = controls.map((control) =>
    wraps(control) ? { ...control, value: (control.value as string).replace(/(?<=.)\n(?=.)/g, '') } : control,
  );
  return { ...readField(name, typed), controls: typed };
}
