/**
 * Where we listen. All listeners capture, so that none of the page's in the form can come before them or stop them.
 * Adding one a second time does nothing, so this needs no bookkeeping.
 */
import { same } from '../core/data.js';
import { NONE } from '../core/objects.js';
import { registry } from '../core/registry.js';
import { formElementOf, invoke, topOf, windowOf } from '../dom/nodes.js';
import { isLoaded, noteUse, pageNavigation, watchLoading } from '../dom/page-load.js';
import { onMouseDown } from '../dom/pointer.js';
import { controlOf } from './control.js';
import { connectedForms, flushConnections, formsByOwner } from './forms.js';
import { observedAttributes } from './hooks.js';
import { FIELD_EVENTS } from './input.js';
import { onReset } from './reset.js';
import { onPossibleAttempt, onSubmit } from './submit.js';
import { wrapperOf } from './tags.js';

/** Gives the browser's own `invalid` the detail that ours has. */
function onInvalid(event: Event): void {
  const field = 'detail' in event ? undefined : wrapperOf(event.target as Element)?.field;
  if (!field) return;
  field.form.render();
  Object.defineProperty(event, 'detail', { value: { state: field.entry?.state } });
}

/** Listens in a form's own markup, so that what happens elsewhere in the page costs nothing. */
export function listenIn(tree: HTMLElement, isPlainForm = false): void {
  const attempts: Record<string, EventListener> = isPlainForm
    ? { click: onPossibleAttempt, keydown: onPossibleAttempt }
    : {};
  for (const [type, listener] of [
    ...Object.entries({ ...FIELD_EVENTS, invalid: onInvalid }),
    ...Object.entries(attempts),
  ])
    invoke(tree, 'addEventListener', type, listener, true);
}

/** A control with a `form` attribute may be new to us, as not every form observes the whole document. */
function onFocusOutside(event: Event): void {
  const target = event.target as HTMLElement;
  const owner = !controlOf(target) && target.hasAttribute?.('form') && formElementOf(target);
  const form = owner && formsByOwner.get(owner);
  if (!form) return;
  form.owner.catchUp();
  form.update();
}

/**
 * Listens at the top of the tree, ahead of every listener of the page, as none of those may see the `submit` of an
 * invalid form.
 */
export function listenAround(element: Element): void {
  const top = topOf(element);
  top.addEventListener('submit', onSubmit, true);
  top.addEventListener('reset', onReset, true);
  top.addEventListener('focusin', onFocusOutside, true);
  windowOf(element).addEventListener('mousedown', onMouseDown, true);
}

let isListening = false;

/** Listens for what happens outside any one form: the page loads or comes back, or the registry changes. */
export function listenToPage(): void {
  if (isListening) return;
  isListening = true;
  noteUse();
  let attributes = observedAttributes();
  registry.listeners.add(() => {
    const before = attributes;
    attributes = observedAttributes();
    const hasNewAttributes = !same(before, attributes);
    for (const form of connectedForms) {
      if (hasNewAttributes) form.owner.scan();
      form.refreshAll();
    }
  });
  watchLoading(() => {
    flushConnections();
    for (const form of connectedForms) {
      form.owner.catchUp();
      // A rule or a feature that is still missing can now be reported.
      form.root.refresh();
      for (const field of isLoaded() ? form.fields.values() : NONE)
        for (const each of [field, ...field.boxes]) if (each.verdict.runner) each.recheck();
    }
  });
  // The browser may have restored values, with no event. A page brought back by Back is no longer submitting.
  addEventListener('pageshow', ({ persisted }) => {
    // After Back or a reload, more than a value may have changed, such as whether a control is disabled.
    const isReturn = persisted || pageNavigation()?.type !== 'navigate';
    for (const form of connectedForms) {
      const reread = (): void => form.all.forEach((field) => (isReturn || field.value.isOutdated) && field.reread());
      if (persisted) form.saves.leaveBehind();
      reread();
      // Some versions of Chromium restore them only after this event.
      setTimeout(reread);
    }
  });
}
