/** What happens outside any one form: loading, `lang`, the registry, and controls tied to a form by its id. */
import { registry } from '../../core/registry.js';
import { attributeRuleNames } from '../../core/rule-list.js';
import { same } from '../../core/objects.js';
import { descendants, invoke, rootOf } from '../../dom/nodes.js';
import { isLoaded, watchLoading } from '../../dom/page-load.js';
import { runArrivals } from './arrivals.js';
import { connectedForms, formsByOwner } from './directory.js';
import { formElementOf } from './form-owner.js';
import { fieldOf } from './members.js';

const watchers = new WeakMap<Node, { observer: MutationObserver; seesOutsiders: boolean }>();

function reconsider(element: HTMLElement): void {
  fieldOf(element)?.form.members.touch(element);
  if (element instanceof HTMLFormElement || !element.hasAttribute('form')) return;
  const owner = formElementOf(element);
  const form = owner && formsByOwner.get(owner);
  if (form?.hasOutsiders) form.watcher.include(element);
}

function onRecords(records: readonly MutationRecord[]): void {
  let languageChanged = false;
  for (const { target, attributeName, addedNodes, removedNodes } of records) {
    if (attributeName === 'lang') languageChanged = true;
    else if (attributeName === 'form') reconsider(target as HTMLElement);
    else if (attributeName) {
      if (target instanceof HTMLFieldSetElement) for (const element of descendants(target)) fieldOf(element)?.refresh();
    } else {
      for (const node of [...removedNodes, ...addedNodes]) {
        if (!(node instanceof HTMLElement)) continue;
        if (invoke(node, 'hasAttribute', 'form')) reconsider(node);
        descendants(node, '[form]').forEach(reconsider);
      }
    }
  }
  if (languageChanged) for (const form of connectedForms()) form.refreshAll();
}

/** One observer for each tree, however many forms it has. It sees nodes come and go only where a form has an id. */
export function watchPage(element: Element, seesOutsiders: boolean): void {
  const root = rootOf(element);
  const known = watchers.get(root);
  if (!known || (seesOutsiders && !known.seesOutsiders)) {
    const observer = known?.observer ?? new MutationObserver(onRecords);
    observer.observe(root, { subtree: true, childList: seesOutsiders, attributeFilter: ['lang', 'disabled', 'form'] });
    watchers.set(root, { observer, seesOutsiders });
  }
  if (root instanceof ShadowRoot) watchPage(root.host, false);
}

export function catchUpWithPage(element: Element): void {
  onRecords(watchers.get(rootOf(element))?.observer.takeRecords() ?? []);
}

let started = false;

export function startWatchingWindow(): void {
  if (started) return;
  started = true;

  registry.listeners.add(() => {
    for (const form of connectedForms()) {
      if (!same(form.members.ruleAttributes, attributeRuleNames())) form.settleIn(true);
      form.refreshAll();
    }
  });

  watchLoading(() => {
    runArrivals();
    for (const form of connectedForms()) {
      form.schedule();
      // What was missing can now be reported.
      if (isLoaded()) for (const field of form.all()) if (field.hasFault) form.recheck(field);
    }
  });

  // The browser has restored values, with no event. A page brought back by Back is no longer submitting.
  addEventListener('pageshow', ({ persisted }) => {
    for (const form of connectedForms()) {
      if (persisted) form.flow.free();
      const reread = (): void => form.all().forEach((field) => form.reread(field));
      reread();
      // Chromium restores them only after this event.
      setTimeout(reread);
    }
  });
}
