import { ControlGroup } from '../controls/control-group.js';
import type { Control } from '../controls/control.js';
import { constraintFailures } from '../core/constraints.js';
import { isToggle } from '../core/field-value.js';
import { compact, NONE } from '../core/objects.js';
import type { MessagesView } from './view/messages-view.js';
import { wrapperOf, type Wrapper } from './wrapper.js';

export interface ElementsForm {
  /** It has a `<v-form>`. */
  readonly hasHost: boolean;
  /** The `<v-field-messages>` that have this `name`. */
  messagesNamed(name: string): readonly MessagesView[] | undefined;
}

/** The elements that make up one field: its controls, its wrappers and its messages. */
export class FieldElements {
  readonly controls = new ControlGroup();
  readonly #form: ElementsForm;
  #wrappers?: readonly Wrapper[];

  constructor(form: ElementsForm) {
    this.#form = form;
  }

  /** The markup has changed. */
  invalidate(): void {
    this.#wrappers = undefined;
  }

  get wrappers(): readonly Wrapper[] {
    if (this.#wrappers) return this.#wrappers;
    const wrappers: Wrapper[] = [];
    for (const control of this.controls.members) {
      const wrapper = wrapperOf(control.wrapper);
      if (wrapper?.control === control) wrappers.push(wrapper);
    }
    return (this.#wrappers = compact(wrappers));
  }

  /** The wrapper whose settings count. */
  get wrapper(): Wrapper | undefined {
    return this.wrappers[0];
  }

  get messages(): readonly MessagesView[] {
    const { wrappers } = this;
    const named = this.#form.messagesNamed(this.controls.name);
    return !named && wrappers.length === 1
      ? wrappers[0]!.messages
      : [...wrappers.flatMap(({ messages }) => messages), ...(named ?? NONE)];
  }

  /** Outside a `<v-form>`, a control that is not wrapped is only read, for the rules of others. */
  get isReadOnly(): boolean {
    return !this.#form.hasHost && !this.wrappers.length;
  }

  /** The control at fault, or else the one that the user would go to. */
  get mainControl(): Control | undefined {
    const { members, visible } = this.controls;
    if (members.length === 1) return members[0]!.disabled ? undefined : members[0];
    const enabled = visible.filter((control) => !control.disabled);
    const isAtFault = (control: Control): boolean =>
      isToggle(control) ? control.type === 'radio' && control.checked : constraintFailures('', [control]).length > 0;
    return (enabled.length > 1 ? enabled.find(isAtFault) : undefined) ?? enabled[0];
  }
}
