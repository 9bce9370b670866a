import { ControlGroup } from '../controls/control-group.js';
import type { Control } from '../controls/control.js';
import { controlBehind } from '../controls/stand-ins.js';
import { constraintFailures, withOtherConversion } from '../core/constraints.js';
import { isToggle } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import type { MessagesView } from './view/messages-view.js';
import { type Wrapper, wrapperOf } from './wrapper.js';

export interface ElementsForm {
  /** It has a `<v-form>`. */
  readonly hasHost: boolean;
  /** The `<v-field-messages>` that have this `name`. */
  messagesNamed(name: string): readonly MessagesView[] | undefined;
  /** Those whose `name` is a spelling of this path. */
  messagesAbout(key: string): readonly MessagesView[];
}

/** The elements that make up one field: its controls, its wrappers and its messages. */
export class FieldElements {
  readonly controls = new ControlGroup();
  readonly #form: ElementsForm;
  /** For a box: those of the field that it is one of. */
  readonly #whole?: FieldElements;
  #wrappers: readonly Wrapper[] = NONE;
  /** Those around a control that is in use. The others only mirror the field. */
  #wrappersInUse: readonly Wrapper[] = NONE;
  #isReadOnly: boolean;
  #hasBoxes = false;
  #mixesConversions?: boolean;

  constructor(form: ElementsForm, whole?: FieldElements) {
    this.#form = form;
    this.#whole = whole;
    this.#isReadOnly = !form.hasHost;
  }

  get name(): string {
    return (this.#whole ?? this).controls.name;
  }

  /** Its controls are judged one by one, so wrappers, rules and messages are those of its boxes. */
  get hasBoxes(): boolean {
    return this.#hasBoxes;
  }

  /** Its controls differ in `data-vf-as`, so a box cannot tell alone whether its text converts. */
  get mixesConversions(): boolean {
    return (this.#mixesConversions ??= withOtherConversion(this.controls.members).length > 0);
  }

  /** The markup has changed. */
  invalidate({ hasBoxes }: { hasBoxes: boolean }): void {
    this.#hasBoxes = hasBoxes;
    this.#mixesConversions = undefined;
    this.#wrappers = NONE;
    for (const control of hasBoxes ? NONE : this.controls.members) {
      const wrapper = wrapperOf(control.wrapper);
      if (wrapper?.control === control) this.#wrappers = this.#wrappers.concat(wrapper);
    }
    const { inUse, members } = this.controls;
    this.#wrappersInUse =
      inUse.length === members.length
        ? this.#wrappers
        : this.#wrappers.filter(({ element }) => inUse.some(({ wrapper }) => wrapper === element));
    this.#isReadOnly = !hasBoxes && !this.#wrappers.length && !this.#form.hasHost;
  }

  get wrappers(): readonly Wrapper[] {
    return this.#wrappers;
  }

  /** The wrapper whose settings count. */
  get wrapper(): Wrapper | undefined {
    return this.#wrappersInUse[0];
  }

  /** The messages that the author has given to this field. */
  get messages(): readonly MessagesView[] {
    if (this.#hasBoxes) return NONE;
    const wrappers = this.#wrappersInUse;
    const named = this.#form.messagesNamed(this.name);
    return !named && wrappers.length === 1
      ? wrappers[0]!.messages
      : [...wrappers.flatMap(({ messages }) => messages), ...(named ?? NONE)];
  }

  /** Those that name the list that an error of the form is about. */
  messagesFor({ about }: Failure): readonly MessagesView[] {
    return about ? this.#form.messagesAbout(about) : NONE;
  }

  /** Those of a wrapper that is around it but is for another field, as around a day, a month and a year. */
  get sharedMessages(): readonly MessagesView[] {
    return (!this.#hasBoxes && wrapperOf(this.controls.inUse[0]?.wrapper)?.messages) || NONE;
  }

  /** Outside a `<v-form>`, a control that is not wrapped is only read, for the rules of others. */
  get isReadOnly(): boolean {
    return this.#isReadOnly;
  }

  /** It has no name, and is a part of another control's widget, as a search box is. */
  get isInWidget(): boolean {
    const control = this.controls.members[0];
    const owner = control && !control.name ? controlBehind(control.element) : undefined;
    return !!owner && owner !== control;
  }

  /** The control at fault, or else the one that the user would go to. */
  get mainControl(): Control | undefined {
    const { members } = this.controls;
    if (members.length === 1) return members[0]!.disabled ? undefined : members[0];
    const enabled = this.controls.visible.filter((control) => !control.disabled);
    const isAtFault = (control: Control): boolean =>
      isToggle(control) ? control.type === 'radio' && control.checked : constraintFailures('', [control]).length > 0;
    return (enabled.length > 1 ? enabled.find(isAtFault) : undefined) ?? enabled[0];
  }
}
