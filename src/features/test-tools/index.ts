/**
 * What an app's unit tests do and no user can. Vue Test Utils mounts a component outside the document, where a browser
 * connects no custom element and submits no form. And user-event looks for the submit button inside the `<form>`.
 */
import { findIn, hasTag, isButton, isElement, listen, rootOf, treatAsPage } from '../../dom/nodes.js';
import { markUsed } from '../../dom/page-load.js';
import { BaseElement } from '../../elements/base-element.js';
import type { VForm } from '../../elements/v-form.js';
import { type Feature, flushConnections, type Form, onSubmit, ownDescendants } from '../../kernel/index.js';

const SUBMIT_BUTTON = 'button:not([type=button],[type=reset]),input[type=submit],input[type=image]';
const started = new WeakSet<Node>();

/** Does for our elements in `tree` what the browser does in a document. */
function tellElements(tree: Node, callback: 'connectedCallback' | 'disconnectedCallback'): void {
  for (const element of isElement(tree) ? findIn(tree, '*') : [])
    if (element instanceof BaseElement) element[callback]();
}

/** Starts the form if a Vue app has been mounted around it. Any other tree may be about to enter the page. */
function startOutside({ scope }: Form): void {
  const root = rootOf(scope);
  if (!isElement(root) || !root.hasAttribute('data-v-app') || started.has(root)) return;
  started.add(root);
  treatAsPage(root);
  tellElements(root, 'connectedCallback');
  new MutationObserver((records) => {
    for (const { removedNodes, addedNodes } of root.isConnected ? [] : records)
      for (const node of [...removedNodes, ...addedNodes])
        tellElements(node, root.contains(node) ? 'connectedCallback' : 'disconnectedCallback');
  }).observe(root, { childList: true, subtree: true });
  flushConnections();
}

/** A test may act in the same turn as it mounts the form. */
function onEarlyEvent(form: Form, event: Event): void {
  if (form.isStarted) return;
  if (/input|change/.test(event.type)) markUsed(event.target as Element);
  startOutside(form);
  // The first finds the edit, and the second plays it without waiting for a timer.
  form.backlog.review();
  form.update();
  if (event.type === 'submit' && form.isStarted) onSubmit(event);
}

function onClick(form: Form, { target, defaultPrevented }: Event): void {
  if (form.scope.isConnected || defaultPrevented) return;
  const button = ownDescendants(form.scope, SUBMIT_BUTTON).find((each) => each.contains(target as Node));
  if (button) (form.host as VForm).requestSubmit(button);
}

/** Our own `<form>` is empty, as its controls only point to it. */
function onKeyPress(form: Form, { target, key, isTrusted, defaultPrevented }: KeyboardEvent): void {
  const isInField = hasTag(target, 'input') && !isButton(target) && target.form === form.owner.element;
  if (key !== 'Enter' || isTrusted || defaultPrevented || !form.owner.isSupplied || !isInField) return;
  const [button] = ownDescendants(form.scope, SUBMIT_BUTTON);
  if (button) button.click();
  else if (form.fields.size === 1) (form.host as VForm).requestSubmit();
}

export const testTools: Feature = {
  name: 'test-tools',

  created(form) {
    if (form.scope.isConnected) return;
    const early = new AbortController();
    for (const type of ['input', 'change', 'click', 'submit'])
      listen(form.scope, type, (event) => onEarlyEvent(form, event), early.signal);
    queueMicrotask(() => {
      early.abort();
      startOutside(form);
    });
  },

  connect(form, signal) {
    if (!form.host) return;
    // Not on the form itself, as a screen reader calls all that is in an element with such a listener "clickable".
    const root = rootOf(form.scope);
    listen(root, 'click', (event) => onClick(form, event), signal, { capture: false });
    listen(root, 'keypress', (event) => onKeyPress(form, event as KeyboardEvent), signal, { capture: false });
  },
};
