import { constraintFailures } from '../../core/constraints.js';
import { mainControls, readField, type Reading } from '../../core/field-value.js';
import type { Subject } from '../../core/messages.js';
import { firstOf, isEmpty, NONE, same } from '../../core/objects.js';
import type { Failure, Rules } from '../../core/types.js';
import { widgetOf } from '../../dom/aria.js';
import type { Control, ControlOwner } from '../../dom/control.js';
import { focusWithCaption } from '../../dom/focus.js';
import { labelElementOf, legendOf } from '../../dom/labels.js';
import { isWriting, writeControls } from '../../dom/write-controls.js';
import { Field, type FieldSettings } from '../../form/field.js';
import { messagesSelector } from './directory.js';
import { FieldView } from './field-view.js';
import { culpritOf, mirrorVerdict } from './native-validity.js';
import type { Outlet } from './outlet.js';
import type { PageForm } from './page-form.js';
import { describe, survey, type Surroundings } from './surroundings.js';
import type { Wrapping } from './wrapping.js';

/** Members of a control that bear on its value, as opposed to its name or its constraints. */
const VALUE_MEMBER = /^(value|checked|selected|option|files|set|step)/;

/** A field of a real page: its controls, its wrapper and its messages. */
export class PageField extends Field implements ControlOwner {
  declare readonly form: PageForm;
  /** In document order. */
  controls: readonly Control[] = NONE;
  named = false;
  readonly view = new FieldView(this);
  #surroundings?: Surroundings;
  /** A value that the controls could not take yet: an option may still be loading. */
  #owedValue?: { value: unknown };
  #rendering?: Promise<unknown>;

  get #around(): Surroundings {
    return (this.#surroundings ??= survey(this));
  }

  /** Its markup has changed. */
  refresh(): void {
    this.#surroundings = undefined;
    this.view.invalidate();
    this.form.reread(this);
  }

  get wrappings(): readonly Wrapping[] {
    return this.#around.wrappings;
  }

  get outlets(): readonly Outlet[] {
    const { wrappings } = this;
    const named = this.form.outlets.get(this.name);
    return !named && wrappings.length === 1
      ? wrappings[0]!.outlets
      : [...wrappings.flatMap(({ outlets }) => outlets), ...(named ?? NONE)];
  }

  /** Outside a `<v-form>`, a control that is not wrapped is only read, for the rules of others. */
  get #isTended(): boolean {
    return !!this.form.host || this.wrappings.length > 0;
  }

  get settings(): FieldSettings {
    return this.wrappings[0]?.element ?? {};
  }

  get groups(): readonly string[] {
    return this.#around.groups;
  }

  get control(): HTMLElement | undefined {
    return mainControls(this.controls)[0]?.element;
  }

  get subject(): Subject {
    const subject = (this.#around.subject ??= describe(this));
    subject.value = this.value;
    return subject;
  }

  read(): Reading {
    return this.controls.length ? readField(this.name, this.controls) : { value: null, blank: true, disabled: false };
  }

  override get reportedValue(): unknown {
    const whenEmpty = this.wrappings[0]?.whenEmpty;
    return whenEmpty && isEmpty(this.value) ? whenEmpty.value : this.value;
  }

  write(value: unknown): void {
    if (!this.controls.length || !this.#isTended) return;
    // After a native reset the controls have changed, but nothing has told their bindings.
    const isUnannounced = this.value !== undefined && !same(this.read().value, this.value);
    const whenEmpty = this.wrappings[0]?.whenEmpty;
    writeControls(this.name, this.controls, whenEmpty && same(value, whenEmpty.value) ? null : value, isUnannounced);
    this.#owedValue = this.disabled || same(this.read().value, value) ? undefined : { value };
    this.form.reread(this);
  }

  /** It has gained controls or options. */
  onGrowth(): void {
    if (this.#owedValue) this.write(this.#owedValue.value);
  }

  override edit(): void {
    this.#owedValue = undefined;
    super.edit();
  }

  onControlChange(control: Control, property?: string): void {
    const { form } = this;
    if (isWriting() && !control.native) return form.reread(this);
    if (property && !VALUE_MEMBER.test(property)) return form.members.touch(control.element);
    if (property && property !== 'setCustomValidity') {
      control.scripted = true;
      this.#owedValue = undefined;
      // Not a host's render that only writes back what was there.
      const isNew = (): boolean => !same(this.read().value, this.value);
      if (form.reset.isOver && isNew()) form.reset.spared.add(this);
      // A widget sets its hidden input by script, on the user's behalf.
      if (this.focused && control.type === 'hidden' && isNew()) this.edit();
    }
    form.reread(this);
    // At once, so that the next line of the script finds native validity right. Options are set by the hundred.
    if (property !== 'option' && control.native) form.syncField(this);
  }

  protected ownRules(): Rules {
    const { wrappings, attributeRules } = this.#around;
    const wrapper = wrappings[0]?.element;
    return (
      (wrapper?.rules || wrapper?.custom || attributeRules.length > 0) &&
      this.#isTended && [wrapper?.rules, wrapper?.custom, attributeRules]
    );
  }

  protected constraints(): readonly Failure[] {
    if (!this.#isTended) return NONE;
    const failures = constraintFailures(this.name, this.controls);
    const addCustom = ({ pageMessage }: Control | Wrapping): unknown =>
      pageMessage && failures.push({ key: 'custom', literal: pageMessage });
    this.controls.forEach(addCustom);
    this.wrappings.forEach(addCustom);
    return failures;
  }

  protected markupMessage(failure: Failure, usual: string): string | undefined {
    return firstOf(this.outlets, (outlet) => outlet.slotText(failure, usual));
  }

  override get undecided(): boolean {
    return super.undecided || !!this.#rendering;
  }

  get #controlRendering(): Promise<unknown> | undefined {
    return firstOf(this.controls, (control) => control.rendering);
  }

  override check(): void {
    if (this.#rendering) return;
    const rendering = this.#controlRendering;
    if (!rendering) return super.check();
    // The last verdict stands meanwhile, so that its message does not blink.
    const carryOn = (): void => {
      this.#rendering = undefined;
      for (const control of this.controls) control.watch();
      this.form.reread(this);
    };
    this.form.waitFor((this.#rendering = rendering.then(carryOn, carryOn)));
  }

  mirror(): void {
    if (!this.#isTended) return;
    mirrorVerdict(this);
    // A message makes a custom element render, after which it may report something else.
    if (!this.#rendering && this.#controlRendering) this.form.recheck(this);
  }

  /** Shows `display` and the flags, as last published. */
  render(): void {
    if (this.#isTended) this.view.render(this.entry!.bits);
  }

  announce(valid: boolean): void {
    for (const wrapping of this.wrappings) wrapping.announce(valid);
  }

  get widget(): HTMLElement | undefined {
    const control = culpritOf(this);
    return control && widgetOf(control);
  }

  /** Returns whether it could take the focus. */
  focus(): boolean {
    const { widget, controls } = this;
    return (
      !!widget &&
      focusWithCaption(
        widget,
        (controls.length > 1 ? legendOf(widget) : undefined) ?? labelElementOf(widget, messagesSelector()),
      )
    );
  }

  /** Shows its message in the browser's own bubble. */
  showBubble(): void {
    const element = culpritOf(this)?.element;
    if (element?.willValidate !== false && element?.reportValidity) element.reportValidity();
    else this.wrappings[0]?.internals.reportValidity();
  }
}
