/** The controls that share a name, as one thing that holds a value. */
import { areAlternatives, controlsInUse } from '../core/alternatives.js';
import { among, itemsOf } from '../core/choices.js';
import { CONDITION_ATTRIBUTE } from '../core/conditions.js';
import { conversionOf } from '../core/conversion.js';
import {
  type ControlFacts,
  isToggle,
  readField,
  type Reading,
  visibleControls,
  withFacts,
} from '../core/field-value.js';
import { firstOf, NONE, same } from '../core/objects.js';
import type { Control } from './control.js';
import { asBoundList, fireEditEvents, modelSetter } from './frameworks.js';
import { lockedBoxes } from './hidden-items.js';
import { hasForeignAccessor } from './intercept.js';
import { isHeld } from './kinds/held.js';
import { closest } from './nodes.js';
import { planWrite } from './write-plan.js';

let writeDepth = 0;

/** While this holds, `input` and `change` events are ours and not the user's. */
export function isWriting(): boolean {
  return writeDepth > 0;
}

export interface WriteOptions {
  /** Also writes over text that only means the value, as `1.` does 1. */
  exact: boolean;
  /** Which controls tell their bindings: none, those that change, or all of them. */
  notify: 'none' | 'changed' | 'all';
}

const renderingOf = ({ rendering }: Control): Promise<unknown> | undefined => rendering;

export class ControlGroup {
  name = '';
  /** In document order. */
  members: readonly Control[] = NONE;

  /** Without the hidden inputs, unless there is nothing else. */
  get visible(): readonly Control[] {
    return visibleControls(this.members);
  }

  get hasAlternatives(): boolean {
    const { members } = this;
    const sectionOf = ({ element }: Control): unknown => closest(element, `[${CONDITION_ATTRIBUTE}]`);
    return members.length > 1 && areAlternatives(members, members.map(sectionOf));
  }

  /** Without those that a condition has hidden in favour of another. */
  get inUse(): readonly Control[] {
    return controlsInUse(this.members);
  }

  /** A `v-model` on one of the controls sets some model by itself. */
  get hasOwnBinding(): boolean {
    return this.members.some(({ element }) => modelSetter(element));
  }

  get rendering(): Promise<unknown> | undefined {
    return firstOf(this.members, renderingOf);
  }

  read(): Reading & { held: unknown } {
    const { members } = this;
    if (!members.length) return { value: null, held: null, blank: true, disabled: false };
    // A held value is what it is, also under a name that ends in `[]`.
    const name = isHeld(members[0]!.element) ? '' : this.name;
    const { value, blank, disabled } = readField(name, members);
    const isWhole = !disabled && (members.length === 1 || !members.some((control) => control.disabled));
    if (isWhole) return { value, held: value, blank, disabled };
    return { value, held: readField(name, this.#enabled()).value, blank, disabled };
  }

  /** The controls as if none were disabled. */
  #enabled(factsOf?: (control: Control) => Partial<ControlFacts>): ControlFacts[] {
    const locked = lockedBoxes(this);
    return withFacts(this.members, (control) => ({ ...factsOf?.(control), disabled: locked.has(control) }));
  }

  /** What a native reset would leave in the controls. */
  readDefault(): unknown {
    const defaults = this.#enabled((control) => control.defaults);
    return readField(this.name, defaults).value;
  }

  takeLateDefault(): boolean {
    return this.members.some((control) => control.takeLateDefault());
  }

  #every(value: unknown, test: 'shows' | 'means'): boolean {
    const conversion = conversionOf(this.members);
    const { targets, isPartial } = planWrite(this, value, conversion);
    return !isPartial && targets.every(([control, target]) => control[test](target, conversion));
  }

  shows(value: unknown): boolean {
    return this.#every(value, 'shows');
  }

  means(value: unknown): boolean {
    return this.#every(value, 'means');
  }

  canShow(value: unknown): boolean {
    return planWrite(this, value, conversionOf(this.members)).targets.every(([control, target]) =>
      control.canShow(target),
    );
  }

  isFormattedFrom(value: unknown): boolean {
    const { members } = this;
    return members.length === 1 && members[0]!.isFormattedFrom(value, conversionOf(members));
  }

  /** The items of a list that the user has no way to untick: no enabled box or option stands for them. */
  unofferedItems(value: unknown): readonly unknown[] {
    const { visible, members } = this;
    if (!visible.every((control) => control.choices) || visible.length < members.length) return NONE;
    const offered = members.flatMap((control) => control.choices!);
    const isOffered = among(offered, conversionOf(members));
    const isShown = among(itemsOf(this.read().held), undefined);
    return itemsOf(value).filter((item) => !isOffered(item) && !isShown(item));
  }

  /** Returns whether any control changed. */
  write(value: unknown, { exact, notify }: WriteOptions): boolean {
    const conversion = conversionOf(this.members);
    const { targets } = planWrite(this, value, conversion);
    let isChanged = false;
    writeDepth++;
    try {
      // One at a time, as React puts back its other controls after each event.
      for (const [control, target] of targets) {
        const { value: valueBefore, checked: wasChecked } = control;
        // A mask has its own copy of the text, which a native reset leaves as it was.
        const isStale =
          exact && hasForeignAccessor(control.element, 'value') && !control.choices && control.isSynchronous;
        if (isStale || !control[exact ? 'shows' : 'means'](target, conversion)) control.show(target, conversion);
        if (notify !== 'all' && same(valueBefore, control.value) && wasChecked === control.checked) continue;
        isChanged = true;
        if (notify !== 'none' && !isHeld(control.element)) fireEditEvents(control, control.element);
      }
      if (isChanged && notify !== 'none') this.#settleToggles();
    } finally {
      writeDepth--;
    }
    return isChanged;
  }

  /** Gives `value` to the controls' own `v-model`s as it is, where an event would give them what they make of the text. */
  setOwnModel(value: unknown): void {
    for (const [control, target] of planWrite(this, value, conversionOf(this.members)).targets)
      modelSetter(control.element)?.(isToggle(control) ? value : target);
  }

  /**
   * Events cannot tell Vue's `v-model` two things: that no radio is chosen, and that several boxes
   * changed at once, for it applies each to the list of its last render. So its setter is called.
   */
  #settleToggles(): void {
    const toggles = this.members.filter(isToggle);
    const setModel = toggles[0] && modelSetter(toggles[0].element);
    if (!setModel) return;
    const chosen = toggles.filter(({ checked }) => checked).map(({ value }) => value);
    const list = asBoundList(toggles[0]!.element, chosen);
    if (toggles[0]!.type === 'radio' && !chosen.length) setModel(null);
    else if (list) setModel(list);
  }
}
