import { type Control, type ControlChange, type ControlListener, controlOf } from '../controls/control.js';
import { updateStandIn } from '../controls/stand-ins.js';
import { aboutField, quote } from '../core/errors.js';
import { isJudgedByBox } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import { WIDGET_ATTRIBUTE } from '../core/widgets.js';
import type { Field } from '../model/field.js';
import type { FieldParts } from '../model/form-page.js';
import { domMarkup } from './dom-markup.js';
import { type ElementsForm, FieldElements } from './field-elements.js';
import { FieldReader, type ReaderForm } from './input/field-reader.js';
import { PageFieldView, type ViewForm } from './view/field-view.js';
import { type Wrapper, wrapperOf } from './wrapper.js';

/** What a field needs from the form that it is in. */
export interface FieldForm extends ElementsForm, ReaderForm {
  readonly view: ViewForm;
  readonly hasAutoMessages: boolean;
  createField(parts: FieldParts): Field;
  controlChanged(field: PageField, control: Control, change: ControlChange): void;
  /** Another form wants the element. Returns whether this one has let go of it. */
  release(element: HTMLElement): boolean;
}

/** Joins one field of the model to its elements: `reader` leads from them to it, and `view` back. */
export class PageField implements ControlListener {
  readonly elements: FieldElements;
  readonly view: PageFieldView;
  readonly model: Field;
  readonly #reader: FieldReader;
  /** A field for each control, if they are judged one by one. */
  #boxes?: Map<Control, PageField>;

  constructor(
    readonly form: FieldForm,
    readonly whole?: PageField,
  ) {
    this.elements = new FieldElements(form, whole?.elements);
    this.#reader = new FieldReader(this.elements, form, this);
    this.view = new PageFieldView(this.elements, form.view);
    this.model = form.createField({ source: this.#reader, view: this.view });
  }

  get name(): string {
    return this.elements.name;
  }

  get controls(): readonly Control[] {
    return this.elements.controls.members;
  }

  get publishedMessages(): readonly string[] {
    const { state } = this.model;
    return state ? [...Object.values(state.$messages), ...Object.values(state.$warnings)] : NONE;
  }

  /** What judges and marks this control: its box, or else this field. */
  boxFor(control: Control | undefined): PageField {
    return (control && this.#boxes?.get(control)) ?? this;
  }

  /** Its markup has changed. */
  refresh(): void {
    if (this.whole) return this.whole.refresh();
    const { members, visible } = this.elements.controls;
    for (const control of members) {
      if (visible.includes(control)) this.findWidget(control);
      else control.useStandIn(undefined);
    }
    const { hasAutoMessages } = this.form;
    const hasBoxes = visible.length > 0 && isJudgedByBox(this.name, visible, { hasAutoMessages, wasSo: !!this.#boxes });
    this.#invalidate({ hasBoxes });
    if (hasBoxes || this.#boxes) this.#setBoxes(hasBoxes ? visible : NONE);
  }

  #invalidate(shape: { hasBoxes: boolean }): void {
    this.elements.invalidate(shape);
    this.#reader.invalidate();
    this.view.invalidate();
    this.model.reread();
  }

  #setBoxes(controls: readonly Control[]): void {
    const before = this.#boxes;
    const boxes = new Map(controls.map((control) => [control, before?.get(control) ?? new PageField(this.form, this)]));
    for (const [control, box] of before ?? []) if (!boxes.has(control)) box.view.clear();
    if (!before) this.view.clear();
    this.#boxes = boxes.size ? boxes : undefined;
    this.model.setBoxes(
      [...boxes.values()].map(({ model }) => model),
      this.name,
    );
    for (const [control, box] of boxes) {
      // Under the list's own name it would be read as a list of one.
      Object.assign(box.elements.controls, { name: this.name.replace(/\[\]$/, ''), members: [control] });
      box.#invalidate({ hasBoxes: false });
    }
    for (const control of this.controls) {
      const wrapper = wrapperOf(control.wrapper);
      wrapper?.listener.boxesChanged();
      // A control that is out of sight is no box, and its wrapper would go on blocking for an old error.
      if (boxes.size && !boxes.has(control) && wrapper?.control === control) wrapper.showNoField();
    }
  }

  /** It has left the form, or is about to get another name. */
  clear(): void {
    this.view.clear();
    for (const box of this.#boxes?.values() ?? NONE) box.view.clear();
  }

  /** Returns whether the control now has another widget. */
  findWidget(control: Control): boolean {
    try {
      const { failures, hasServerErrors } = this.model;
      return updateStandIn(domMarkup, control, { fails: failures.length > 0 && !hasServerErrors });
    } catch {
      this.reportMistake(`${WIDGET_ATTRIBUTE}=${quote(control.attribute(WIDGET_ATTRIBUTE))} is not a selector.`);
      return false;
    }
  }

  /** A widget may have come, or the control may be shown again, with no change that is observed. */
  checkWidgets(): void {
    if (this.elements.controls.visible.some((control) => this.findWidget(control))) this.refresh();
  }

  controlChanged(control: Control, change: ControlChange): void {
    this.form.controlChanged(this, control, change);
  }

  reportMistake(cause: unknown): void {
    this.model.reportOnce(aboutField(this.name, cause));
  }
}

export function fieldOf(element: Element | null | undefined): PageField | undefined {
  const listener = controlOf(element)?.listener;
  return listener instanceof PageField ? listener : undefined;
}

/** As `fieldOf`, but the box where the control has one. */
export function boxOf(element: Element | null | undefined): PageField | undefined {
  return fieldOf(element)?.boxFor(controlOf(element));
}

export function fieldOfWrapper(wrapper: Wrapper | undefined): PageField | undefined {
  return boxOf(wrapper?.control?.element);
}
