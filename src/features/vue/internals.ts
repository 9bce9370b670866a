/** What only the private members of Vue tell. Tests with the present version and with the next guard this. */
import { raw } from '../../core/data.js';
import { type ControlFacts, isToggle } from '../../core/field-value.js';
import { ensure, firstOf, isArray } from '../../core/objects.js';
import { descendants, isShadowRoot, member, rootOf } from '../../dom/nodes.js';
import type { Binding, Control } from '../../kernel/index.js';

interface Private {
  /** What `:value`, `true-value` and `false-value` were given, before they became text. */
  _value?: unknown;
  _trueValue?: unknown;
  _falseValue?: unknown;
  /** The model of a checkbox's `v-model` at the last render. */
  _modelValue?: unknown;
  composing?: boolean | undefined;
  /** On the element that an app is mounted in. */
  _vnode?: VNode;
  /** Left by our compiler transform under Vapor, which leaves no trace of a binding itself. */
  vfBinding?: 'model' | 'controlled';
}

interface Flags {
  __v_raw?: object;
  __v_isRef?: boolean;
  __v_isReadonly?: boolean;
  value?: unknown;
}

interface VNode {
  el?: unknown;
  props?: Record<string, unknown> | null;
  children?: unknown;
  component?: Component | null;
  suspense?: { activeBranch?: VNode | null } | null;
}

interface Component {
  proxy?: { $watch: Watch } | null;
  /** As its parent last rendered it. */
  vnode: VNode;
  subTree?: VNode;
}

export type Watch = (read: () => unknown, onChange: () => void, options: { flush: 'sync' }) => (() => void) | undefined;

/** As `toRaw` and `unref`, for any copy of Vue. */
export function unwrap(value: object): unknown {
  const { __v_raw: target, __v_isRef: isRef } = value as Flags;
  return target ? raw(target) : isRef ? raw((value as Flags).value) : value;
}

export function isReadOnly(value: unknown): boolean {
  return !!(value as Flags | null | undefined)?.__v_isReadonly;
}

function vueSymbol(element: Element, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(element).find((symbol) => symbol.description === description);
}

function vueMember(element: Element, description: string): unknown {
  const key = vueSymbol(element, description);
  return key && Reflect.get(element, key);
}

export function boundValue(element: Element): unknown {
  return '_value' in element ? (raw(element._value) ?? null) : undefined;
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

/** `v-model` ignores the events of an element that is composing text. Returns what ends that. */
export function hideFromModels(element: Element & Private): () => void {
  const { composing } = element;
  element.composing = true;
  return () => (element.composing = composing);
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

/** The `$watch` of the app around an element, for an app that has not handed us Vue's own `watch`. */
export function watchOfApp(element: Element): Watch | undefined {
  return appOf(element)?.component?.proxy?.$watch;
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
function isControlledBox(element: Element): boolean {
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
function componentModel(input: HTMLInputElement): { value: unknown } | undefined {
  if (!namedComponents.has(input)) noteNamedComponents(appOf(input), undefined);
  const props = ensure(namedComponents, input, () => undefined)?.vnode.props;
  return props?.name === input.name ? { value: raw(props.modelValue) } : undefined;
}

export function vueBindingOf({ element, type }: Pick<Control, 'element' | 'type'>): Binding | undefined {
  const { vfBinding, _modelValue: list } = element as Private;
  if (vfBinding) return { isTwoWay: vfBinding === 'model', isControlled: vfBinding === 'controlled' };
  const setModel = modelSetter(element);
  if (!setModel && !vueSymbol(element, '_vei')) return undefined;
  return {
    isTwoWay: !!setModel,
    get isControlled() {
      return isToggle({ type }) && isControlledBox(element);
    },
    get component() {
      return setModel ? undefined : componentModel(element);
    },
    set(value) {
      // The boxes of one list may each have a model of their own.
      if (type !== 'checkbox' || !(isArray(value) || value instanceof Set)) setModel?.(value);
      else if (isArray(list) || list instanceof Set) setModel?.(list instanceof Set ? new Set(value) : value);
    },
  };
}
