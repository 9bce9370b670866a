/** Makes a framework's own binding on a control follow a value that we wrote. */
import { isArray } from '../core/objects.js';
import type { Control } from './control.js';

interface Bound {
  /** React's. */
  _valueTracker?: unknown;
  /** Vue's: the value before it became text, and the model at the last render. */
  _value?: unknown;
  _modelValue?: unknown;
}

export function announceWrite({ element, type, checked }: Control): void {
  // Only the chosen radio fires, or a binding would take the value of one that is not.
  if (type === 'radio' && !checked) return;
  // React hears of a toggle through `click`. A plain Event has no default action.
  const isReactToggle = (type === 'checkbox' || type === 'radio') && (element as Bound)._valueTracker;
  for (const name of isReactToggle ? ['click', 'input', 'change'] : ['input', 'change']) {
    element.dispatchEvent(new Event(name, { bubbles: true, composed: name !== 'change' }));
  }
}

/**
 * Events cannot tell Vue's `v-model` two things: that no radio is chosen, and that several boxes
 * changed at once, for it applies each to the list of its last render. So its setter is called.
 */
export function settleVueGroup(group: readonly Control[]): void {
  const { element, type } = group[0]!;
  const key = Object.getOwnPropertySymbols(element).find((symbol) => symbol.description === '_assign');
  const assign = key && (element as unknown as Record<symbol, (value: unknown) => void>)[key];
  const chosen = group
    .filter(({ checked }) => checked)
    .map((control) => (control.element as Bound)._value ?? control.value);
  const model = (element as Bound)._modelValue;
  if (type === 'radio' && !chosen.length) assign?.(null);
  else if (isArray(model)) assign?.(chosen);
  else if (model instanceof Set) assign?.(new Set(chosen));
}
