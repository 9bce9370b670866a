/** Works back from what was sent to the state that the controls must have been in. */
import { type ControlFacts, conversionOf, isList, isToggle, mainControls } from '../core/field-value.js';
import { ensure, isEmpty } from '../core/objects.js';
import { asControlText } from './converted-values.js';
import { canRangeHold, sanitize, validityOf } from './html-validity.js';
import type { ControlMarkup } from './markup-types.js';

export interface SentControl extends ControlFacts {
  markup: ControlMarkup;
}

export interface Filled {
  controls: SentControl[];
  /** No browser could have sent this. */
  forged: boolean;
}

interface TextState {
  value: string;
  validity: NonNullable<ControlFacts['validity']>;
}

function isFile(value: unknown): value is File {
  return value instanceof Blob;
}

/** JSON has numbers and `null` where a form has text. */
function toText(value: unknown): string | undefined {
  return value === null ? '' : /^(string|number|boolean)$/.test(typeof value) ? String(value) : undefined;
}

/** What a colour input with `alpha` or `colorspace` may send. */
const WIDE_COLOUR = /^color\((srgb|display-p3)( [-+\d.e]{1,30}){3}( \/ [-+\d.e]{1,30})?\)$/;

/** Whether the control could hold the text at all, valid or not. */
function canHold({ type, barred, attribute }: ControlMarkup, { value: text, validity }: TextState): boolean {
  if (type === 'color')
    return (
      /^#[\da-f]{6}$/i.test(text) ||
      ((attribute('alpha') ?? attribute('colorspace')) !== null && WIDE_COLOUR.test(text))
    );
  // One that is not read-only is told which limit it breaks.
  if (type === 'range') return !!text && (!barred || canRangeHold(validity, attribute));
  return type === 'textarea' || type === 'hidden' || !text.includes('\n');
}

function toControl(
  markup: ControlMarkup,
  { value = '', checked = false, validity }: Partial<ControlFacts>,
): SentControl {
  const { type, disabled, isSetAside, attribute, barred } = markup;
  // A browser never lets a bad number or date out, read-only or not.
  return {
    markup,
    type,
    value,
    checked,
    disabled,
    isSetAside,
    attribute,
    validity: barred && !validity?.badInput ? undefined : validity,
  };
}

function textState({ type, attribute, tidy }: ControlMarkup, text: string): TextState {
  const value = sanitize(type, tidy?.(text) ?? text, attribute);
  return { value, validity: validityOf(type, value, attribute) };
}

function areOffered({ offers }: ControlMarkup, texts: readonly string[]): boolean {
  return !offers || texts.every((text) => !text || offers(text));
}

const NOT_TEXT = new Set(['checkbox', 'radio', 'file', 'custom', 'select-one', 'select-multiple']);

export function fillControls(
  name: string,
  markup: readonly ControlMarkup[],
  sent: readonly unknown[],
  options: { sendsFiles: boolean },
): Filled {
  const [control, text] = [markup[0]!, sent[0]];
  // Most fields are one text box, with one text.
  const isPlainText =
    markup.length === 1 &&
    sent.length === 1 &&
    typeof text === 'string' &&
    !control.disabled &&
    !control.options &&
    !NOT_TEXT.has(control.type) &&
    !conversionOf(markup);
  if (!isPlainText) return shareOut(name, markup, sent, options);
  const state = textState(control, text);
  return { controls: [toControl(control, state)], forged: !canHold(control, state) };
}

/** Where the values of boxes are, between those of text controls. The text for "Other" may equal a box's value. */
function choicesRange(markup: readonly ControlMarkup[], sent: readonly unknown[]): [from: number, to: number] {
  const enabled = markup.filter(({ disabled }) => !disabled);
  const offered = new Set(enabled.filter(isToggle).map(({ value }) => value));
  const isPlainMix = offered.size > 0 && enabled.every((each) => isToggle(each) || /^(text|textarea)$/.test(each.type));
  const from = enabled.findIndex(isToggle);
  const to = sent.length - (enabled.length - 1 - enabled.findLastIndex(isToggle));
  const isInOrder = isPlainMix && from <= to && sent.slice(from, to).every((each) => offered.has(each as string));
  return isInOrder ? [from, to] : [0, sent.length];
}

/** Gives each control its part of what was sent. */
function shareOut(
  name: string,
  markup: readonly ControlMarkup[],
  received: readonly unknown[],
  { sendsFiles }: { sendsFiles: boolean },
): Filled {
  const sent = asControlText(markup, received);
  const main = mainControls(name, markup);
  const enabled = new Set(main.filter(({ disabled }) => !disabled));
  const inList = isList(name, main);
  /** Alone, a kit's multiple select takes all that was sent. Beside other controls it takes its own options. */
  const takesOptions = (control: ControlMarkup): boolean =>
    control.type === 'select-multiple' || (!!control.kitOptions && enabled.size > 1);
  /** Each of these sends exactly one value. */
  const slots = [...enabled].filter(
    (control) => !isToggle(control) && control.type !== 'file' && !takesOptions(control),
  ).length;
  const rest = new Set(sent.keys());
  let first = 0;
  let forged = false;

  const indexes = new Map<string | undefined, number[]>();
  const [from, to] = choicesRange(markup, sent);
  for (let at = from; at < to; at++) ensure(indexes, toText(sent[at]), (): number[] => []).push(at);
  /** Takes the last value that is this text, or the first. */
  const takeValue = (text: string, end: 'first' | 'last' = 'last'): boolean =>
    rest.size > slots && rest.delete((end === 'first' ? indexes.get(text)?.shift() : indexes.get(text)?.pop()) ?? -1);
  const takeAll = (test: (value: unknown) => boolean, most = Infinity): unknown[] => {
    const taken: unknown[] = [];
    // From the first that is left, so that thousands of controls do not each pass over those before.
    while (first < sent.length && !rest.has(first)) first++;
    for (let at = first; at < sent.length && taken.length < most; at++) {
      if (rest.has(at) && test(sent[at]) && rest.delete(at)) taken.push(sent[at]);
    }
    return taken;
  };

  const fillToggle = (control: ControlMarkup): Partial<ControlFacts> => {
    const value = control.attribute('value') ?? 'on';
    // A page's `values` sent as JSON has `true` for a lone box.
    const checked =
      takeValue(value) || (control.type === 'checkbox' && !inList && takeAll((each) => each === true, 1).length > 0);
    if (!checked && control.maySendEmpty) takeValue('');
    return { value, checked, validity: {} };
  };

  const fillFiles = ({ attribute }: ControlMarkup): Partial<ControlFacts> => {
    // Without multipart encoding a browser sends only the files' names.
    const parts = takeAll(
      (each) => isFile(each) || isEmpty(each) || (!sendsFiles && typeof each === 'string'),
      (attribute('multiple') ?? attribute('webkitdirectory')) === null ? 1 : Infinity,
    );
    const value = parts
      .map((part) => (isFile(part) ? part : new File([], toText(part) ?? '')))
      .filter((file) => file.size || file.name);
    return { value, validity: { valueMissing: !value.length && attribute('required') !== null } };
  };

  const takeText = (most: number): string[] => {
    const texts = takeAll(() => true, most).map(toText);
    forged ||= texts.includes(undefined);
    return texts.map((text) => text ?? '');
  };

  const fillSelect = (control: ControlMarkup): Partial<ControlFacts> => {
    const { attribute, maySendNothing, emptyIsChoice } = control;
    const options = control.options ?? control.kitOptions!;
    const isMultiple = takesOptions(control);
    const given = isMultiple
      ? ([...indexes.keys()].filter((text) => options.has(text!) && takeValue(text!)) as string[])
      : takeText(1);
    if (isMultiple) given.push(...(control.repeatedOptions ?? []).filter((text) => takeValue(text)));
    const chosen = given.filter((text) => options.has(text));
    forged ||= !areOffered(control, chosen);
    // A page's `values` has '' where its form sends nothing.
    if (!chosen.length && (given[0] || !maySendNothing)) forged = true;
    const isMissing = !chosen.length || (!isMultiple && !chosen[0] && !emptyIsChoice);
    return {
      value: isMultiple ? chosen : (chosen[0] ?? ''),
      validity: { valueMissing: isMissing && attribute('required') !== null },
    };
  };

  const fillText = (control: ControlMarkup): Partial<ControlFacts> => {
    const [text] = takeText(1);
    const state = textState(control, text ?? '');
    if (text === undefined || !canHold(control, state)) forged = true;
    return state;
  };

  // What a custom element sends is its own affair: nothing, or several values.
  const fillCustom = (control: ControlMarkup): Partial<ControlFacts> => {
    const { attribute, tidy = String } = control;
    const holdsMany = attribute('multiple') !== null || (inList && slots === 1);
    const texts = takeText(holdsMany ? Infinity : 1);
    forged ||= !areOffered(control, texts);
    const type = holdsMany ? 'custom' : (attribute('type') ?? 'text');
    const text = sanitize(type, tidy(texts.join('')), attribute);
    return { value: holdsMany ? texts : text, validity: validityOf(type, text, attribute) };
  };

  const states = new Map<ControlMarkup, Partial<ControlFacts>>();
  // Those with fixed values go first, and leave the rest for the ones that take any text.
  const firstEnabled = markup.findIndex((control) => enabled.has(control));
  for (const [at, control] of markup.entries()) {
    if (enabled.has(control) || control.disabled) continue;
    // A twin that stands in for a disabled control is what was sent for the field.
    const value = enabled.size ? control.value : (takeText(1)[0] ?? '');
    forged ||= control.options?.has(value) === false;
    states.set(control, { value });
    if (enabled.size) takeValue(value, at < firstEnabled ? 'first' : 'last');
  }
  for (const control of enabled) {
    if (isToggle(control)) states.set(control, fillToggle(control));
    else if (takesOptions(control)) states.set(control, fillSelect(control));
  }
  for (const control of enabled) {
    const fill = control.options
      ? fillSelect
      : control.type === 'file'
        ? fillFiles
        : control.type === 'custom'
          ? fillCustom
          : fillText;
    if (!states.has(control)) states.set(control, fill(control));
  }
  // JSON's way of saying that no box is ticked.
  if (!slots && !inList) takeAll((each) => each === false || each === null, 1);

  // A disabled radio sends nothing, but stays checked until another is, and so answers for a required group.
  const preset = markup.findLast(({ type, initial }) => type === 'radio' && initial?.checked);
  if (preset?.disabled && ![...states.values()].some(({ checked }) => checked)) states.set(preset, { checked: true });

  const controls = markup.map((control) => toControl(control, states.get(control) ?? {}));
  const chosenRadios = controls.filter(({ type, checked }) => type === 'radio' && checked).length;
  return { controls, forged: forged || rest.size > 0 || chosenRadios > 1 };
}
