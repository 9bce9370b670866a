import { unbar } from '../../controls/barred-box.js';
import { type Control, controlOf } from '../../controls/control.js';
import { byId, hasTag, languageOf, rootOf } from '../../controls/nodes.js';
import { controlBehind, focusTargetsIn } from '../../controls/stand-ins.js';
import { isToggle } from '../../core/field-value.js';
import { phrase } from '../../core/messages.js';
import { compact, joined, NONE } from '../../core/objects.js';
import { authored, idOf, setOurs } from '../attributes.js';
import { canBeRequired, relate, type Related, type SetAttribute } from './aria.js';
import { isFirefox, renewForFirefox } from './reader-quirks.js';

/** What a field is now, as far as its ARIA goes. */
export interface AriaState {
  showsError: boolean;
  /** The keys of what it fails. */
  errorKeys: string;
  /** The browser holds it to be invalid, whether or not we show that. */
  isNativelyInvalid: boolean;
  /** It is required, and has no answer. */
  isMissing: boolean;
  /** A rule requires it. */
  isRequired: boolean;
  isDisabled: boolean;
  isFocused: boolean;
}

const STATE_ATTRIBUTES = ['aria-invalid', 'aria-required', 'aria-description'];

function isSilentOnRequired(element: HTMLElement): boolean {
  if (element.role) return /^(radio|switch|combobox|listbox|slider)$/.test(element.role);
  return hasTag(element, 'input') ? element.type === 'radio' : hasTag(element, 'button');
}

/** By element in a shadow root: the ids that it was described by before our messages were added. */
const innerDescriptions = new WeakMap<Element, string | null>();

/** Ids do not reach out of a shadow root, but references to elements do. */
function describeInner(inner: HTMLElement, messages: readonly HTMLElement[]): void {
  if (messages.length && !innerDescriptions.has(inner))
    innerDescriptions.set(inner, inner.getAttribute('aria-describedby'));
  const own = innerDescriptions.get(inner);
  if (own === undefined) return;
  if (messages.length) {
    inner.ariaDescribedByElements = [
      ...(own?.split(/\s+/).flatMap((id) => byId(inner, id) ?? []) ?? NONE),
      ...messages,
    ];
    return;
  }
  inner.ariaDescribedByElements = null;
  if (own !== null) inner.setAttribute('aria-describedby', own);
  innerDescriptions.delete(inner);
}

/** The ARIA of one field's controls. */
export class FieldAria {
  #controls: readonly Control[] = NONE;
  #messages: readonly HTMLElement[] = NONE;
  #relations: readonly SetAttribute[] = NONE;
  #widgets: readonly HTMLElement[] = NONE;
  /** What takes the focus and is not described all the time: a group's choices, and inputs in shadow roots. */
  #describedNow: readonly HTMLElement[] = NONE;

  /** For Firefox: what each element's ARIA said when that was last passed on. */
  #told?: WeakMap<Element, string>;

  /** The markup has changed. With no controls, everything is put back. */
  relate(related: Related): void {
    const { controls, messages } = related;
    this.#describe(NONE);
    const relations = controls.length ? relate(related) : NONE;
    const widgets = controls.map(({ widget }) => widget).filter((widget) => !!widget);
    for (const [element, name] of this.#relations)
      if (!relations.some((made) => made[0] === element && made[1] === name)) setOurs(element, name, null);
    for (const widget of this.#widgets) {
      if (widgets.includes(widget) || this.#isAnothers(widget)) continue;
      for (const each of [widget, ...focusTargetsIn(widget)])
        for (const name of STATE_ATTRIBUTES) setOurs(each, name, null);
      if (!controlOf(widget)) setOurs(widget, 'class', null);
    }
    this.#controls = controls;
    this.#messages = compact(messages);
    this.#relations = compact(relations);
    this.#widgets = compact(widgets);
  }

  /** A text box with no name has become the widget of another field, which has put its own ARIA there. */
  #isAnothers(widget: HTMLElement): boolean {
    const owner = controlBehind(widget);
    return owner?.widget === widget && !this.#controls.includes(owner);
  }

  render(state: AriaState, all: readonly Control[]): void {
    const { showsError, isNativelyInvalid, isMissing, isRequired: byRule, isDisabled } = state;
    const widgets = this.#widgets;
    // "false" keeps a screen reader from calling an untouched field invalid, and Firefox needs it before the focus comes.
    // Some stylesheets paint it green, so a field that the browser holds to be valid does not get it.
    const invalid = showsError ? 'true' : isNativelyInvalid ? 'false' : null;
    // On each box of a group, it would say that each must be ticked.
    const isBoxGroup = widgets.length > 1 && all.some(({ type }) => type === 'checkbox');
    const maySay = !isDisabled && !isBoxGroup;
    const byAttribute = all.some((control) => control.attribute('required') !== null);
    let reached: readonly HTMLElement[] = widgets.length > 1 ? widgets : NONE;
    for (const widget of widgets) {
      const isRequired =
        byRule ||
        (byAttribute && (widgets.length < 2 || isToggle(this.#controls[0]!) || widget.hasAttribute('required')));
      const inner = focusTargetsIn(widget);
      reached = joined(reached, inner);
      for (const each of joined([widget], inner)) {
        const says = maySay && isRequired && canBeRequired(each) && authored(each, 'aria-required') === null;
        setOurs(each, 'aria-required', says ? 'true' : null);
        setOurs(each, 'aria-invalid', invalid);
        if (isFirefox()) this.#passOn(each, state);
        // Orca says no "required" for a choice, a switch, or a select box that a script has drawn.
        const needsWord =
          isMissing &&
          !showsError &&
          (isBoxGroup ? !each.hasAttribute('required') : isSilentOnRequired(each)) &&
          authored(each, 'aria-description') === null;
        setOurs(each, 'aria-description', needsWord ? phrase('_required', languageOf(widget)) : null);
      }
    }
    this.#describe(showsError && this.#messages.length ? reached : NONE);
  }

  #passOn(element: HTMLElement, { showsError, isNativelyInvalid, errorKeys, isFocused }: AriaState): void {
    const told = (this.#told ??= new WeakMap());
    const before = told.get(element);
    const now = showsError ? `error ${errorKeys}` : `${isNativelyInvalid}`;
    if (showsError) unbar(element);
    // The user may be in its popup. Leaving the field brings another render.
    if (before !== undefined && isFocused && this.#widgets.length < 2) return;
    told.set(element, now);
    // The first time too, as Firefox may have described it before our script came.
    if (before !== now && (showsError || isNativelyInvalid || before?.startsWith('error'))) renewForFirefox(element);
  }

  /** Some screen readers skip the description of a group, and none sees that of a shadow root's host. */
  #describe(elements: readonly HTMLElement[]): void {
    if (!elements.length && !this.#describedNow.length) return;
    const set = (element: HTMLElement, messages: readonly HTMLElement[]): void => {
      if (this.#relations.some((made) => made[0] === element && made[1] === 'aria-describedby')) return;
      if (rootOf(element) !== rootOf(this.#controls[0]!.element)) describeInner(element, messages);
      else setOurs(element, 'aria-describedby', messages.map(idOf).join(' ') || null);
    };
    for (const element of this.#describedNow) if (!elements.includes(element)) set(element, NONE);
    for (const element of elements) set(element, this.#messages);
    this.#describedNow = elements;
  }
}
