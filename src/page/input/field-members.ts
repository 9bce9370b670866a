import { createAdapter, isOutdated } from '../../controls/adapters.js';
import { type Control, controlOf } from '../../controls/control.js';
import { nameOf } from '../../controls/element-facts.js';
import { descendants } from '../../controls/nodes.js';
import { ensure, joined } from '../../core/objects.js';
import type { FieldMemory } from '../../model/field.js';
import type { FormModel } from '../../model/form-model.js';
import { authored, newId, removeCopied, removeOurs } from '../attributes.js';
import { fieldOf, type PageField } from '../page-field.js';
import { withControl, type Wrapper, wrapperAround, wrapperOf } from '../wrapper.js';
import { isFieldControl, leavingAround, outerControlOf } from './membership.js';

export interface MembersHost {
  /** A removed field's value stays, and returns with the field. */
  keepsValues(): boolean;
  owns(element: HTMLElement): boolean;
  createField(): PageField;
  /** Whether the field is one of this form's. If not, its own form is asked to let go of the element. */
  claim(field: PageField, element: HTMLElement, { isWanted }: { isWanted: boolean }): boolean;
  /** Its controls or options have changed, and may no longer show its value. */
  choicesChanged(field: PageField): void;
}

type Model = Pick<FormModel, 'addField' | 'removeField' | 'batch'>;

/** What one update has done so far. */
interface Round {
  /** Each field that is affected, with the controls that it had. */
  before: Map<PageField, readonly Control[]>;
  /** The controls that are the form's, with and without a name. */
  named: HTMLElement[];
  nameless: HTMLElement[];
  added: Set<PageField>;
  /** Fields whose controls have all left for another name, and that no name has claimed yet. */
  renamed: Set<PageField>;
  /** Fields whose widget has put another control in the place of its last. */
  swapped: Set<PageField>;
  wrappers: Set<Wrapper>;
}

function rewrap(control: Control, wrapper: Wrapper | undefined, round: Round): void {
  const former = wrapperOf(control.wrapper);
  control.wrapper = wrapper?.element;
  former?.delete(control);
  wrapper?.add(control);
  for (const each of [former, wrapper]) if (each) round.wrappers.add(each);
}

/** A kit may render its concealed control anew while the user goes on with the same widget. */
function isOutlivedByWidget({ element, standIn }: Control): boolean {
  return !element.isConnected && !!standIn?.element.isConnected;
}

/** Sorts a form's controls into fields as they come, go and change name. It looks only at elements that it is told of. */
export class FieldMembers {
  readonly #model: Model;
  readonly #host: MembersHost;
  readonly #byName = new Map<string, PageField>();
  /** The fields of controls that have no name, and so no value. */
  readonly #nameless = new WeakSet<PageField>();
  #touched = new Set<HTMLElement>();
  /** Elements whose controls count as removed, though their transitions keep them in the page. */
  readonly #leaving = new Set<HTMLElement>();
  /** For a control that comes back, as from Vue's `<KeepAlive>`. */
  #memoryByControl = new WeakMap<Element, FieldMemory>();
  /** For a name that comes back, under `keep-values`. */
  readonly #memoryByName = new Map<string, FieldMemory>();

  constructor(model: Model, host: MembersHost) {
    this.#model = model;
    this.#host = host;
  }

  get(name: string): PageField | undefined {
    return this.#byName.get(name);
  }

  all(): Iterable<PageField> {
    return this.#byName.values();
  }

  /** The element may have become a control of this form, stopped being one, or changed. */
  touch(element: HTMLElement): void {
    this.#touched.add(element);
    // An element may become a control by rendering its inner input.
    const outer = outerControlOf(element);
    if (outer) this.#touched.add(outer);
    this.#model.batch.schedule();
  }

  touchAll(): void {
    for (const field of this.all()) for (const { element } of field.controls) this.touch(element);
  }

  /** A row that is on its way out still has its names, which the next row has taken. */
  markLeaving(element: HTMLElement): void {
    if (this.#leaving.has(element)) return;
    this.#leaving.add(element);
    for (const inner of [element, ...descendants(element)]) if (controlOf(inner)) this.touch(inner);
  }

  /** After a reset, a field that comes back starts anew. */
  forgetRemoved(): void {
    this.#memoryByControl = new WeakMap();
    this.#memoryByName.clear();
  }

  /** Returns the fields that it has added. */
  update(): ReadonlySet<PageField> | undefined {
    if (!this.#touched.size) return undefined;
    for (const element of this.#leaving) if (!leavingAround(element)) this.#leaving.delete(element);
    for (const element of this.#byName.size ? this.#touched : []) this.#findLeavingRival(element);
    const touched = this.#touched;
    this.#touched = new Set();
    const round: Round = {
      before: new Map(),
      named: [],
      nameless: [],
      added: new Set(),
      renamed: new Set(),
      swapped: new Set(),
      wrappers: new Set(),
    };

    // All leave before any joins, so that two controls can swap names.
    for (const element of touched) this.#leave(element, round);
    if (round.before.size) this.#removeEmptied(round);
    // Names first, since an id that a name also uses must give way.
    for (const element of joined(round.named, round.nameless)) this.#join(element, round);
    for (const wrapper of round.wrappers) wrapper.listener.controlsChanged();
    round.before.forEach((before, field) => field.controls.length && this.#finish(field, before, round));
    return round.added;
  }

  /** A transition with no classes shows only when another control takes the name of one that it holds. */
  #findLeavingRival(element: HTMLElement): void {
    const rival = this.#byName.get(nameOf(element));
    const holder = rival !== fieldOf(element) && rival?.controls[0]?.element;
    const leaving = holder && !this.#touched.has(holder) && leavingAround(holder);
    if (leaving) this.markLeaving(leaving);
  }

  #belongs(element: HTMLElement): boolean {
    return isFieldControl(element) && this.#host.owns(element) && !(this.#leaving.size && leavingAround(element));
  }

  /** Takes a control out of its field: for good, or to join one again. */
  #leave(element: HTMLElement, round: Round): void {
    const belongs = this.#belongs(element);
    const holder = fieldOf(element);
    if (holder && !this.#host.claim(holder, element, { isWanted: belongs })) return;
    if (belongs) (nameOf(element) ? round.named : round.nameless).push(element);
    const control = controlOf(element);
    const field = fieldOf(element);
    if (!control || !field) return;

    ensure(round.before, field, () => field.controls);
    field.elements.controls.members = field.controls.filter((each) => each !== control);
    rewrap(control, undefined, round);
    if (belongs) round.renamed.add(field);
    else {
      control.disconnect();
      removeOurs(element);
    }
  }

  #removeEmptied(round: Round): void {
    if (!round.before.size) return;
    const refilled = new Set<PageField>();
    for (const element of joined(round.named, round.nameless)) {
      const field = fieldOf(element);
      const staysNamed = field && this.#nameless.has(field) === !nameOf(element);
      if (staysNamed && field.name === this.#nameFor(element, field)) refilled.add(field);
    }
    const names = new Set(round.named.map(nameOf));
    for (const [field, [control]] of round.before) {
      if (field.controls.length || refilled.has(field)) round.renamed.delete(field);
      else if (names.has(field.name) && isOutlivedByWidget(control!)) round.swapped.add(field);
      // A wrapper has held the value until its control came.
      else if (names.has(field.name) && wrapperOf(control!.element) && control!.element.isConnected)
        this.#remove(field, { keepsValue: true });
      else if (round.renamed.has(field)) this.#remove(field, { keepsValue: false });
      else this.#removeForGood(field, control!.element);
    }
  }

  #remove(field: PageField, options: { keepsValue: boolean }): void {
    this.#byName.delete(field.name);
    field.clear();
    this.#model.removeField(field.model, options);
  }

  #removeForGood(field: PageField, element: HTMLElement): void {
    const keepsValue = this.#host.keepsValues();
    const memory = field.model.remember();
    this.#remove(field, { keepsValue });
    this.#memoryByControl.set(element, memory);
    if (keepsValue && !this.#nameless.has(field)) this.#memoryByName.set(field.name, memory);
  }

  #join(element: HTMLElement, round: Round): void {
    const field = this.#fieldFor(element, round);
    let control = controlOf(element);
    if (!control) removeCopied(element);
    else if (isOutdated(control)) control.disconnect();
    control = controlOf(element) ?? createAdapter(element);
    control.listener = field;
    control.connect();
    ensure(round.before, field, () => field.controls);
    field.elements.controls.members = withControl(field.controls, control);
    rewrap(control, wrapperAround(element), round);
  }

  #finish(field: PageField, before: readonly Control[], round: Round): void {
    const { controls } = field;
    field.refresh();
    if (round.added.has(field)) return this.#add(field);
    const isSame = before.length === controls.length && before.every((control, at) => control === controls[at]);
    // A control that a widget has swapped in brings the widget's value.
    const mayLackValue = !isSame && !round.swapped.has(field);
    if (mayLackValue || controls.some((control) => control.choices ?? !control.isSynchronous))
      this.#host.choicesChanged(field);
  }

  #add(field: PageField): void {
    this.#model.addField(field.model, field.name, { hasValue: !this.#nameless.has(field) });
  }

  #nameFor(element: HTMLElement, field?: PageField): string {
    return nameOf(element) || authored(element, 'id') || (field && this.#nameless.has(field) ? field.name : newId());
  }

  #register(field: PageField, name: string): void {
    field.elements.controls.name = name;
    this.#byName.set(name, field);
  }

  #fieldFor(element: HTMLElement, { added, renamed }: Round): PageField {
    const isNamed = !!nameOf(element);
    const former = fieldOf(element);
    let name = this.#nameFor(element, former);
    const holder = this.#byName.get(name);
    if (holder && (holder === former || (isNamed && !this.#nameless.has(holder)))) return holder;

    if (holder && !isNamed) name = newId();
    else if (holder) {
      this.#remove(holder, { keepsValue: false });
      this.#register(holder, newId());
      holder.refresh();
      this.#add(holder);
    }

    // A field whose controls were all renamed is the same field, with its marks and its errors.
    const isRenamed = former && renamed.delete(former);
    const field = isRenamed ? former : this.#host.createField();
    const memory = isRenamed ? undefined : (this.#memoryByName.get(name) ?? this.#memoryByControl.get(element));
    if (memory) field.model.recall(memory);
    this.#memoryByName.delete(name);
    this.#register(field, name);
    if (isNamed) this.#nameless.delete(field);
    else this.#nameless.add(field);
    added.add(field);
    return field;
  }
}
