/** A `<v-validate>` that is the field itself, for a component with no native control. Its value may be anything. */
import { itemsOf } from '../../core/choices.js';
import { lookUp, raw, same } from '../../core/data.js';
import { clockTime } from '../../core/dates.js';
import { inputText } from '../../core/read-dates.js';
import type { ControlFacts } from '../../core/field-value.js';
import { ensure, firstOf, isEmpty, isScalar, NONE } from '../../core/objects.js';
import { keyOfName } from '../../core/paths.js';
import { withOwnList } from '../../core/tree.js';
import { innerInputOf } from '../../dom/inner-controls.js';
import {
  closest,
  descendants,
  findIn,
  interfaceOf,
  isButton,
  isInPage,
  isNative,
  listen,
  nameOf,
  rootOf,
} from '../../dom/nodes.js';
import {
  authored,
  Control,
  controlOf,
  type Feature,
  type Field,
  fieldAt,
  fieldOf,
  type Form,
  isInInnerForm,
  isWriting,
  messagesTags,
  setOurs,
  type Wrapper,
  wrapperAround,
  wrapperOf,
  wrapperTags,
} from '../../kernel/index.js';
import { widgets } from '../widgets/index.js';
import { checkInnerControls, innerControlsOf, recheckAfterRender } from './inner-constraints.js';

const OPERABLE =
  'input:not([type=hidden]),select,textarea,button,[contenteditable],[tabindex],[role=combobox],[aria-disabled]';

/** The wrappers that are fields, and by form those that would be if the values had their names. */
const holding = new WeakSet<Wrapper>();
const waiting = new WeakMap<Form, Set<Wrapper>>();
/** The field that was last pressed or clicked, until the user goes elsewhere. */
let lastPressed: { field: Field; listeners: AbortController } | undefined;

function forgetPress(): void {
  lastPressed?.listeners.abort();
  lastPressed = undefined;
}

/** Also for `click`, which may come with no press: from assistive technology, or from a test. */
function notePress({ currentTarget }: Event): void {
  const field = fieldOf(currentTarget as Element);
  if (!field || lastPressed?.field === field) return;
  forgetPress();
  const { signal } = (lastPressed = { field, listeners: new AbortController() }).listeners;
  for (const type of ['focusin', 'mousedown', 'click'])
    listen(rootOf(field.form.scope), type, ({ target }) => fieldAt(target) === field || forgetPress(), signal);
}

/** A component tells of an edit only by its new value, which is the user's doing if the user is operating it. */
function markIfInUse(field: Field): void {
  if (!field.marks.isFocused && lastPressed?.field !== field) return;
  field.marks.edited();
  // What cannot take the focus is never left.
  if (!field.marks.isFocused) field.marks.setTouched(true);
}

function toEntry(value: unknown): string | Blob | undefined {
  if (value instanceof Date)
    return isNaN(+value) ? undefined : inputText(clockTime(value), 'datetime-local', 'any').replace(/T00:00$/, '');
  return /^(Blob|File)$/.test(interfaceOf(value) ?? '') ? (value as Blob) : isScalar(value) ? String(value) : undefined;
}

/** Puts its value into the form's `FormData`, unless a control inside posts under the same name. */
function post(wrapper: Wrapper): void {
  const { element, internals, ownValue } = wrapper;
  const posts = holding.has(wrapper) && !innerInputOf(element) && !controlOf(element)?.disabled;
  const data = new FormData();
  for (const item of posts ? itemsOf(ownValue?.value ?? '') : NONE) {
    const entry = toEntry(item);
    if (entry !== undefined) data.append(element.name!, entry);
  }
  internals.setFormValue(data);
}

class HeldControl extends Control {
  override type = 'custom';

  protected override get members(): readonly string[] {
    return NONE;
  }

  override get value(): unknown {
    // The app may go on to change its list in place.
    return withOwnList(raw(wrapperOf(this.element)!.ownValue?.value)) ?? null;
  }

  /** A switch that is off is no answer, as an unticked box is none. */
  get isOff(): boolean {
    return this.value === false && !!this.widget?.matches('[type=checkbox],[role=switch],[role=checkbox]');
  }

  /** Also when all that can be operated in it is. */
  override get disabled(): boolean {
    const { element } = this;
    if (element.hasAttribute('disabled') || closest(element, 'fieldset[disabled]')) return true;
    const parts = [...descendants(element, OPERABLE)].filter(
      (part) => !closest(part, `label a,${messagesTags.selector}`),
    );
    const isDisabled = (part: HTMLElement): boolean =>
      !!closest(part, ':disabled,[aria-disabled=true]') || (!isNative(part) && !!part.querySelector(':disabled'));
    const isOperable = (part: HTMLElement): boolean => !isDisabled(part) && (isNative(part) || part.tabIndex >= 0);
    return parts.some(isDisabled) && !parts.some(isOperable);
  }

  override get validity(): ControlFacts['validity'] {
    return { valueMissing: this.attribute('required') !== null && (isEmpty(this.value) || this.isOff) };
  }

  override get widget(): HTMLElement | undefined {
    return this.standIn?.element;
  }

  override get isSynchronous(): boolean {
    return false;
  }

  /** The inputs inside a component tell nothing of its value. */
  override isEdit(): boolean {
    return false;
  }

  override shows(value: unknown): boolean {
    return same(this.value, value ?? null);
  }

  override show(given: unknown): void {
    const { element, field } = this;
    const wrapper = wrapperOf(element)!;
    const value = withOwnList(given) ?? null;
    wrapper.setOwnValue(value, { isGiven: !!wrapper.ownValue?.isGiven });
    post(wrapper);
    element.dispatchEvent(new CustomEvent('field-write', { detail: { value } }));
    recheckAfterRender(field, element);
    // A component has changed the model, and the form is passing that on to the wrapper around it.
    if (field.entry && !field.form.isCommanded && !field.form.reset.isRecent) markIfInUse(field);
  }

  override tell(): void {}

  /** The wrapper tells the browser itself. */
  override setMessage(): void {}

  override connect(): void {
    super.connect();
    for (const type of ['mousedown', 'click']) this.element.addEventListener(type, notePress, true);
  }
}

function holds(wrapper: Wrapper, form: Form): boolean {
  const { element } = wrapper;
  const { name } = element;
  const { values } = form;
  if (!name || wrapper.ownValue?.isGiven) return !!name;
  // A component may give its inner inputs names of its own making, which do not count.
  const isForName = (inner: HTMLElement): boolean =>
    'value' in inner &&
    !isButton(inner) &&
    wrapperTags.around(inner) === element &&
    `${keyOfName(nameOf(inner))}.`.startsWith(`${keyOfName(name)}.`);
  if ([...descendants(element)].some(isForName)) return false;
  const path = values.pathFor(name);
  if (
    holding.has(wrapper) ||
    values.model ||
    values.stored.get(path) !== undefined ||
    lookUp(form.record.next, path) !== undefined
  )
    return true;
  if (isInPage(element)) ensure(waiting, form, () => new Set()).add(wrapper);
  return false;
}

/** Its name, its value or what is inside it has changed. */
function reconsider(wrapper: Wrapper | undefined, form = wrapper?.form): void {
  if (!wrapper || !form || !(wrapper.element.name || holding.has(wrapper))) return;
  waiting.get(form)?.delete(wrapper);
  const { element } = wrapper;
  const [held, holdsNow] = [holding.has(wrapper), holds(wrapper, form)];
  holding[holdsNow ? 'add' : 'delete'](wrapper);
  if (held || holdsNow) {
    post(wrapper);
    const formId = firstOf(innerControlsOf(element), (inner) => authored(inner, 'form'));
    if (formId) setOurs(element, 'form', formId);
    form.owner.tie(element);
    form.members.touch(element);
  }
  for (const inner of held === holdsNow ? NONE : descendants(element)) if ('value' in inner) form.members.touch(inner);
}

/** A native reset would empty the inputs that a component draws, behind its back. */
function keepInnerInputs({ element }: Control, afterReset: (work: () => void) => void): void {
  for (const input of descendants(element, 'input:not([type=file]),textarea') as NodeListOf<HTMLInputElement>) {
    const { value, checked } = input;
    afterReset(() => {
      if (input.value !== value) Reflect.set(Object.getPrototypeOf(input) as object, 'value', value, input);
      if (input.checked !== checked) input.checked = checked;
    });
  }
}

export const held: Feature = {
  name: 'held',
  needs: [widgets],

  attributes: () => ['aria-disabled'],

  treeChanged(form, tree) {
    for (const element of findIn(tree, wrapperTags.selector))
      if (!isInInnerForm(form.scope, element)) reconsider(wrapperOf(element), form);
  },

  nodeChanged(form, node, attribute) {
    if (!attribute) reconsider(wrapperAround(node), form);
  },

  propertyChanged(element, name) {
    const wrapper = wrapperOf(element);
    const control = name === 'value' ? controlOf(element) : undefined;
    if (!wrapper || !(name === 'value' || name === 'name')) return;
    if (!control) return reconsider(wrapper);
    const { field } = control;
    post(wrapper);
    field.value.setByScript(control);
    recheckAfterRender(field, element);
    if (!isWriting() && !field.form.reset.isUnderWay && !same(control.value, field.reading.withDisabled))
      markIfInUse(field);
  },

  /** What is inside a wrapper that is the field is a part of that. */
  excludes(element) {
    const wrapper = wrapperAround(element);
    return wrapper && wrapper.element !== element && holding.has(wrapper) ? true : undefined;
  },

  control: (element) => (holding.has(wrapperOf(element)!) ? HeldControl : undefined),

  check(field, failures) {
    const [control] = field.controls;
    if (control instanceof HeldControl) checkInnerControls(field, control.element, failures);
  },

  willLoad(form) {
    const wrappers = waiting.get(form);
    if (!wrappers?.size || !form.values.changedKeys.has('')) return;
    for (const wrapper of [...wrappers]) reconsider(wrapper, form);
    form.takeInMarkup();
  },

  willReset(form, afterwards) {
    for (const { controls } of form.fields.values())
      if (controls[0] instanceof HeldControl) keepInnerInputs(controls[0], afterwards);
  },

  reset: forgetPress,
};
