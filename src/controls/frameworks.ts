/** What private members of Vue and React tell of a control. Tests with the real ones guard this. */
import { type ControlFacts, isToggle } from '../core/field-value.js';
import { ensure, firstOf, isArray, raw } from '../core/objects.js';
import type { EffectClass } from '../core/types.js';
import { descendants, isShadowRoot, member, rootOf } from './nodes.js';
import { reactPropsOf } from './react-hydration.js';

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
  _vnode?: VNode;
}

interface VNode {
  el?: unknown;
  props?: Record<string, unknown> | null;
  children?: unknown;
  component?: Component | null;
  suspense?: { activeBranch?: VNode | null } | null;
}

interface Component {
  effect?: object;
  /** As its parent last rendered it. */
  vnode: VNode;
  subTree?: VNode;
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

/** For each document or shadow root that has been searched: an element that a Vue app is mounted in. */
const containers = new WeakMap<Node, WeakRef<Node>>();

function appOn(node: Node | undefined): VNode | undefined {
  const tree = (node as Private | undefined)?._vnode;
  return tree?.component ? tree : undefined;
}

/** The tree of the Vue app around an element. */
function appOf(element: Element): VNode | undefined {
  let node: Node | null = element;
  for (; node; node = isShadowRoot(node) ? node.host : member(node, 'parentNode')) if (appOn(node)) return appOn(node);
  // A teleported element is outside its app.
  const root = rootOf(element);
  const known = appOn(containers.get(root)?.deref());
  const container = known ? undefined : [...descendants(root)].find(appOn);
  if (container) containers.set(root, new WeakRef(container));
  return known ?? appOn(container);
}

/**
 * Vue's `ReactiveEffect`, from the app around an element. `v-model` gives an element its model but no word of a
 * change in place, and an effect is the only way to hear of one without importing Vue or altering the model.
 */
export function findEffectClass(element: Element): EffectClass | undefined {
  return appOf(element)?.component?.effect?.constructor as EffectClass | undefined;
}

/** What a component or a suspense has rendered. */
function renderedBy(vnode: VNode | null | undefined): VNode | null | undefined {
  return vnode?.component?.subTree ?? vnode?.suspense?.activeBranch;
}

function vnodeOf(element: Element, vnode: VNode | null | undefined): VNode | undefined {
  const inner = renderedBy(vnode);
  if (inner) return vnodeOf(element, inner);
  if (vnode?.el === element) return vnode;
  return isArray(vnode?.children) ? firstOf(vnode.children, (child) => vnodeOf(element, child as VNode)) : undefined;
}

/** A box with `:checked` and `@change`, whose listener may turn over whatever the model has. */
export function isControlledByVue(element: Element): boolean {
  if (!('checked' in element)) return false;
  const listeners = vueMember(element, '_vei') as { onChange?: unknown } | undefined;
  return !!listeners?.onChange && 'checked' in (vnodeOf(element, appOf(element))?.props ?? {});
}

/** For each element that has been met: the nearest component around it that was given a `name` and a `v-model`. */
const namedComponents = new WeakMap<object, Component | undefined>();

function noteNamedComponents(vnode: VNode | null | undefined, around: Component | undefined): void {
  if (typeof vnode !== 'object' || !vnode) return;
  const { component, props, children, el } = vnode;
  const inner = renderedBy(vnode);
  if (inner) return noteNamedComponents(inner, component && props?.name && 'modelValue' in props ? component : around);
  if (el) namedComponents.set(el, around);
  if (isArray(children)) for (const child of children) noteNamedComponents(child as VNode, around);
}

/** The `v-model` of the component that has passed its `name` on to this input, and listens to it. */
export function componentModel(input: HTMLInputElement | HTMLTextAreaElement): { value: unknown } | undefined {
  if (!vueSymbol(input, '_vei')) return undefined;
  if (!namedComponents.has(input)) noteNamedComponents(appOf(input), undefined);
  const props = ensure(namedComponents, input, () => undefined)?.vnode.props;
  return props?.name === input.name ? { value: raw(props.modelValue) } : undefined;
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
