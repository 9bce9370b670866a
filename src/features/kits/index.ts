/** Custom elements as controls, as the kits of Shoelace, Material and others have them. */
import { same } from '../../core/data.js';
import { isRadioTag, readAutoMessages } from '../../core/markup.js';
import { firstOf } from '../../core/objects.js';
import { innerInputOf } from '../../dom/inner-controls.js';
import { descendants, hasTag, isButton, isForm, isFormAssociated, isNative, member, nameOf } from '../../dom/nodes.js';
import {
  connectedForms,
  type Control,
  type ControlClass,
  controlOf,
  type Feature,
  type Field,
  type FormHost,
  formTags,
  isOurTag,
  wrapperTags,
} from '../../kernel/index.js';
import {
  CustomBox,
  CustomControl,
  CustomRadio,
  isRestless,
  type KitElement,
  toggleProperty,
} from './custom-control.js';
import { CustomSelect } from './custom-select.js';
import { describeInside, focusInside, focusTargetsIn } from './shadow-inputs.js';

const isCustom = (element: Element): boolean =>
  !isForm(element) && element.localName.includes('-') && !isOurTag(element);

/** The author has wrapped it or given it rules, or has asked for a form that exists to be taken as it is. */
function isMeantAsField(element: Element): boolean {
  if (wrapperTags.around(element) || element.hasAttribute('data-vf-rules')) return true;
  const host = formTags.around(element) as FormHost | null;
  // One that has named controls inside is a group of fields.
  return (
    readAutoMessages(host?.autoMessages) !== undefined && !element.querySelector(':is(input,select,textarea)[name]')
  );
}

function isKitControl(element: KitElement): boolean {
  if (!isCustom(element) || !('value' in element || toggleProperty(element)) || isButton(element)) return false;
  return (
    isFormAssociated(element) ||
    (!!nameOf(element) && ('validity' in element || isMeantAsField(element) || !!innerInputOf(element)))
  );
}

/** The control that the element is a part of: as its inner input, which has its name, or as an option with no name. */
function outerControlOf(element: HTMLElement): HTMLElement | undefined {
  for (let outer = element.parentElement; outer && !isForm(outer); outer = outer.parentElement) {
    // A wrapper or a form is never inside a control.
    if (!outer.localName.includes('-')) continue;
    if (isOurTag(outer)) break;
    const name = nameOf(element);
    if ((name ? name === nameOf(outer) : !isNative(element)) && isKitControl(outer)) return outer;
  }
  return undefined;
}

function classOf(element: KitElement): ControlClass {
  if (!toggleProperty(element)) return /(select|combobox)$/.test(element.localName) ? CustomSelect : CustomControl;
  return isRadioTag(element.localName) || element.type === 'radio' || element.role === 'radio'
    ? CustomRadio
    : CustomBox;
}

const awaitedTags = new Set<string>();

/** An element may turn out to be a control once it is defined. */
function rescanWhenDefined(tag: string): void {
  if (awaitedTags.has(tag)) return;
  awaitedTags.add(tag);
  customElements.whenDefined(tag).then(
    () => connectedForms.forEach(({ owner }) => owner.scan()),
    // Not every name with a hyphen can be a custom element's.
    () => undefined,
  );
}

const awaited = new WeakSet<Field>();

/** Returns whether a control of the field is rendering. The field is read again once it has. */
function awaitRendering(field: Field): boolean {
  const rendering =
    !awaited.has(field) && firstOf(field.controls, (control) => control instanceof CustomControl && control.rendering);
  if (!rendering) return awaited.has(field);
  const carryOn = (): void => {
    awaited.delete(field);
    for (const control of field.controls) {
      if (controlOf(control.element) === control) control.connect();
      if (control instanceof CustomSelect) control.takeLateDefault();
    }
    field.reread();
  };
  awaited.add(field);
  field.form.waitFor(rendering.then(carryOn, carryOn));
  return true;
}

/**
 * A native reset also empties the input that a kit renders into its light DOM. Ionic and Vaadin do not notice, so they
 * keep their value and show an empty box.
 */
function keepInnerInput(control: Control, afterReset: (work: () => void) => void): void {
  const inner = control instanceof CustomControl ? innerInputOf(control.element) : undefined;
  if (!inner || hasTag(inner as Element, 'select') || inner.type === 'file') return;
  const held = (): unknown[] => [control.value, control.checked];
  const [before, { value, checked }] = [held(), inner];
  afterReset(() => {
    // A kit that has followed the reset, or rendered since, knows best.
    if (!same(before, held())) return;
    if (inner.value !== value && inner.value === inner.defaultValue) inner.value = value;
    if (inner.checked === inner.defaultChecked) inner.checked = checked;
  });
}

export const kits: Feature = {
  name: 'kits',

  treeChanged(form, tree) {
    for (const element of [tree, ...descendants(tree)]) {
      if (!isCustom(element)) continue;
      if ('value' in element || toggleProperty(element)) form.members.touch(element);
      else if (!customElements.get(element.localName)) rescanWhenDefined(element.localName);
    }
    // An element may become a control by rendering its inner input.
    for (
      let outer = member(tree, 'parentElement');
      outer && !isForm(outer) && !isOurTag(outer);
      outer = outer.parentElement
    )
      if (isCustom(outer) && !controlOf(outer)) form.members.touch(outer);
  },

  excludes: (element) => (outerControlOf(element) ? true : undefined),

  control: (element) => (isKitControl(element) ? classOf(element) : undefined),

  isRestless: (element) => isRestless(element) || undefined,

  willReset(form, afterwards) {
    for (const { controls } of form.fields.values())
      for (const control of controls) keepInnerInput(control, afterwards);
  },

  isBusy: (field) => awaitRendering(field) || undefined,

  rendered(field) {
    // A message makes a custom element render, after which it may report something else.
    if (field.view.isDrawn && awaitRendering(field)) field.verdict.waitForControl();
    describeInside(field);
  },

  focusTargets: focusTargetsIn,
  focusInside,
};
