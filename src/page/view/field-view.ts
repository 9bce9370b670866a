import type { Control } from '../../controls/control.js';
import { isHeld } from '../../controls/kinds/held.js';
import { labelElementOf, legendOf } from '../../core/labels.js';
import { NONE } from '../../core/objects.js';
import type { StateName } from '../../core/types.js';
import type { FieldStatus, FieldView } from '../../model/field-source.js';
import { domMarkup } from '../dom-markup.js';
import type { FieldElements } from '../field-elements.js';
import { prepareAnnouncer } from './announcer.js';
import type { Related } from './aria.js';
import { classesFor, setClasses, statesOf } from './classes.js';
import { FieldAria } from './field-aria.js';
import { FieldMessages, type MessagesForm } from './field-messages.js';
import { focusWith } from './focus.js';
import { keepBoxesOnLeaving } from './kept-boxes.js';
import { isShown } from './messages-view.js';
import { setNativeValidity } from './native-validity.js';
import { noteLeftForFirefox, quietenForFirefox, renewIfWaiting } from './reader-quirks.js';
import type { ListedField } from './summary-view.js';

/** What a field's view needs from that of its form. */
export interface ViewForm extends MessagesForm {
  /** A plain form is being submitted, and a pending field may pass the browser's check to wait at ours. */
  readonly passesPending: boolean;
  fieldRendered(view: PageFieldView): void;
  fieldCleared(view: PageFieldView): void;
}

const UNRELATED: Related = { controls: NONE, messages: NONE };

/** What the page shows of one field: messages, classes and ARIA. */
export class PageFieldView implements FieldView, ListedField {
  readonly messages: FieldMessages;
  readonly #elements: FieldElements;
  readonly #form: ViewForm;
  readonly #aria = new FieldAria();
  #status?: FieldStatus;
  #showsError = false;
  /** What the classes and ARIA were last made from. Unset when the markup has changed. */
  #states?: readonly StateName[];
  #errorKeys = '';
  #isRequired = false;

  constructor(elements: FieldElements, form: ViewForm) {
    this.#elements = elements;
    this.#form = form;
    this.messages = new FieldMessages(elements, form);
  }

  /** The field as it was last rendered. */
  get status(): FieldStatus | undefined {
    return this.#status;
  }

  get showsError(): boolean {
    return this.#showsError;
  }

  /** The controls that the user can see. */
  get controls(): readonly Control[] {
    return this.#elements.controls.visible;
  }

  get widget(): HTMLElement | undefined {
    return this.#elements.mainControl?.widget;
  }

  /** The markup has changed. */
  invalidate(): void {
    this.#states = undefined;
    this.messages.invalidate();
  }

  setValidity(field: FieldStatus): void {
    const elements = this.#elements;
    if (!elements.isReadOnly && !elements.hasBoxes) setNativeValidity(field, elements, this.#form);
  }

  announce({ state }: FieldStatus, isValid: boolean | undefined): void {
    for (const { view } of this.#elements.wrappers) {
      if (isValid !== undefined) view.announce(isValid, state);
      view.announceChange(state!);
    }
  }

  render(field: FieldStatus): void {
    const elements = this.#elements;
    if (elements.isReadOnly || elements.hasBoxes) return this.#status && this.clear();
    const { messages } = this;
    this.#status = field;
    if (messages.render(field)) this.#states = undefined;
    this.#showsError = messages.views.length
      ? messages.showsError
      : field.display!.failures.length > 0 && isShown(field, this.#form.show);
    if (elements.controls.members.length) this.#renderControls(field);
    for (const { view } of elements.wrappers)
      view.setShownError(this.#showsError ? field.display!.failures[0]?.text : undefined);
    this.#form.fieldRendered(this);
  }

  #renderControls(field: FieldStatus): void {
    const { failures, isRequired } = field;
    const states = statesOf(field.publishedBits, this);
    const errorKeys =
      failures.length > 1 ? [...new Set(failures.map(({ key }) => key))].join(' ') : (failures[0]?.key ?? '');
    const isSame = states === this.#states && errorKeys === this.#errorKeys && isRequired === this.#isRequired;
    if (isSame) return;
    // The control behind the widget marks it.
    if (this.#elements.isInWidget) return this.#aria.relate(UNRELATED);
    if (!this.#states) this.#relate();
    this.#states = states;
    this.#errorKeys = errorKeys;
    this.#isRequired = isRequired;

    const classes = classesFor(states, errorKeys);
    for (const { element, standIn } of this.#elements.controls.members) {
      if (!isHeld(element)) setClasses(element, classes.input);
      if (standIn) setClasses(standIn.element, classes.input);
    }
    for (const { view } of this.#elements.wrappers) view.render(states, classes.validate);
    this.#renderAria(field);
  }

  #relate(): void {
    const wrapper = this.#elements.wrapper?.element;
    const messages = this.messages.views.map(({ element }) => element);
    this.#aria.relate({ controls: this.controls, messages, autoLabelIn: wrapper?.autoLabel ? wrapper : undefined });
  }

  #renderAria({ failures, isPending, isRequired, isDisabled, isFocused }: FieldStatus): void {
    const isNativelyInvalid = failures.length > 0 || isPending;
    const state = {
      showsError: this.#showsError,
      errorKeys: this.#errorKeys,
      isNativelyInvalid,
      isMissing: !!failures[0]?.missing,
      isRequired,
      isDisabled,
      isFocused,
    };
    this.#aria.render(state, this.#elements.controls.members);
  }

  /** The focus is coming to one of its elements, or has come. */
  entering(element: Element): void {
    if (!this.#status) return;
    prepareAnnouncer(element);
    renewIfWaiting(element);
    quietenForFirefox(element);
  }

  /** The focus is leaving one of its elements. */
  leaving(element: Element): void {
    noteLeftForFirefox(element);
    const messages = this.messages.views.map((view) => view.element);
    keepBoxesOnLeaving(this.widget, messages);
  }

  setSubmitting(isSubmitting: boolean): void {
    for (const { view } of this.#elements.wrappers) view.setSubmitting(isSubmitting);
  }

  /** The field is gone, or has another name. */
  clear(): void {
    this.#status = this.#states = undefined;
    this.#showsError = false;
    this.messages.clear();
    this.#aria.relate(UNRELATED);
    this.#form.fieldCleared(this);
  }

  /** Returns whether it could take the focus. */
  focus(): boolean {
    const control = this.#elements.mainControl;
    const widget = control?.widget;
    if (!widget) return false;
    const legend = this.controls.length > 1 ? legendOf(domMarkup, widget) : undefined;
    const label = legend ?? labelElementOf(domMarkup, control.element) ?? labelElementOf(domMarkup, widget);
    const messages = this.messages.views.find(({ isShowing }) => isShowing);
    return focusWith(widget, [messages?.element, label]);
  }

  /** Shows its message in the browser's own bubble. Returns `false` if there is nothing to point that at. */
  showBubble(): boolean {
    const control = this.#elements.mainControl;
    const internals = this.#elements.wrapper?.view.internals;
    const element = control?.standIn || isHeld(control?.element) ? undefined : control?.element;
    if (element?.willValidate !== false && element?.reportValidity) element.reportValidity();
    else if (internals) internals.reportValidity();
    else return false;
    return true;
  }
}
