/** What a field takes from its controls and from the markup around them. */
import type { ControlGroup } from '../../controls/control-group.js';
import type { Control } from '../../controls/control.js';
import { isHeld } from '../../controls/kinds/held.js';
import { closest, languageOf, windowOf } from '../../controls/nodes.js';
import { constraintFailures, listFailures, markupMistakes, takesAnyTicks } from '../../core/constraints.js';
import { isChoiceGroup, isLoneBox } from '../../core/field-value.js';
import { fieldAttribute } from '../../core/markup.js';
import { phrase, readMessages, type Subject } from '../../core/messages.js';
import { compact, firstOf, joined, NONE } from '../../core/objects.js';
import { rulesIn } from '../../core/rule-list.js';
import type { Failure, Messages, Rules } from '../../core/types.js';
import type { FieldSettings, FieldSource } from '../../model/field-source.js';
import type { AddOn } from '../add-ons.js';
import type { FieldElements } from '../field-elements.js';
import { wrapperOf } from '../wrapper.js';
import { EchoFilter, type EchoSource } from './echo-filter.js';
import { type LabelReader, readLabel } from './label-sources.js';

export interface ReaderForm {
  /** The `<v-form>`, or what stands for it. */
  readonly scope: HTMLElement;
  /** The rules that may be attributes of a control. */
  readonly ruleAttributes: readonly string[];
  readonly addOns: ReadonlySet<AddOn>;
  readonly hasAutoMessages: boolean;
}

export interface ReaderListener extends LabelReader, EchoSource {
  reportMistake(cause: unknown): void;
}

const PRESS = /^(click|(key|mouse|pointer)(down|up)|touchend)$/;
const NO_SETTINGS: FieldSettings = {};

const hasHint = ({ hint }: Failure): boolean => !!hint;

function fieldsetNames(element: HTMLElement): readonly string[] {
  const fieldset = closest(element.parentElement, 'fieldset[name]') as HTMLFieldSetElement | null;
  return fieldset ? [fieldset.name, ...fieldsetNames(fieldset)] : NONE;
}

/** Each part is worked out when it is first wanted, and again after the markup has changed. */
export class FieldReader implements FieldSource {
  readonly #elements: FieldElements;
  readonly #form: ReaderForm;
  readonly #listener: ReaderListener;
  readonly #label = new EchoFilter();
  #title?: EchoFilter;
  #groups?: readonly string[];
  #attributeRules?: readonly Rules[];
  #warn?: Rules;
  #subject?: Subject;
  /** Holds until the constraints are next read. */
  #takesAnyTicks?: boolean;
  #isSurveyed = false;

  constructor(elements: FieldElements, form: ReaderForm, listener: ReaderListener) {
    this.#elements = elements;
    this.#form = form;
    this.#listener = listener;
  }

  invalidate(): void {
    this.#groups = this.#attributeRules = this.#warn = this.#subject = undefined;
    this.#isSurveyed = false;
  }

  get controls(): ControlGroup {
    return this.#elements.controls;
  }

  get control(): HTMLElement | undefined {
    return this.controls.visible[0]?.element;
  }

  get isReadOnly(): boolean {
    return this.#elements.isReadOnly;
  }

  get isBeingOperated(): boolean {
    const widget = firstOf(this.controls.members, ({ standIn, element }) =>
      element.getAttribute('role') === 'combobox' ? element : standIn?.element,
    );
    // Still set in the microtasks that follow a listener, which is when a framework renders.
    const event = widget && windowOf(widget).event;
    return !!event?.isTrusted && PRESS.test(event.type);
  }

  get hasEnoughTicks(): boolean {
    const { members } = this.controls;
    this.#takesAnyTicks ??= takesAnyTicks(members);
    if (!this.#takesAnyTicks || members.some(({ pageMessage }) => pageMessage)) return false;
    return members.some((box) => box.checked && !box.disabled);
  }

  get whenEmpty(): { value: unknown } | undefined {
    return this.#elements.wrapper?.whenEmpty;
  }

  get settings(): FieldSettings {
    return this.#elements.wrapper?.element ?? NO_SETTINGS;
  }

  /** The controls whose attributes count. Those of a field with boxes count for each box. */
  get #marked(): readonly Control[] {
    return this.#elements.hasBoxes || this.isReadOnly ? NONE : this.controls.inUse;
  }

  get rules(): Rules {
    const wrapper = this.#elements.wrapper?.element;
    const byAttribute = (this.#attributeRules ??= compact(rulesIn(this.#form.ruleAttributes, this.#marked)));
    const hasRules = wrapper?.rules || wrapper?.custom || byAttribute.length > 0;
    return hasRules ? [wrapper?.rules, wrapper?.custom, byAttribute] : undefined;
  }

  get warn(): Rules {
    const ofWrapper = this.#elements.wrapper?.element.warn;
    const byAttribute = (this.#warn ??= fieldAttribute(this.#marked, 'data-vf-warn') ?? false);
    return ofWrapper && byAttribute ? [ofWrapper, byAttribute] : ofWrapper || byAttribute;
  }

  get groups(): readonly string[] {
    if (this.#groups) return this.#groups;
    const groups = this.controls.visible.flatMap(({ element, wrapper }) =>
      joined(wrapperOf(wrapper)?.element.group?.match(/\S+/g) ?? NONE, fieldsetNames(element)),
    );
    return (this.#groups = compact(groups.length > 1 ? [...new Set(groups)] : groups));
  }

  get subject(): Subject {
    return (this.#subject ??= this.#describe());
  }

  #describe(): Subject {
    const { visible, inUse } = this.controls;
    const first = visible[0];
    const wrapper = this.#elements.wrapper?.element;
    const control = first?.element;
    const widget = first?.widget ?? control;
    const locale = languageOf(widget ?? this.#form.scope);
    const isLabelLoose =
      wrapper?.autoLabel || (isHeld(wrapper) && !!wrapper!.querySelector(':scope > label:not([for])'));
    const autoLabelIn = isLabelLoose ? wrapper : undefined;
    const { hasAutoMessages } = this.#form;
    const labelled = control && {
      control,
      widget: widget!,
      isGroup: isChoiceGroup(visible),
      autoLabelIn,
      hasAutoMessages,
    };
    const written =
      (wrapper?.label || fieldAttribute(inUse, 'data-vf-label')) ??
      (labelled && readLabel(labelled, { reader: this.#listener, scope: this.#form.scope }));
    const label =
      (control && this.#label.pass(written, control, this.#listener)) ??
      (first?.name ? undefined : phrase(widget ? '_field' : '_form', locale));
    const { name } = this.#elements;
    return { name, locale, label, isBox: isLoneBox(visible), messages: this.#ownMessages(), value: undefined };
  }

  #ownMessages(): Messages | undefined {
    const written = this.#elements.wrapper?.element.messages;
    const attribute = fieldAttribute(this.controls.inUse, 'data-vf-messages');
    if (!written && !attribute) return undefined;
    try {
      const [ofWrapper, ofControl] = [readMessages(written), readMessages(attribute)];
      return ofControl ? { ...ofControl, ...ofWrapper } : ofWrapper;
    } catch (cause) {
      this.#listener.reportMistake(cause);
      return undefined;
    }
  }

  constraints(): readonly Failure[] {
    const { members, name } = this.controls;
    this.#takesAnyTicks = undefined;
    if (!name && !members.length) return [...this.#form.addOns].flatMap((addOn) => addOn.failures?.() ?? NONE);
    if (this.#elements.hasBoxes) return listFailures(members, () => this.subject.locale);
    if (!this.#isSurveyed) for (const mistake of markupMistakes(members)) this.#listener.reportMistake(mistake);
    this.#isSurveyed = true;
    if (this.isReadOnly) return NONE;
    let failures = constraintFailures(name, members, () => this.subject.locale);
    const hinted = failures.find(hasHint);
    if (hinted) hinted.hint = (this.#title ??= new EchoFilter()).pass(hinted.hint, this.control!, this.#listener);
    // A widget may put `required` on a box of its own. The control behind it answers for that.
    if (failures.length && this.#elements.isInWidget) failures = failures.filter(({ missing }) => !missing);
    for (const { pageMessage } of joined<{ pageMessage: string }>(members, this.#elements.wrappers))
      if (pageMessage) failures.push({ key: 'custom', literal: pageMessage });
    return failures;
  }

  messageFor(failure: Failure, usual: string): string | undefined {
    return firstOf(this.#elements.messages, (messages) => messages.slotText(failure, usual));
  }

  rendered(): void {
    for (const control of this.controls.members) control.connect();
  }
}
