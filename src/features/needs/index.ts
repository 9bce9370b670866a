/** Finds the features that a form asks for and lacks. It would pass unchecked without them, so it waits for them, or fails. */
import { quote } from '../../core/errors.js';
import { unchecked } from '../../core/failures.js';
import { ensure, NONE } from '../../core/objects.js';
import { contains, descendants, findIn, isForm, nameOf } from '../../kernel/dom.js';
import { Field } from '../../kernel/field.js';
import { PENDING } from '../../kernel/flags.js';
import type { Form } from '../../kernel/form.js';
import { formsByHost } from '../../kernel/forms.js';
import { type Feature, installed } from '../../kernel/hooks.js';
import { hasPage, isLoaded } from '../../kernel/page-load.js';
import { isInInnerForm, wrapperAround, wrapperOf } from '../../kernel/tags.js';
import { ELEMENT_NEEDS, type Need, type Needs } from './table.js';

export { ELEMENT_NEEDS, FURTHER_NEEDS, NEEDS } from './table.js';

export type Lack = 'coming' | 'failed' | undefined;

/** What is done about the parts that a form lacks. */
export interface Supplier {
  table: Needs;
  /** Parts that are no features, and that the field lacks. */
  furtherParts?(field: Field): string[];
  /** Returns what that means for the verdict. With `retries`, what has failed before is tried again. */
  supply(names: readonly string[], form: Form, retries: boolean): Lack;
}

/** Once the page has loaded, as the import may be on its way. */
function nameImport(name: string, form: Form): void {
  const entry = name in ELEMENT_NEEDS ? name : `features/${name}`;
  const message = `The form cannot be checked without the feature ${quote(name)}. Add: import 'v-form-elements/${entry}';`;
  setTimeout(() => hasPage() && isLoaded() && !installed.has(name) && form.isConnected && form.root.report(message));
}

let supplier: Supplier = {
  table: ELEMENT_NEEDS,
  supply(names, form) {
    for (const name of names) nameImport(name, form);
    return 'failed';
  },
};

type Row = readonly [name: string, need: Need];
let missing: { installed: number; rows: readonly Row[] } | undefined;

/** `/lite` only adds rows, which must not replace those of `/auto` in a page that has both. */
export function useSupplier(other: Partial<Supplier>): void {
  supplier = { ...supplier, ...other, table: other.supply ? other.table! : { ...other.table, ...supplier.table } };
  missing = undefined;
}

function missingRows(): readonly Row[] {
  if (missing?.installed !== installed.size)
    missing = {
      installed: installed.size,
      rows: Object.entries(supplier.table).filter(([name]) => !installed.has(name)),
    };
  return missing.rows;
}

/** By form: what has come or changed, until it is known to ask for nothing that is missing. */
const suspects = new WeakMap<Form, Set<HTMLElement | Field>>();
/** By form and field. What the root lacks, all the fields do. */
const lacks = new WeakMap<Form, Map<Field, Lack>>();

function suspect(form: Form, what: HTMLElement | Field): void {
  ensure(suspects, form, () => new Set()).add(what);
}

function suspectField(field: Field | undefined): void {
  if (field && (supplier.furtherParts ?? missingRows().some(([, need]) => need.field))) suspect(field.form, field);
}

function selectorFor({ host }: Form, { selector = '' }: Need): string {
  return selector.replace(/^v-/, host?.localName.replace(/form$/, '') ?? 'v-');
}

function look(form: Form, tree: HTMLElement): void {
  const selector = missingRows().flatMap(([, need]) => selectorFor(form, need) || NONE);
  for (const element of selector.length ? findIn(tree, selector.join()) : NONE)
    if (!isForm(element) && !isInInnerForm(form.scope, element)) suspect(form, element);
}

const namesOf = (asks: (need: Need) => unknown): string[] =>
  missingRows().flatMap(([name, need]) => (asks(need) ? name : NONE));

function askedBy(what: HTMLElement | Field, form: Form): string[] {
  if (what instanceof Field)
    return form.has(what) ? [...namesOf((need) => need.field?.(what)), ...(supplier.furtherParts?.(what) ?? NONE)] : [];
  if (!form.markup.trees.some((tree) => contains(tree, what))) return [];
  return namesOf(
    (need) => need.selector && what.matches(selectorFor(form, need)) && (!need.element || need.element(what, form)),
  );
}

function review(form: Form, retries: boolean): void {
  const before = lacks.get(form);
  const now = new Map<Field, Lack>();
  const note = (field: Field, names: readonly string[]): Lack => {
    const lack = names.length ? supplier.supply(names, form, retries) : undefined;
    if (lack && now.get(field) !== 'coming') now.set(field, lack);
    return lack;
  };
  note(
    form.root,
    namesOf((need) => need.form?.(form)),
  );
  for (const field of form.stale) if (field.isUnshown) suspectField(field);
  const all = suspects.get(form);
  for (const what of all ?? NONE) {
    // A named wrapper asks once the values have its name.
    const mayAsk =
      !(what instanceof Field) && !installed.has('held') && what.isConnected && wrapperOf(what)?.element.name;
    if (!note(what instanceof Field ? what : form.root, askedBy(what, form)) && !mayAsk) all!.delete(what);
  }
  if (!now.size && !before?.size) return;
  lacks.set(form, now);
  const changed = [...now.keys(), ...(before?.keys() ?? NONE)].filter((field) => now.get(field) !== before?.get(field));
  for (const field of changed.includes(form.root) ? form.all : changed) field.recheck();
  if (changed.length) form.root.recheck();
}

export const needs: Feature = {
  name: 'needs',

  attributes: () => ['data-vf-when'],
  treeChanged: look,
  refresh: suspectField,

  /** The parts of a component would pass for fields until `held` has come, and leave their names in the model. */
  excludes(element, { values }) {
    const wrapper = !installed.has('held') && (values.model ?? values.untaken) && wrapperAround(element)?.element;
    if (!wrapper || !wrapper.name) return undefined;
    return ![...descendants(wrapper)].some((inner) => nameOf(inner).startsWith(wrapper.name!)) || undefined;
  },

  nodeChanged(form, node, attribute) {
    if (attribute ? attribute !== 'class' : wrapperOf(node as Element)) look(form, node as HTMLElement);
  },

  propertyChanged(element) {
    const wrapper = wrapperOf(element);
    suspectField(wrapper ? wrapper.field : formsByHost.get(element)?.root);
    if (!wrapper?.form || !wrapper.element.name) return;
    suspect(wrapper.form, element);
    wrapper.form.schedule();
  },

  update: (form) => review(form, false),

  willCheck(form, isAsked) {
    if (isAsked) review(form, true);
  },

  /** Any verdict might be wrong until the part has come. */
  isBusy(field) {
    const { root } = field.form;
    const all = lacks.get(field.form);
    if (!all?.size) return undefined;
    const lacking = field === root ? [...all.values()] : [all.get(root), all.get(field.whole ?? field), all.get(field)];
    if (!lacking.includes('coming')) return undefined;
    Object.assign(field, { verdict: PENDING, failures: NONE, isWaiting: true });
    return true;
  },

  check(field, failures) {
    if (lacks.get(field.form)?.get(field)) failures.push(unchecked('feature'));
  },

  /** Its rules may be what is missing, which is no mistake of the author's. */
  runner: (field) => (lacks.get(field.form)?.get(field) ? null : undefined),
};
