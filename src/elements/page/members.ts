import { ensure, joined, NONE } from '../../core/objects.js';
import { Control, controlOf } from '../../dom/control.js';
import { isControl, isNative, nameOf } from '../../dom/control-kinds.js';
import { authored, dropCopiedMarks, madeUpId, unmark } from '../../dom/marks.js';
import { descendants, rootOf } from '../../dom/nodes.js';
import { hosts, outlets, wrappings } from './directory.js';
import { PageField } from './page-field.js';
import type { PageForm } from './page-form.js';
import type { Wrapping } from './wrapping.js';

/** What a field that comes back has kept. */
type Memory = Pick<PageField, 'initial' | 'dirty' | 'touched' | 'submitted' | 'revealed' | 'eager' | 'serverErrors'>;

export function fieldOf(element: Element | null | undefined): PageField | undefined {
  return controlOf(element)?.owner as PageField | undefined;
}

function isWrapped(element: Element): boolean {
  return !!wrappings.around(element);
}

function inOrder(controls: readonly Control[], control: Control): readonly Control[] {
  if (!controls.length) return [control];
  // From the end, where a newcomer nearly always belongs.
  const after = controls.findLastIndex(
    ({ element }) => element.compareDocumentPosition(control.element) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  return [...controls.slice(0, after + 1), control, ...controls.slice(after + 1)];
}

/** What one update has done so far. */
interface Round {
  /** Each field that is affected, with how many controls it had and one of them. */
  before: Map<PageField, { size: number; element: HTMLElement }>;
  /** The controls that are the form's, with and without a name. */
  named: HTMLElement[];
  nameless: HTMLElement[];
  added: Map<string, PageField>;
  /** Fields whose controls have all left for another name, and that no name has claimed yet. */
  renamed: Set<PageField>;
  wrappings: Set<Wrapping>;
}

function rewrap(control: Control, wrapping: Wrapping | undefined, round: Round): void {
  const former = wrappings.of(control.wrapper);
  control.wrapper = wrapping?.element;
  if (former) {
    former.hold(former.controls.filter((each) => each !== control));
    round.wrappings.add(former);
  }
  if (wrapping) {
    wrapping.hold(inOrder(wrapping.controls, control));
    round.wrappings.add(wrapping);
  }
}

/** Sorts a form's controls into fields as they come, go and change name. It looks only at elements that it is told of. */
export class Members {
  /** The rules that may be attributes of a control. */
  ruleAttributes: readonly string[] = NONE;
  readonly #form: PageForm;
  #touched = new Set<HTMLElement>();
  /** For a control that comes back, as from Vue's `<KeepAlive>`. */
  #byControl = new WeakMap<Element, Memory>();
  /** For a name that comes back, under `keep-values`. */
  readonly kept = new Map<string, Memory>();

  constructor(form: PageForm) {
    this.#form = form;
  }

  touch(element: HTMLElement): void {
    this.#touched.add(element);
    this.#form.schedule();
  }

  touchAll(): void {
    for (const field of this.#form.fields.values() as Iterable<PageField>)
      for (const { element } of field.controls) this.touch(element);
  }

  forget(): void {
    this.#byControl = new WeakMap();
    this.kept.clear();
  }

  #belongs(element: HTMLElement): boolean {
    if (!isControl(element, isWrapped) || !this.#form.owner.owns(element)) return false;
    if (isNative(element)) return true;
    if (wrappings.of(element) || outlets.of(element) || hosts.of(element)) return false;
    // A nameless option of a custom group is a part of that control.
    if (nameOf(element)) return true;
    for (
      let parent = element.parentElement;
      parent && !(parent instanceof HTMLFormElement);
      parent = parent.parentElement
    ) {
      if (!wrappings.of(parent) && !hosts.of(parent) && isControl(parent, isWrapped)) return false;
    }
    return true;
  }

  update(): void {
    if (!this.#touched.size) return;
    const touched = this.#touched;
    this.#touched = new Set();
    const round: Round = {
      before: new Map(),
      named: [],
      nameless: [],
      added: new Map(),
      renamed: new Set(),
      wrappings: new Set(),
    };

    // All leave before any joins, so that two controls can swap names.
    touched.forEach((element) => this.#leave(element, round));
    if (round.before.size) this.#retireEmptied(round);
    // Names first, since an id that a name also uses must give way.
    round.named.forEach((element) => this.#join(element, true, round));
    round.nameless.forEach((element) => this.#join(element, false, round));
    round.wrappings.forEach((wrapping) => wrapping.bind());
    round.before.forEach(({ size }, field) => field.controls.length && this.#settle(field, size, round));

    // It may have taken the focus before it was a field.
    const focused = fieldOf(rootOf(this.#form.scope).activeElement);
    if (focused && round.added.has(focused.name)) focused.focused = true;
  }

  /** Takes a control out of its field: for good, or to join one again. */
  #leave(element: HTMLElement, round: Round): void {
    const belongs = this.#belongs(element);
    const other = fieldOf(element)?.form;
    if (other && other !== this.#form) {
      if (!belongs) return;
      other.members.touch(element);
      other.sync();
      if (controlOf(element)) return;
    }
    if (belongs) (nameOf(element) ? round.named : round.nameless).push(element);
    const control = controlOf(element);
    if (!control) return;

    const field = control.owner as PageField;
    ensure(round.before, field, () => ({ size: field.controls.length, element }));
    field.controls = field.controls.filter((each) => each !== control);
    rewrap(control, undefined, round);
    if (belongs) round.renamed.add(field);
    else {
      control.release();
      unmark(element);
    }
  }

  #retireEmptied(round: Round): void {
    const refilled = new Set<PageField>();
    for (const element of joined(round.named, round.nameless)) {
      const field = fieldOf(element);
      if (field && field.name === this.#keyOf(element, field) && field.named === !!nameOf(element)) refilled.add(field);
    }
    for (const [field, { element }] of round.before) {
      if (field.controls.length || refilled.has(field)) round.renamed.delete(field);
      else this.#retire(field, element, round.renamed.has(field));
    }
  }

  #join(element: HTMLElement, named: boolean, round: Round): void {
    const field = this.#fieldFor(element, named, round);
    let control = controlOf(element);
    if (!control) dropCopiedMarks(element);
    control ??= new Control(element, field);
    control.owner = field;
    control.watch();
    ensure(round.before, field, () => ({ size: field.controls.length, element }));
    field.controls = inOrder(field.controls, control);
    rewrap(control, wrappings.around(element), round);
  }

  #settle(field: PageField, formerSize: number, round: Round): void {
    field.refresh();
    if (round.added.get(field.name) === field) {
      if (field.validateOn === 'submit') field.held ||= !field.submitted;
      return this.#form.add(field, field.named, field.value !== undefined);
    }
    // A field that gains or loses choices is not thereby modified.
    const isReshaped = formerSize !== field.controls.length || field.control instanceof HTMLSelectElement;
    if (isReshaped && !field.dirty && field.isAsInitial) field.initial = undefined;
    field.onGrowth();
  }

  #keyOf(element: HTMLElement, field?: PageField): string {
    return nameOf(element) || authored(element, 'id') || (field && !field.named ? field.name : madeUpId());
  }

  #fieldFor(element: HTMLElement, named: boolean, { added, renamed }: Round): PageField {
    const form = this.#form;
    const former = fieldOf(element);
    let name = this.#keyOf(element, former);
    let field = added.get(name) ?? form.field(name);

    if (field && field !== former && !(named && field.named)) {
      if (named) {
        form.remove(field, false);
        field.name = madeUpId();
        form.add(field, false, true);
      } else name = madeUpId();
      field = undefined;
    }
    if (field) return field;

    // A field whose controls were all renamed is the same field, with its marks and its errors.
    const isRenamed = former && renamed.delete(former);
    field = isRenamed
      ? former
      : Object.assign(new PageField(form, name), this.kept.get(name) ?? this.#byControl.get(element));
    this.kept.delete(name);
    field.name = name;
    field.named = named;
    added.set(name, field);
    return field;
  }

  #retire(field: PageField, element: HTMLElement, isRenamed: boolean): void {
    const form = this.#form;
    const keep = !isRenamed && !!form.settings.keepValues;
    for (const outlet of form.outlets.get(field.name) ?? NONE) outlet.render(undefined);
    for (const summary of form.summaries) summary.remove(field);
    field.view.clear();
    form.remove(field, keep);
    if (isRenamed) return;
    const { initial, dirty, touched, submitted, revealed, eager, serverErrors } = field;
    const memory = { initial, dirty, touched, submitted, revealed, eager, serverErrors };
    this.#byControl.set(element, memory);
    if (keep && field.named) this.kept.set(field.name, memory);
  }

  /** The fields in document order, lazily, as the first is often all that is wanted. */
  *inDocumentOrder(root: Node): Generator<PageField> {
    const seen = new Set<PageField>();
    for (const element of descendants(root)) {
      const field = fieldOf(element);
      if (field?.form === this.#form && seen.size < seen.add(field).size) yield field;
    }
  }
}
