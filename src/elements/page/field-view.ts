import { isToggle, mainControls } from '../../core/field-value.js';
import { compact, NONE } from '../../core/objects.js';
import type { StateName } from '../../core/types.js';
import { canBeRequired, widgetOf, wire, type Marked } from '../../dom/aria.js';
import { classesFor, setClasses } from '../../dom/classes.js';
import type { Control } from '../../dom/control.js';
import { authored, mark } from '../../dom/marks.js';
import { messagesSelector, wrappings } from './directory.js';
import { statesOf } from './looks.js';
import { isShown } from './outlet.js';
import type { PageField } from './page-field.js';

/** What the page shows of one field: messages, classes and ARIA. */
export class FieldView {
  showsError = false;
  /** The error is in a `<v-field-messages>`, and not only in a class. */
  showsMessage = false;
  readonly #field: PageField;
  #wiring: readonly Marked[] = NONE;
  #widgets: readonly HTMLElement[] = NONE;
  /** What the classes and ARIA were last made from. Unset when the markup has changed. */
  #states?: readonly StateName[];
  #errorKeys = '';
  #required = false;

  constructor(field: PageField) {
    this.#field = field;
  }

  invalidate(): void {
    this.#states = undefined;
  }

  render(bits: number): void {
    const field = this.#field;
    const { outlets, failures } = field;
    this.showsMessage = false;
    for (const outlet of outlets) if (outlet.render(field)) this.showsMessage = true;
    this.#setShowsError(outlets.length ? this.showsMessage : field.display!.failures.length > 0 && isShown(field));
    if (!field.controls.length) return;

    const states = statesOf(bits, this.showsError);
    const errorKeys =
      failures.length > 1 ? [...new Set(failures.map(({ key }) => key))].join(' ') : (failures[0]?.key ?? '');
    const { required } = field;
    if (states === this.#states && errorKeys === this.#errorKeys && required === this.#required) return;
    if (!this.#states) this.#rewire();
    this.#states = states;
    this.#errorKeys = errorKeys;
    this.#required = required;

    const classes = classesFor(states, errorKeys);
    field.controls.forEach(({ element }) => setClasses(element, classes.input));
    field.wrappings.forEach((wrapping) => wrapping.render(states, classes.validate));
    this.#renderAria();
  }

  #setShowsError(shows: boolean): void {
    this.#field.form.errorsShowing += +shows - +this.showsError;
    this.showsError = shows;
  }

  #rewire(): void {
    const field = this.#field;
    const controls = mainControls(field.controls);
    const wrapper = field.wrappings[0]?.element;
    const messages = field.outlets.map(({ element }) => element);
    // A text box in front of a hidden input speaks for that one.
    const isLent = (control: Control): boolean =>
      !wrapper && wrappings.of(control.wrapper)?.field?.widget === control.element;
    const widgets = controls.map((control) => !isLent(control) && widgetOf(control)).filter((widget) => !!widget);
    this.#replace(
      wire({
        controls,
        messages,
        messagesSelector: messagesSelector(),
        autoLabelIn: wrapper?.autoLabel ? wrapper : undefined,
      }),
      widgets,
    );
  }

  #replace(wiring: readonly Marked[], widgets: readonly HTMLElement[]): void {
    for (const [element, name] of this.#wiring)
      if (!wiring.some((made) => made[0] === element && made[1] === name)) mark(element, name, null);
    for (const widget of this.#widgets)
      if (!widgets.includes(widget)) for (const name of ['aria-invalid', 'aria-required']) mark(widget, name, null);
    this.#wiring = compact(wiring);
    this.#widgets = compact(widgets);
  }

  #renderAria(): void {
    const { controls, required, disabled } = this.#field;
    const widgets = this.#widgets;
    // On each box of a group, it would say that each must be ticked.
    const isBoxGroup = widgets.length > 1 && controls.some(({ type }) => type === 'checkbox');
    const byAttribute = controls.some((control) => control.attribute('required') !== null);
    for (const widget of widgets) {
      const isRequired =
        required || (byAttribute && (widgets.length < 2 || isToggle(controls[0]!) || widget.hasAttribute('required')));
      const shouldSay =
        isRequired && !disabled && !isBoxGroup && canBeRequired(widget) && authored(widget, 'aria-required') === null;
      mark(widget, 'aria-required', shouldSay ? 'true' : null);
      mark(widget, 'aria-invalid', this.showsError ? 'true' : null);
    }
  }

  clear(): void {
    this.#setShowsError(false);
    this.#replace(NONE, NONE);
    this.invalidate();
  }
}
