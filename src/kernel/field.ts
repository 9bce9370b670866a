import { htmlFailures, ignoredPatterns } from '../core/constraints.js';
import { aboutField, report } from '../core/errors.js';
import type { Explanations } from '../core/explanations.js';
import { controlsInUse, type Conversion, isToggle, NO_CONVERSION, visibleControls } from '../core/field-value.js';
import { isJudgedByBox } from '../core/markup.js';
import type { Subject } from '../core/messages.js';
import { compact, joined, NONE } from '../core/objects.js';
import type { Path } from '../core/paths.js';
import { closest } from '../dom/nodes.js';
import { type Control, controlOf } from './control.js';
import { FieldMarks } from './field-marks.js';
import { FieldValue } from './field-value.js';
import { FieldVerdict } from './field-verdict.js';
import { FieldView } from './field-view.js';
import { MODIFIED } from './flags.js';
import type { Form } from './form.js';
import type { ControlsReading } from './group.js';
import { call } from './hooks.js';
import type { StateEntry } from './state.js';
import { describe } from './subject.js';
import type { Wrapper } from './wrapper.js';

function fieldsetNames(element: HTMLElement): readonly string[] {
  const fieldset = closest(element.parentElement, 'fieldset[name]') as HTMLFieldSetElement | null;
  return fieldset ? [fieldset.name, ...fieldsetNames(fieldset)] : NONE;
}

/**
 * The controls that share one name. This class knows their markup, and each of its four parts has one further job:
 * `value`, `marks`, `verdict` and `view`.
 *
 * Two kinds of field are special. A form's `root` has the name `''` and no controls, and holds the form's own errors.
 * Where the controls of one name are judged one by one, as three `tags[]` are, each has a field of its own: a box.
 */
export class Field {
  readonly form: Form;
  /** For a box: the field of the whole list. */
  readonly whole: Field | undefined;
  readonly value = new FieldValue(this);
  readonly marks = new FieldMarks(this);
  readonly verdict = new FieldVerdict(this);
  readonly view = new FieldView(this);
  name = '';
  /** In document order. */
  controls: readonly Control[] = NONE;
  boxes: readonly Field[] = NONE;
  wrappers: readonly Wrapper[] = NONE;
  /** The wrapper whose settings count. */
  wrapper: Wrapper | undefined;
  groups: readonly string[] = NONE;
  conversion = NO_CONVERSION;
  /** The field's place in the values. It has none if its controls have no name, or if another field has that place. */
  path: Path | undefined;
  /** `path` as one text. */
  key = '';
  /** What was last written of the field into the state. */
  entry: StateEntry | undefined;
  #subject: Subject | undefined;
  #reported?: Set<string>;

  constructor(form: Form, whole?: Field) {
    this.form = form;
    this.whole = whole;
  }

  /** The controls without the hidden inputs, unless there is nothing else. */
  get visible(): readonly Control[] {
    return visibleControls(this.controls);
  }

  /** Outside a `<v-form>`, a control with no wrapper is not ours to check or write. It is read for the rules of others. */
  get isReadOnly(): boolean {
    return !this.form.host && !this.wrappers.length && !this.boxes.length;
  }

  /** The control at fault, or else the one that the user would go to. */
  get mainControl(): Control | undefined {
    const enabled = this.visible.filter((control) => !control.disabled);
    const isAtFault = (control: Control): boolean =>
      isToggle(control) ? control.type === 'radio' && control.checked : htmlFailures('', [control]).length > 0;
    return (enabled.length > 1 ? enabled.find(isAtFault) : undefined) ?? enabled[0];
  }

  /** What messages need to know of the field: its label, its language and its own wording. */
  get subject(): Subject {
    const subject = (this.#subject ??= describe(this));
    subject.value = this.reading.value;
    return subject;
  }

  /** Short for `value.reading`. */
  get reading(): ControlsReading {
    return this.value.reading;
  }

  /** The `$` flags of the field's state. */
  get bits(): number {
    return this.verdict.status | this.marks.bits | (this.value.isModified ? MODIFIED : 0);
  }

  /** Reads the field's markup again. */
  refresh(): void {
    if (this.whole) return this.whole.refresh();
    if (!this.form.has(this)) return;
    const { visible, name } = this;
    const hasAutoMessages = this.form.view.autoMessages !== undefined;
    const hadBoxes = this.boxes.length > 0;
    const hasBoxes = visible.length > 0 && isJudgedByBox(name, visible, { hasAutoMessages, wasSo: hadBoxes });
    if (hasBoxes || hadBoxes) this.#setBoxes(hasBoxes ? visible : NONE);
    this.#readMarkup();
    for (const box of this.boxes) box.#readMarkup();
  }

  #setBoxes(controls: readonly Control[]): void {
    const before = new Map(this.boxes.map((box) => [box.controls[0]!, box]));
    for (const control of this.controls) control.box = this;
    if (!before.size) this.view.clear();
    this.boxes = controls.map((control) => {
      const box = (control.box = before.get(control) ?? new Field(this.form, this));
      // Controls that were judged together until now keep the marks that they had together.
      if (!this.boxes.length) box.inherit(this);
      if (!before.delete(control)) box.marks.added();
      box.name = this.name;
      box.controls = [control];
      return box;
    });
    for (const box of before.values()) this.form.drop(box);
    for (const { wrapper } of this.controls) wrapper?.findField();
  }

  #readMarkup(): void {
    const { controls, visible } = this;
    const inUse = controlsInUse(controls);
    this.wrappers = this.boxes.length
      ? NONE
      : compact(controls.flatMap((each) => (each.wrapper?.control === each ? each.wrapper : NONE)));
    this.wrapper = this.wrappers.find(
      (wrapper) => inUse === controls || inUse.some((each) => each.wrapper === wrapper),
    );
    const groups = visible.flatMap(({ element, wrapper }) =>
      joined(wrapper?.element.group?.match(/\S+/g) ?? NONE, fieldsetNames(element)),
    );
    this.groups = compact(groups.length > 1 ? [...new Set(groups)] : groups);
    this.#subject = undefined;
    this.verdict.markupChanged();
    for (const pattern of this.boxes.length ? NONE : ignoredPatterns(controls))
      this.explain((texts) => texts.ignoredPattern(pattern));
    call('refresh', this);
    this.view.invalidate();
    this.reread();
  }

  /** Sets how the text of the controls becomes a value, and a value text. */
  convertBy(conversion: Conversion): void {
    if (this.value.isUnshown && conversion !== this.conversion) this.choicesChanged();
    this.conversion = conversion;
  }

  /** Takes over the marks and the default of a field that has left. A box takes over the marks of its whole. */
  inherit(former: Field): void {
    this.marks.inherit(former.marks);
    if (!this.whole) this.value.default = former.value.default;
  }

  /** Names a mistake of the author's in the console, once. */
  report(cause: unknown): void {
    const message = this === this.form.root ? String(cause) : aboutField(this.name, cause);
    if (this.#reported?.has(message)) return;
    (this.#reported ??= new Set()).add(message);
    report(message);
  }

  /** As `report`, with one of the kernel's own texts. */
  explain(pick: (texts: Explanations) => string): void {
    call('explain', (texts) => this.report(pick(texts)));
  }

  // Asking for work in the next batch. Each of these includes those below it.

  /** The field has gained or lost controls or options, so its controls may no longer show its value. */
  choicesChanged(): void {
    if (this.value.isRead) this.form.values.reshow(this);
    this.reread();
  }

  /** The controls may hold something new, or break other constraints. */
  reread(): void {
    this.value.needsReading = true;
    this.recheck();
  }

  /** The value stands, but the verdict may not. */
  recheck(): void {
    this.form.queue(this.form.stale, this);
  }

  /** The verdict stands, but the marks or what the page shows may not. */
  redraw(): void {
    this.form.queue(this.form.unrendered, this);
    this.whole?.redraw();
  }
}

export function fieldOf(element: Element | null | undefined): Field | undefined {
  return controlOf(element)?.field;
}
