/** What happens outside any one form: loading, `lang`, the registry, and controls tied to a form by its id. */
import { descendants, hasTag, invoke, isElement, isForm, isShadowRoot, rootOf } from '../../controls/nodes.js';
import { same } from '../../core/objects.js';
import { registry } from '../../core/registry.js';
import { attributeRuleNames } from '../../core/rule-list.js';
import { flushConnections } from '../connection-queue.js';
import { connectedForms, formOf, formsByOwner } from '../forms.js';
import { fieldOf } from '../page-field.js';
import { isLoaded, pageNavigation, watchLoading } from '../page-load.js';
import { formElementOf } from './form-owner.js';

const observers = new WeakMap<Node, { observer: MutationObserver; seesOutsiders: boolean }>();

function reconsider(element: HTMLElement): void {
  formOf(fieldOf(element))?.members.touch(element);
  if (isForm(element) || !element.hasAttribute('form')) return;
  const owner = formElementOf(element);
  const form = owner && formsByOwner.get(owner);
  if (form?.owner.hasOutsiders) form.observer.include(element);
}

function onRecords(records: readonly MutationRecord[]): void {
  let languageChanged = false;
  for (const { target, attributeName, addedNodes, removedNodes } of records) {
    if (attributeName === 'lang') languageChanged = true;
    else if (attributeName === 'form') reconsider(target as HTMLElement);
    else if (attributeName) {
      if (hasTag(target, 'fieldset')) for (const element of descendants(target)) fieldOf(element)?.refresh();
    } else {
      for (const node of [...removedNodes, ...addedNodes]) {
        if (!isElement(node)) continue;
        if (invoke(node, 'hasAttribute', 'form')) reconsider(node);
        descendants(node, '[form]').forEach(reconsider);
      }
    }
  }
  if (languageChanged) for (const form of connectedForms()) form.refreshAll();
}

/** One observer for each tree, however many forms it has. It sees nodes come and go only where a form has an id. */
export function observeDocument(element: Element, { seesOutsiders }: { seesOutsiders: boolean }): void {
  const root = rootOf(element);
  const known = observers.get(root);
  if (!known || (seesOutsiders && !known.seesOutsiders)) {
    const observer = known?.observer ?? new MutationObserver(onRecords);
    observer.observe(root, { subtree: true, childList: seesOutsiders, attributeFilter: ['lang', 'disabled', 'form'] });
    observers.set(root, { observer, seesOutsiders });
  }
  if (isShadowRoot(root)) observeDocument(root.host, { seesOutsiders: false });
}

export function catchUpWithDocument(element: Element): void {
  onRecords(observers.get(rootOf(element))?.observer.takeRecords() ?? []);
}

export function ignoreDocumentChanges(element: Element): void {
  observers.get(rootOf(element))?.observer.takeRecords();
}

let isObservingWindow = false;

export function observeWindow(): void {
  if (isObservingWindow) return;
  isObservingWindow = true;

  registry.listeners.add(() => {
    for (const form of connectedForms()) {
      if (!same(form.ruleAttributes, attributeRuleNames())) form.scan({ isConnected: true });
      form.refreshAll();
    }
  });

  watchLoading(() => {
    flushConnections();
    for (const { model, sections } of connectedForms()) {
      model.batch.schedule();
      sections.invalidate();
      // What was missing can now be reported.
      if (isLoaded()) for (const field of model.fields.all()) if (field.verdict.hasMistake) field.recheck();
    }
  });

  addEventListener('load', () => {
    if (pageNavigation()?.type === 'back_forward')
      for (const { sections } of connectedForms()) sections.setRestoring(true);
  });

  // The browser has restored values, with no event. A page brought back by Back is no longer submitting.
  addEventListener('pageshow', ({ persisted }) => {
    for (const { model, submits, sections } of connectedForms()) {
      if (persisted) submits.free();
      else sections.setRestoring(false);
      const reread = (): void => model.fields.all().forEach((field) => field.reread());
      reread();
      // Some versions of Chromium restore them only after this event.
      setTimeout(reread);
    }
  });
}
