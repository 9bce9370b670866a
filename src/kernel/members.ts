/** Sorts a form's controls into fields as they come, go and change name. It looks only at elements that it is told of. */
import { ensure } from '../core/objects.js';
import { isBefore, isInPage, isNative, member, nameOf, rootOf } from '../dom/nodes.js';
import { authored, newId, removeCopied, removeOurs } from './attributes.js';
import { type Control, controlOf } from './control.js';
import { Field, fieldOf } from './field.js';
import type { Form } from './form.js';
import { call, type ControlClass } from './hooks.js';
import { nativeClassOf } from './pickers.js';
import { wrapperAround, wrapperTags } from './tags.js';
import type { Wrapper } from './wrapper.js';

/** What one update has done so far. */
interface Round {
  /** Each field that is affected, with the controls that it had. */
  before: Map<Field, readonly Control[]>;
  /** The elements that are the form's controls, with the class of each. */
  joining: Map<HTMLElement, ControlClass>;
  added: Set<Field>;
  /** Fields whose controls have all left for another name, and that no name has claimed yet. */
  renamed: Set<Field>;
  /** Fields whose widget has put another control in the place of its last. */
  swapped: Set<Field>;
  wrappers: Set<Wrapper>;
}

/** `controls` with one more, in document order. */
function withControl(controls: readonly Control[], control: Control): readonly Control[] {
  // From the end, where a newcomer nearly always belongs.
  const after = controls.findLastIndex(({ element }) => isBefore(element, control.element));
  return controls.toSpliced(after + 1, 0, control);
}

/** A PHP form sends an empty `days` before its boxes `days[]`, so that the key is there with no tick. It is no field. */
function standsBeforeList(element: HTMLElement): boolean {
  const { type, value, name, form } = element as HTMLInputElement;
  return type === 'hidden' && !value && !!form && !!member(form, 'elements').namedItem(`${name}[]`);
}

function rewrap(control: Control, wrapper: Wrapper | undefined, round: Round): void {
  const former = control.wrapper;
  if (former) former.controls = former.controls.filter((each) => each !== control);
  if (wrapper) wrapper.controls = withControl(wrapper.controls, control);
  control.wrapper = wrapper;
  for (const each of [former, wrapper]) if (each) round.wrappers.add(each);
}

export class Members {
  readonly #form: Form;
  #touched = new Set<HTMLElement>();
  /** The fields of controls that have no name, and so no value. */
  readonly #nameless = new WeakSet<Field>();
  /**
   * The fields that have left, so that their marks can come back: with the same control, or under `keep-values` with
   * the same name.
   */
  #formerByControl = new WeakMap<Element, Field>();
  readonly #formerByName = new Map<string, Field>();

  constructor(form: Form) {
    this.#form = form;
  }

  get hasWork(): boolean {
    return this.#touched.size > 0;
  }

  /** The element may have become a control of this form, stopped being one, or changed. */
  touch(element: HTMLElement): void {
    this.#touched.add(element);
    this.#form.schedule();
  }

  /** After a reset, a field that comes back starts anew. */
  forgetRemoved(): void {
    this.#formerByControl = new WeakMap();
    this.#formerByName.clear();
  }

  /** With `dropsValues`, the controls that have left take their values along even under `keep-values`. */
  update(dropsValues = false): void {
    if (!this.#touched.size) return;
    const round: Round = {
      before: new Map(),
      joining: new Map(),
      added: new Set(),
      renamed: new Set(),
      swapped: new Set(),
      wrappers: new Set(),
    };
    // All controls leave their fields before any joins one, so that two controls can swap names.
    for (const element of this.#touched) this.#leave(element, round);
    this.#touched = new Set();
    if (round.before.size) this.#removeEmptied(round, dropsValues);
    // Named controls join first. A control with no name goes by its id, and must give way if a name is the same.
    for (const isNamed of [true, false])
      for (const [element, type] of round.joining) if (!!nameOf(element) === isNamed) this.#join(element, type, round);
    for (const wrapper of round.wrappers) wrapper.controlsChanged();
    for (const [field, before] of round.before) if (field.controls.length) this.#finish(field, before, round);
    // A control may have taken the focus before it was a field.
    const focused = controlOf(rootOf(this.#form.scope).activeElement);
    if (focused && round.added.has(focused.field)) focused.box.marks.focused();
  }

  /** Takes a control out of its field: for good, or to join one again. */
  #leave(element: HTMLElement, round: Round): void {
    const form = this.#form;
    const found = form.owner.owns(element) && (nativeClassOf(element) ?? call('control', element));
    const type = found && !standsBeforeList(element) && !call('excludes', element, form) && found;
    const other = fieldOf(element)?.form;
    if (other && other !== form) {
      if (!type) return;
      // Another form has the control still, and is asked to let go of it.
      other.members.touch(element);
      other.update();
      if (controlOf(element)) return;
    }
    if (type) round.joining.set(element, type);
    const control = controlOf(element);
    if (!control) return;
    const { field } = control;
    ensure(round.before, field, () => field.controls);
    field.controls = field.controls.filter((each) => each !== control);
    control.box = field;
    rewrap(control, undefined, round);
    if (type) return void round.renamed.add(field);
    control.disconnect();
    removeOurs(element);
  }

  /** Removes each field that has lost all its controls and is not about to get them back. */
  #removeEmptied(round: Round, dropsValues: boolean): void {
    const names = new Set<string>();
    const refilled = new Set<Field>();
    for (const element of round.joining.keys()) {
      const field = fieldOf(element);
      names.add(nameOf(element));
      const staysNamed = field && this.#nameless.has(field) === !nameOf(element);
      if (staysNamed && field.name === this.#nameFor(element, field)) refilled.add(field);
    }
    for (const [field, [control]] of round.before) {
      const { element, standIn } = control!;
      const isTaken = names.has(field.name);
      if (field.controls.length || refilled.has(field)) round.renamed.delete(field);
      // A kit has replaced its concealed control while the user goes on with the same widget, so the field stays.
      else if (isTaken && !isInPage(element) && standIn?.element.isConnected) round.swapped.add(field);
      // A wrapper was the field until its control came. The value stays for that control.
      else if (isTaken && wrapperTags.has(element) && isInPage(element)) this.#remove(field, true);
      else if (round.renamed.has(field)) this.#remove(field, false);
      else {
        const keepsValue = !dropsValues && !!this.#form.host?.keepValues;
        this.#remove(field, keepsValue);
        this.#formerByControl.set(element, field);
        if (keepsValue && !this.#nameless.has(field)) this.#formerByName.set(field.name, field);
      }
    }
  }

  #remove(field: Field, keepsValue: boolean): void {
    this.#form.values.leave(field, keepsValue);
    this.#form.fields.delete(field.name);
    this.#form.drop(field);
  }

  #join(element: HTMLElement, type: ControlClass, round: Round): void {
    const field = this.#fieldFor(element, round);
    let control = controlOf(element);
    if (!control) removeCopied(element);
    else if (control.constructor !== type || (isNative(element) && control.type !== element.type)) control.disconnect();
    control = controlOf(element) ?? new type(element);
    control.field = control.box = field;
    control.connect();
    ensure(round.before, field, () => field.controls);
    field.controls = withControl(field.controls, control);
    rewrap(control, wrapperAround(element), round);
  }

  #finish(field: Field, before: readonly Control[], round: Round): void {
    const { controls } = field;
    field.refresh();
    if (round.added.has(field)) return this.#add(field);
    const isSame = before.length === controls.length && before.every((control, at) => control === controls[at]);
    // A new control has to be given the field's value, unless a widget has swapped it in with the widget's own.
    const mayLackValue = !isSame && !round.swapped.has(field);
    if (mayLackValue || controls.some((control) => control.choices ?? !control.isSynchronous)) field.choicesChanged();
  }

  #add(field: Field): void {
    field.marks.added();
    if (!this.#nameless.has(field)) this.#form.values.enter(field);
  }

  #nameFor(element: HTMLElement, field?: Field): string {
    return nameOf(element) || authored(element, 'id') || (field && this.#nameless.has(field) ? field.name : newId());
  }

  #register(field: Field, name: string): void {
    field.name = name;
    this.#form.fields.set(name, field);
  }

  #fieldFor(element: HTMLElement, { added, renamed }: Round): Field {
    const isNamed = !!nameOf(element);
    const former = fieldOf(element);
    let name = this.#nameFor(element, former);
    const holder = this.#form.fields.get(name);
    if (holder && (holder === former || (isNamed && !this.#nameless.has(holder)))) return holder;
    // An id is the same as another field's name. The control that has only the id gets a made-up name.
    if (holder && !isNamed) name = newId();
    else if (holder) {
      this.#remove(holder, false);
      this.#register(holder, newId());
      holder.refresh();
    }
    // A field whose controls were all renamed is the same field, with its marks and its errors.
    const isRenamed = former && renamed.delete(former);
    const field = isRenamed ? former : new Field(this.#form);
    const memory = isRenamed ? undefined : (this.#formerByName.get(name) ?? this.#formerByControl.get(element));
    if (memory) field.inherit(memory);
    this.#formerByName.delete(name);
    this.#register(field, name);
    this.#nameless[isNamed ? 'delete' : 'add'](field);
    added.add(field);
    return field;
  }
}
