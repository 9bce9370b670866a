/** All that knows Vue: its proxies, its bindings on controls, its transitions and its hydration. */
import { raw, same, useUnwrapping } from '../../core/data.js';
import { aboutField, report } from '../../core/errors.js';
import { isEmpty } from '../../core/objects.js';
import { findIn, hasFocus, isForm, isNative, nameOf } from '../../dom/nodes.js';
import { type BaseElement, elementsInForms } from '../../elements/base-element.js';
import { type Control, controlOf, type Feature, fieldOf, type Form, type WrapperElement } from '../../kernel/index.js';
import { testTools } from '../test-tools/index.js';
import { vueMismatch } from '../vue-mismatch/index.js';
import { FOLLOWED, followInPlace } from './in-place.js';
import {
  vueBindingOf,
  boundBoxValues,
  boundValue,
  hideFromModels,
  isLeaving,
  isReadOnly,
  modelSetter,
  unwrap,
} from './internals.js';
import { watch } from './watch.js';

export { useVue } from './watch.js';

/** Elements whose controls count as removed, though their transitions keep them in the page. */
const leaving = new WeakSet<Element>();
let hasLeaving = false;

/** The element around a control that Vue has removed, and that is in the page only until its transition ends. */
function leavingAround(element: HTMLElement): HTMLElement | undefined {
  let outer: HTMLElement | null = element;
  while (outer && !isForm(outer) && !isLeaving(outer)) outer = outer.parentElement;
  return outer && !isForm(outer) ? outer : undefined;
}

/** A row that is on its way out still has its names, which the next row has taken. */
function markLeaving(element: HTMLElement | undefined, form: Form): void {
  if (!element || leaving.has(element)) return;
  leaving.add(element);
  hasLeaving = true;
  for (const inner of findIn(element, '*')) if (controlOf(inner)) form.members.touch(inner);
}

/** Says so if the form and a component would write over each other's version of a value. */
function reportIfFormatted(control: Control, value: unknown): void {
  const { element, field } = control;
  // Text for no value is the component's only while it is in use. Otherwise it may be autofill's.
  if (control.isPicker || !isNative(element) || !control.value || (isEmpty(value) && !hasFocus(element))) return;
  const component = control.means(value) ? undefined : vueBindingOf(control)?.component;
  const remedy = 'Take the name off the component, and give it to a <v-validate> around it.';
  if (component && same(component.value, value))
    field.report(`its component has a v-model too, and shows other text than the value. ${remedy}`);
}

/** Vue binds it as a text box: `null` becomes `''`, and any `input` event from inside sets the model to the old value. */
function reportIfModelBound(wrapper: WrapperElement): void {
  if (!modelSetter(wrapper) || reported.has(wrapper)) return;
  reported.add(wrapper);
  const name = wrapper.name ?? wrapper.querySelector('[name]')?.getAttribute('name') ?? '';
  const remedy = 'Put it on the control or the form, or bind :value and @field-write.';
  report(aboutField(name, `v-model does not work on <${wrapper.localName}>. ${remedy}`));
}

const reported = new WeakSet<Element>();

function checkFormat(control: Control): void {
  const { field } = control;
  const { values } = field.form;
  if (values.model && field.controls.length === 1)
    reportIfFormatted(control, values.stored.get(values.pathFor(field.name)));
}

function followAll(element: HTMLElement): undefined {
  for (const name of FOLLOWED) followInPlace(element as BaseElement, name);
}

export interface VueFeature extends Feature {
  name: 'vue';
  /** Calls `onChange` at once whenever reactive data that `read` reads is changed. Returns what stops that. */
  watch: typeof watch;
  /** Whether the value is reactive data that cannot be written, such as a computed one. */
  isReadOnly: typeof isReadOnly;
}

export const vue: VueFeature = {
  name: 'vue',
  needs: [vueMismatch, testTools],

  setUp() {
    useUnwrapping(unwrap);
    elementsInForms().forEach(followAll);
  },

  watch,
  isReadOnly,
  boundValue,
  boundBox: boundBoxValues,
  binding: vueBindingOf,

  /** The form's own `v-model` would hear the event too, and put the model that we have over one that is on its way to us. */
  willTell(control) {
    const given = control.field.form.values.model?.given;
    return raw(given) === given || vueBindingOf(control)?.isTwoWay ? undefined : hideFromModels(control.element);
  },

  connecting: followAll,

  propertyChanged(element, name) {
    if (FOLLOWED.includes(name)) followInPlace(element as BaseElement, name);
    if (name === 'value') reportIfModelBound(element as BaseElement & WrapperElement);
  },

  nodeChanged(form, node, attribute) {
    if (attribute === 'class' && !isForm(node) && isLeaving(node as Element)) markLeaving(node as HTMLElement, form);
  },

  excludes(element, form) {
    // A transition with no classes shows only when another control takes the name of one that it holds.
    const rival = form.fields.size ? form.fields.get(nameOf(element))?.controls[0] : undefined;
    if (rival && rival.field !== fieldOf(element)) markLeaving(leavingAround(rival.element), form);
    return hasLeaving && leavingAround(element) ? true : undefined;
  },

  refresh(field) {
    if (!field.value.isRead && field.controls[0]) checkFormat(field.controls[0]);
  },

  isUsersEdit(control) {
    checkFormat(control);
    return undefined;
  },
};
