/** Works back from what was sent to the state that the controls must have been in. */
import { isList, isToggle, mainControls, type ControlFacts } from '../core/field-value.js';
import { ensure, isEmpty } from '../core/objects.js';
import { asControlText } from './converted-values.js';
import { sanitize, validityOf } from './html-validity.js';
import type { ControlMarkup } from './read-control.js';

export interface Filled {
  controls: ControlFacts[];
  /** No browser could have sent this. */
  forged: boolean;
}

function isFile(value: unknown): value is File {
  return value instanceof Blob;
}

/** JSON has numbers and `null` where a form has text. */
function toText(value: unknown): string | undefined {
  return value === null ? '' : /^(string|number|boolean)$/.test(typeof value) ? String(value) : undefined;
}

/** Whether a control of this type could hold the text at all, valid or not. */
function canHold(type: string, text: string): boolean {
  if (type === 'color') return /^#[\da-f]{6}$/i.test(text);
  if (type === 'range') return !!text;
  return /^(textarea|hidden)$/.test(type) || !/[\r\n]/.test(text);
}

export function fillControls(
  name: string,
  markup: readonly ControlMarkup[],
  received: readonly unknown[],
  { sendsFiles }: { sendsFiles: boolean },
): Filled {
  const sent = asControlText(markup, received);
  const main = mainControls(name, markup);
  const enabled = new Set(main.filter(({ disabled }) => !disabled));
  const inList = isList(name, main);
  /** Each of these sends exactly one value. */
  const slots = [...enabled].filter(
    (control) => !isToggle(control) && !/^(file|select-multiple)$/.test(control.type),
  ).length;
  const rest = new Set(sent.keys());
  let forged = false;

  const indexes = new Map<string | undefined, number[]>();
  for (const [at, value] of sent.entries()) ensure(indexes, toText(value), (): number[] => []).push(at);
  const takeValue = (text: string): boolean => rest.size > slots && rest.delete(indexes.get(text)?.pop() ?? -1);
  const takeAll = (test: (value: unknown) => boolean, most = Infinity): unknown[] => {
    const taken: unknown[] = [];
    for (const at of rest) {
      if (taken.length >= most) break;
      if (test(sent[at]) && rest.delete(at)) taken.push(sent[at]);
    }
    return taken;
  };

  const fillToggle = (control: ControlMarkup): Partial<ControlFacts> => {
    const value = control.attribute('value') ?? 'on';
    // A page's `values` sent as JSON has `true` for a lone box.
    const checked =
      takeValue(value) || (control.type === 'checkbox' && !inList && takeAll((each) => each === true, 1).length > 0);
    return { value, checked, validity: {} };
  };

  const fillFiles = ({ attribute }: ControlMarkup): Partial<ControlFacts> => {
    // Without multipart encoding a browser sends only the files' names.
    const parts = takeAll(
      (each) => isFile(each) || isEmpty(each) || (!sendsFiles && typeof each === 'string'),
      attribute('multiple') === null ? 1 : Infinity,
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
    const { attribute, options = new Set(), maySendNothing, emptyIsChoice } = control;
    const isMultiple = control.type === 'select-multiple';
    const given = isMultiple ? [...options].filter(takeValue) : takeText(1);
    const chosen = given.filter((text) => options.has(text));
    // A page's `values` has '' where its form sends nothing.
    if (!chosen.length && (given[0] || !maySendNothing)) forged = true;
    const isMissing = !chosen.length || (!isMultiple && !chosen[0] && !emptyIsChoice);
    return {
      value: isMultiple ? chosen : (chosen[0] ?? ''),
      validity: { valueMissing: isMissing && attribute('required') !== null },
    };
  };

  const fillText = ({ type, attribute }: ControlMarkup): Partial<ControlFacts> => {
    const [text] = takeText(1);
    const value = sanitize(type, text ?? '', attribute);
    if (text === undefined || !canHold(type, value)) forged = true;
    return { value, validity: validityOf(type, value, attribute) };
  };

  // What a custom element sends is its own affair: nothing, or several values.
  const fillCustom = ({ attribute }: ControlMarkup): Partial<ControlFacts> => {
    const holdsMany = attribute('multiple') !== null || (inList && slots === 1);
    const texts = takeText(holdsMany ? Infinity : 1);
    const type = holdsMany ? 'custom' : (attribute('type') ?? 'text');
    const text = sanitize(type, texts.join(''), attribute);
    return { value: holdsMany ? texts : text, validity: validityOf(type, text, attribute) };
  };

  const states = new Map<ControlMarkup, Partial<ControlFacts>>();
  // Those with fixed values go first, and leave the rest for the ones that take any text.
  for (const control of markup) {
    if (enabled.has(control) || control.disabled) continue;
    // A twin that stands in for a disabled control is what was sent for the field, and a script may have set it.
    const value = enabled.size ? control.value : (takeText(1)[0] ?? '');
    states.set(control, { value });
    if (enabled.size) takeValue(value);
  }
  for (const control of enabled) if (isToggle(control)) states.set(control, fillToggle(control));
  for (const control of enabled) {
    const fill = control.options
      ? fillSelect
      : control.type === 'file'
        ? fillFiles
        : control.type === 'custom'
          ? fillCustom
          : fillText;
    if (!isToggle(control)) states.set(control, fill(control));
  }
  // JSON's way of saying that no box is ticked.
  if (!slots && !inList) takeAll((each) => each === false || each === null, 1);

  const controls = markup.map((control): ControlFacts => {
    const { value = '', checked = false, validity } = states.get(control) ?? {};
    // A browser never lets a bad number or date out, read-only or not.
    return { ...control, value, checked, validity: control.barred && !validity?.badInput ? undefined : validity };
  });
  const chosenRadios = controls.filter(({ type, checked }) => type === 'radio' && checked).length;
  return { controls, forged: forged || rest.size > 0 || chosenRadios > 1 };
}
