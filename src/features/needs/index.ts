/** Fails a form that asks for a feature which is not there, as it would otherwise pass unchecked, and names the import. */
import { same } from '../../core/data.js';
import { quote } from '../../core/errors.js';
import { unchecked } from '../../core/failures.js';
import { ensure, NONE } from '../../core/objects.js';
import { contains, findIn, isForm } from '../../kernel/dom.js';
import type { Form } from '../../kernel/form.js';
import { type Feature, isInstalled } from '../../kernel/hooks.js';
import { hasPage, isLoaded } from '../../kernel/page-load.js';
import { isInInnerForm } from '../../kernel/tags.js';
import { wrapperOf } from '../../kernel/wrapper.js';
import { type Need, NEEDS } from './table.js';

let missing: readonly (readonly [name: string, need: Need])[] = Object.entries(NEEDS);
/** By form: the elements that have asked for a missing feature, or may yet, and the names that it fails for. */
const suspects = new WeakMap<Form, Set<HTMLElement>>();
const lacking = new WeakMap<Form, readonly string[]>();

function stillMissing(): typeof missing {
  return missing.some(([name]) => isInstalled(name))
    ? (missing = missing.filter(([name]) => !isInstalled(name)))
    : missing;
}

function selectorFor({ host }: Form, { selector }: Need): string | undefined {
  return selector?.replace(/^v-/, host?.localName.replace(/form$/, '') ?? 'v-');
}

function asks(element: HTMLElement, need: Need, form: Form): unknown {
  const selector = selectorFor(form, need);
  return !isForm(element) && (selector ? element.matches(selector) : need.element?.(element, form));
}

/** Once the page has loaded, as the import may be on its way. */
function tell(form: Form, name: string): void {
  const entry = /^(fields|rows|draft)$/.test(name) ? name : `features/${name}`;
  const message = `The form cannot be checked without the feature ${quote(name)}. Add: import 'v-form-elements/${entry}';`;
  setTimeout(() => hasPage() && isLoaded() && !isInstalled(name) && form.isConnected && form.root.report(message));
}

function look(form: Form, tree: HTMLElement): void {
  const needs = stillMissing().map(([, need]) => need);
  const selector = needs.some((need) => need.element)
    ? '*'
    : needs.flatMap((need) => selectorFor(form, need) ?? NONE).join();
  for (const element of selector ? findIn(tree, selector) : NONE) {
    // A named wrapper asks once the values have its name.
    const isSuspect = wrapperOf(element)?.element.name ?? needs.some((need) => asks(element, need, form));
    if (isSuspect && !isInInnerForm(form.scope, element)) ensure(suspects, form, () => new Set()).add(element);
  }
}

export const needs: Feature = {
  name: 'needs',

  attributes: () => ['data-vf-when'],

  treeChanged: look,

  nodeChanged(form, node, attribute) {
    if (attribute?.startsWith('data-vf-') || wrapperOf(node as Element)) look(form, node as HTMLElement);
  },

  propertyChanged(element, name) {
    const form = wrapperOf(element)?.form;
    if (!form || (name !== 'name' && name !== 'value')) return;
    look(form, element);
    form.schedule();
  },

  willCheck(form) {
    const elements = suspects.get(form);
    for (const element of elements ?? NONE)
      if (!form.markup.trees.some((tree) => contains(tree, element))) elements!.delete(element);
    const names = stillMissing().flatMap(([name, need]) =>
      need.form?.(form) || [...(elements ?? NONE)].some((element) => asks(element, need, form)) ? name : NONE,
    );
    if (!same(names, lacking.get(form) ?? NONE)) form.root.recheck();
    lacking.set(form, names);
  },

  check(field, failures) {
    const { form } = field;
    const names =
      field === form.root
        ? lacking.get(form)
        : stillMissing().flatMap(([name, need]) => (need.field?.(field) ? name : NONE));
    for (const name of names ?? NONE) tell(form, name);
    if (names?.length) failures.push(unchecked('feature'));
  },
};
