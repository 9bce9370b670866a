/**
 * `data-vf-tidy` and `tidy`. While the user types, a control keeps its text and only counts as tidied, so the caret and an
 * input method are left alone. It shows the tidied text once it is left or sent.
 */
import { isRecord, lookUp } from '../../core/data.js';
import { unchecked } from '../../core/failures.js';
import { create, hasFocus, listen, topOf } from '../../dom/nodes.js';
import { type Control, controlAt, type Feature, type Field, type Form, formAt, retype } from '../../kernel/index.js';
import { TIDY_ATTRIBUTE, tidyBy, tidyMistake, tidyWords } from '../../markup/tidy.js';

/** The controls that have been password boxes, and may since have been revealed. */
const passwords = new WeakSet<Element>();
const mistaken = new WeakSet<Field>();

/** The control shows another text than it counts as. */
function isUntidy({ tidying, element, value }: Control): boolean {
  return !!tidying && typeof value === 'string' && value !== element.value;
}

/** The browser judges only the text that a control has, so it is asked about a copy. */
function validityOf(control: Control): ValidityState | undefined {
  if (!isUntidy(control)) return undefined;
  const copy = create(control.type === 'textarea' ? 'textarea' : 'input') as HTMLInputElement;
  for (const name of ['type', 'required', 'pattern', 'multiple']) {
    const value = control.attribute(name);
    if (value !== null) copy.setAttribute(name, value);
  }
  copy.value = control.value as string;
  return copy.validity;
}

/** After Enter the focus stays, and so the caret stays after the same character. */
function showTidied(control: Control): void {
  const { element, tidying } = control;
  const { value: text, selectionStart: caret } = element;
  retype(control, control.value);
  if (typeof caret !== 'number' || !hasFocus(element)) return;
  // The extra letter keeps a space before the caret from being trimmed.
  const at = tidying!.tidy(`${text.slice(0, caret)}x`).length - 1;
  element.setSelectionRange(at, at);
}

function showField({ form, controls, whole }: Field): void {
  const untidy = controls.filter((control) => isUntidy(control) && !control.box.marks.isComposing);
  if (!untidy.length) return;
  untidy.forEach(showTidied);
  // A text that the app gave is still stored as it was given.
  const { path, value, reading } = whole ?? controls[0]!.field;
  if (path && value.isGiven && typeof value.stored === 'string' && typeof reading.withDisabled === 'string')
    form.values.give([[path, reading.withDisabled]]);
}

/** A plain form is checked by the browser before its `submit` event, and htmx may send at a key. */
function onKeyDown(event: Event): void {
  const { key, isComposing, target } = event as KeyboardEvent;
  const control = key === 'Enter' && !isComposing ? controlAt(target) : undefined;
  if (control && /^(text|search|tel|url|email|password)$/.test(control.type)) showField(control.box);
}

/** An autosave sends a control that is still being typed in. */
function tidyEntries(form: Form, data: FormData): void {
  const untidy = [...form.fields.values()].flatMap(({ controls }) => controls.filter(isUntidy));
  if (!untidy.length) return;
  const entries = [...data];
  // All are added again, which keeps their order.
  for (const [name] of entries) data.delete(name);
  for (const [name, value] of entries) {
    const control = untidy.find((each) => each.name === name && each.element.value === value);
    data.append(name, control ? (control.value as string) : value);
  }
}

export const tidy: Feature = {
  name: 'tidy',

  attributes: () => [TIDY_ATTRIBUTE],

  connect(form, signal) {
    const top = topOf(form.scope);
    const onFormData = (event: Event): unknown =>
      formAt(event.target) === form && tidyEntries(form, (event as FormDataEvent).formData);
    listen(top, 'formdata', onFormData, signal);
    listen(form.scope, 'keydown', onKeyDown, signal);
  },

  refresh(field) {
    mistaken.delete(field);
    for (const control of field.isReadOnly || field.boxes.length ? [] : field.controls) {
      const { element, type } = control;
      const attribute = (name: string): string | null => control.attribute(name);
      if (type === 'password' || (type === 'custom' && attribute('type') === 'password')) passwords.add(element);
      const ofForm = !passwords.has(element) && field.form.host?.tidy;
      const words = tidyWords({ type, attribute, tag: element.localName }, ofForm);
      const [steps, mistake] = [tidyBy(words), tidyMistake(words)];
      control.tidyBy(steps && { tidy: steps, validityOf });
      if (!mistake) continue;
      field.report(mistake);
      mistaken.add(field);
    }
  },

  check(field, failures) {
    if (mistaken.has(field)) failures.push(unchecked('rules'));
  },

  left(field) {
    if (field.marks.isDirty && !field.marks.isFocused) showField(field);
  },

  willSubmit(form) {
    form.update();
    for (const field of form.fields.values()) showField(field);
    return undefined;
  },

  /** A control with a binding of its own has put its text into the model as it was typed. */
  tidy({ values }, copy) {
    for (const field of values.places.values()) {
      const control = field.controls.find(isUntidy);
      const path = control && values.pathIn(values.toSubmit, field);
      const parent = path && lookUp(copy, path.slice(0, -1));
      if (isRecord(parent) && parent[path!.at(-1)!] === control!.element.value)
        Reflect.set(parent, path!.at(-1)!, control!.value);
    }
  },
};
