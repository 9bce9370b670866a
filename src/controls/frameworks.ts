/** The only code that touches private members of Vue and React. Tests with the real ones guard it. */
import { type ControlFacts, isToggle } from '../core/field-value.js';
import { firstOf, isArray, raw } from '../core/objects.js';
import type { EffectClass } from '../core/types.js';
import { descendants, isShadowRoot, member, rootOf } from './nodes.js';

interface Private {
  /** React's record of the value that it last saw. */
  _valueTracker?: { getValue(): string; setValue(value: string): void };
  /** What Vue's `:value`, `true-value` and `false-value` were given, before they became text. */
  _value?: unknown;
  _trueValue?: unknown;
  _falseValue?: unknown;
  /** The model of a checkbox's `v-model` at the last render. */
  _modelValue?: unknown;
  /** On the element that a Vue app is mounted in. */
  _vnode?: { component?: { effect?: object } };
}

function vueSymbol(element: Element, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(element).find((symbol) => symbol.description === description);
}

function vueMember(element: Element, description: string): unknown {
  const key = vueSymbol(element, description);
  return key && Reflect.get(element, key);
}

/** What an option, a radio or a checkbox is worth. */
export function choiceValue(element: HTMLInputElement | HTMLOptionElement): unknown {
  return '_value' in element ? (raw(element._value) ?? null) : element.value;
}

/** Vue 2 assigns the text of whatever is bound to `value`, and leaves the thing itself beside it. */
export function boundValue(element: Element, assigned: unknown): unknown {
  const { _value } = element as Private;
  const isItsText =
    '_value' in element && typeof assigned === 'string' && String((_value as string | null) ?? '') === assigned;
  return isItsText ? _value : assigned;
}

export function boundBoxValues(element: Element): ControlFacts['boxValues'] {
  if (!('_trueValue' in element || '_falseValue' in element)) return undefined;
  const { _trueValue = true, _falseValue = false } = element as Private;
  return { on: raw(_trueValue), off: raw(_falseValue) };
}

/** The function by which `v-model` on a control sets its model. */
export function modelSetter(element: Element): ((value: unknown) => void) | undefined {
  return vueMember(element, '_assign') as ((value: unknown) => void) | undefined;
}

/** `items` as the kind of list that a checkbox's `v-model` holds, if it holds one. */
export function asBoundList(element: Element, items: unknown[]): unknown[] | Set<unknown> | undefined {
  const model = (element as Private)._modelValue;
  return isArray(model) ? items : model instanceof Set ? new Set(items) : undefined;
}

/** React would otherwise note the new value, and take the event that follows for no change. */
export function setPastReact(element: Element, set: () => void): void {
  const tracker = (element as Private)._valueTracker;
  const seen = tracker?.getValue();
  set();
  tracker?.setValue(seen!);
}

/** Makes a framework's binding on a control follow a value that we wrote. */
export function fireEditEvents({ type, checked }: ControlFacts, element: Element): void {
  // Only the chosen radio fires, or a binding would take the value of one that is not.
  if (type === 'radio' && !checked) return;
  // React hears of a toggle through `click`. A plain Event has no default action.
  const isReactToggle = (type === 'checkbox' || type === 'radio') && (element as Private)._valueTracker;
  for (const name of isReactToggle ? ['click', 'input', 'change'] : ['input', 'change']) {
    element.dispatchEvent(new Event(name, { bubbles: true, composed: name !== 'change' }));
  }
}

/** Vue has removed the element, and leaves it in the page until its transition ends. `v-show` only hides one. */
export function isLeaving(element: Element): boolean {
  return !!vueMember(element, '_leaveCb') && !vueSymbol(element, '_vod');
}

/** For each document or shadow root that has been searched. */
const effectClasses = new WeakMap<Node, EffectClass>();

function effectClassOn(node: Node): EffectClass | undefined {
  return (node as Private)._vnode?.component?.effect?.constructor as EffectClass | undefined;
}

/**
 * Vue's `ReactiveEffect`, from the app around an element. `v-model` gives an element its model but no word of a
 * change in place, and an effect is the only way to hear of one without importing Vue or altering the model.
 */
export function findEffectClass(element: Element): EffectClass | undefined {
  let node: Node | null = element;
  for (; node; node = isShadowRoot(node) ? node.host : member(node, 'parentNode')) {
    if (effectClassOn(node)) return effectClassOn(node);
  }
  // A teleported element is outside its app.
  const root = rootOf(element);
  const found = effectClasses.get(root) ?? firstOf([...descendants(root)], effectClassOn);
  if (found) effectClasses.set(root, found);
  return found;
}

function reactPropsOf(element: Element | null): Record<string, unknown> | undefined {
  const key = element && Object.keys(element).find((each) => each.startsWith('__reactProps$'));
  return key ? (Reflect.get(element, key) as Record<string, unknown>) : undefined;
}

/** React runs a function for this submit, and resets the form by itself when that is done. */
export function isReactAction(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  return typeof (reactPropsOf(submitter)?.formAction ?? reactPropsOf(form)?.action) === 'function';
}

/** React listens for this at its root, so it hears only an event that bubbles. */
export function hasReactOnInput(element: Element): boolean {
  return !!reactPropsOf(element)?.onInput;
}

/** React's state says what it shows. */
export function isControlledByReact({ element, type }: { element: Element; type: string }): boolean {
  return reactPropsOf(element)?.[isToggle({ type }) ? 'checked' : 'value'] != null;
}
