import type { Control } from '../../controls/control.js';
import { isToggle } from '../../core/field-value.js';
import { labelElementOf, legendOf } from '../../core/labels.js';
import { compact, NONE } from '../../core/objects.js';
import type { StateName } from '../../core/types.js';
import type { FieldStatus, FieldView } from '../../model/field-source.js';
import { authored, setOurs } from '../attributes.js';
import { domMarkup } from '../dom-markup.js';
import type { FieldElements } from '../field-elements.js';
import { wrapperOf } from '../wrapper.js';
import { canBeRequired, relate, type SetAttribute } from './aria.js';
import { classesFor, setClasses, statesOf } from './classes.js';
import { focusWithCaption } from './focus.js';
import { isShown } from './messages-view.js';
import { setNativeValidity } from './native-validity.js';
import type { ListedField } from './summary-view.js';

/** What a field's view needs from that of its form. */
export interface ViewForm {
  /** The form's `show`. */
  readonly show: string | undefined;
  /** A plain form is being submitted, and a pending field may pass the browser's check to wait at ours. */
  readonly passesPending: boolean;
  fieldRendered(view: ListedField): void;
  fieldCleared(view: ListedField): void;
}

/** What the page shows of one field: messages, classes and ARIA. */
export class PageFieldView implements FieldView, ListedField {
  readonly #elements: FieldElements;
  readonly #form: ViewForm;
  #status?: FieldStatus;
  #showsError = false;
  #showsMessage = false;
  #relations: readonly SetAttribute[] = NONE;
  #widgets: readonly HTMLElement[] = NONE;
  /** What the classes and ARIA were last made from. Unset when the markup has changed. */
  #states?: readonly StateName[];
  #errorKeys = '';
  #isRequired = false;

  constructor(elements: FieldElements, form: ViewForm) {
    this.#elements = elements;
    this.#form = form;
  }

  /** The field as it was last rendered. */
  get status(): FieldStatus | undefined {
    return this.#status;
  }

  get showsError(): boolean {
    return this.#showsError;
  }

  /** The error is in a `<v-field-messages>`, and not only in a class. */
  get showsMessage(): boolean {
    return this.#showsMessage;
  }

  get widget(): HTMLElement | undefined {
    return this.#elements.mainControl?.widget;
  }

  /** The markup has changed. */
  invalidate(): void {
    this.#states = undefined;
  }

  setValidity(field: FieldStatus): void {
    if (!this.#elements.isReadOnly) setNativeValidity(field, this.#elements, this.#form);
  }

  announce({ state }: FieldStatus, isValid: boolean): void {
    for (const { view } of this.#elements.wrappers) view.announce(isValid, state);
  }

  render(field: FieldStatus): void {
    if (this.#elements.isReadOnly) return;
    const { messages, controls } = this.#elements;
    const { show } = this.#form;
    this.#status = field;
    this.#showsMessage = false;
    for (const view of messages) if (view.render(field, show)) this.#showsMessage = true;
    this.#showsError = messages.length
      ? this.#showsMessage
      : field.display!.failures.length > 0 && isShown(field, show);
    if (controls.members.length) this.#renderControls(field);
    this.#form.fieldRendered(this);
  }

  #renderControls(field: FieldStatus): void {
    const { failures, isRequired } = field;
    const states = statesOf(field.publishedBits, this);
    const errorKeys =
      failures.length > 1 ? [...new Set(failures.map(({ key }) => key))].join(' ') : (failures[0]?.key ?? '');
    if (states === this.#states && errorKeys === this.#errorKeys && isRequired === this.#isRequired) return;
    if (!this.#states) this.#relate();
    this.#states = states;
    this.#errorKeys = errorKeys;
    this.#isRequired = isRequired;

    const classes = classesFor(states, errorKeys);
    for (const { element } of this.#elements.controls.members) setClasses(element, classes.input);
    for (const { view } of this.#elements.wrappers) view.render(states, classes.validate);
    this.#renderAria(field);
  }

  #relate(): void {
    const controls = this.#elements.controls.visible;
    const wrapper = this.#elements.wrapper?.element;
    const messages = this.#elements.messages.map(({ element }) => element);
    // A text box in front of a hidden input speaks for that one.
    const isLent = (control: Control): boolean =>
      !wrapper && wrapperOf(control.wrapper)?.control?.widget === control.element;
    this.#replaceAttributes(
      relate({ controls, messages, autoLabelIn: wrapper?.autoLabel ? wrapper : undefined }),
      controls.map((control) => !isLent(control) && control.widget).filter((widget) => !!widget),
    );
  }

  #replaceAttributes(relations: readonly SetAttribute[], widgets: readonly HTMLElement[]): void {
    for (const [element, name] of this.#relations)
      if (!relations.some((made) => made[0] === element && made[1] === name)) setOurs(element, name, null);
    for (const widget of this.#widgets)
      if (!widgets.includes(widget)) for (const name of ['aria-invalid', 'aria-required']) setOurs(widget, name, null);
    this.#relations = compact(relations);
    this.#widgets = compact(widgets);
  }

  #renderAria({ isRequired: byRule, isDisabled }: FieldStatus): void {
    const controls = this.#elements.controls.members;
    const widgets = this.#widgets;
    // On each box of a group, it would say that each must be ticked.
    const isBoxGroup = widgets.length > 1 && controls.some(({ type }) => type === 'checkbox');
    const byAttribute = controls.some((control) => control.attribute('required') !== null);
    for (const widget of widgets) {
      const isRequired =
        byRule || (byAttribute && (widgets.length < 2 || isToggle(controls[0]!) || widget.hasAttribute('required')));
      const shouldSay =
        isRequired && !isDisabled && !isBoxGroup && canBeRequired(widget) && authored(widget, 'aria-required') === null;
      setOurs(widget, 'aria-required', shouldSay ? 'true' : null);
      setOurs(widget, 'aria-invalid', this.#showsError ? 'true' : null);
    }
  }

  setSubmitting(isSubmitting: boolean): void {
    for (const { view } of this.#elements.wrappers) view.setSubmitting(isSubmitting);
  }

  /** The field is gone, or has another name. */
  clear(): void {
    this.#showsError = false;
    this.#replaceAttributes(NONE, NONE);
    this.invalidate();
    this.#form.fieldCleared(this);
  }

  /** Returns whether it could take the focus. */
  focus(): boolean {
    const { widget } = this;
    if (!widget) return false;
    const legend = this.#elements.controls.members.length > 1 ? legendOf(domMarkup, widget) : undefined;
    return focusWithCaption(widget, legend ?? labelElementOf(domMarkup, widget));
  }

  /** Shows its message in the browser's own bubble. */
  showBubble(): void {
    const element = this.#elements.mainControl?.element;
    if (element?.willValidate !== false && element?.reportValidity) element.reportValidity();
    else this.#elements.wrapper?.view.internals.reportValidity();
  }
}
