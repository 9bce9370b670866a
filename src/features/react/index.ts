/** All that knows React: its controlled inputs, its actions and its hydration. */
import { isToggle } from '../../core/field-value.js';
import { hasTag } from '../../dom/nodes.js';
import { BaseElement, elementsInForms } from '../../elements/base-element.js';
import { type Control, type Feature, type Form, writeControls } from '../../kernel/index.js';
import { model } from '../model/index.js';
import { isHydrating, takeProps, waitForReact } from './hydration.js';
import { applyReactProps, hasReact, reactPropsOf } from './internals.js';

interface Tracked {
  /** React's record of the value that it last saw. */
  _valueTracker?: { setValue(value: string): void };
}

/** The forms whose submit has gone to an action, so that the next reset is React's own and not the user's wish. */
const inAction = new WeakSet<Form>();

function isControlled({ element, type }: Pick<Control, 'element' | 'type'>): boolean {
  return '_valueTracker' in element || hasTag(element, 'select')
    ? reactPropsOf(element)?.[isToggle({ type }) ? 'checked' : 'value'] != null
    : false;
}

/** React listens for `onInput` at its root, so it hears only an event that bubbles. */
function makeBubble(event: Event): void {
  const host = event.currentTarget as HTMLElement;
  if (event.target !== host || event.bubbles || !reactPropsOf(host)?.onInput) return;
  event.stopImmediatePropagation();
  host.dispatchEvent(new Event('input', { bubbles: true }));
}

export const react: Feature = {
  name: 'react',
  needs: [model],

  setUp() {
    // React reads this just before it hydrates an element, and gives no other sign.
    Object.defineProperty(BaseElement.prototype, 'nodeName', {
      configurable: true,
      get(this: BaseElement) {
        if (hasReact(this)) waitForReact(this);
        return this.tagName;
      },
    });
    elementsInForms().forEach(applyReactProps);
  },

  isHydrating,

  connecting(element, isUpgrading) {
    const ours = element as BaseElement;
    if (!isUpgrading || !hasReact(ours)) return undefined;
    if (waitForReact(ours)) return true;
    takeProps(ours);
    return undefined;
  },

  connect({ host }) {
    host?.addEventListener('input', makeBubble, true);
  },

  binding: (control) => (isControlled(control) ? { isControlled: true } : undefined),

  willTell(control) {
    const { element } = control;
    const tracker = (element as Tracked)._valueTracker;
    // It has noted the value that we wrote, and would take the event for no change.
    tracker?.setValue(`${String(control.value)}${control.checked} `);
    // It hears of a toggle through `click`. A plain Event has no default action.
    if (tracker && isToggle(control)) element.dispatchEvent(new Event('click', { bubbles: true, composed: true }));
    return undefined;
  },

  submitted(form, outcome, event) {
    const action =
      reactPropsOf(event?.submitter ?? null)?.formAction ?? reactPropsOf(form.owner.element ?? null)?.action;
    // Not if the page cancels our event, as the action then never runs.
    if (outcome === 'passed' && typeof action === 'function')
      form.owner.element!.addEventListener('submit', (heard) => heard === event && inAction.add(form), { once: true });
  },

  willReset(form, afterwards, event) {
    if (!event || !inAction.delete(form)) return;
    // The action has failed, and the user needs both its errors and what was typed.
    if (form.all.some((field) => field.verdict.hasServerErrors)) return event.preventDefault();
    // A controlled input keeps React's state.
    for (const field of form.all.filter(({ controls }) => controls.some(isControlled))) {
      const { withDisabled } = field.reading;
      afterwards(() => {
        if (!form.edits.has(field)) writeControls(field, withDisabled, { exact: true, tells: 'none' });
        form.reset.spare(field);
      });
    }
  },
};
