/** Finds the parts that a form asks for and lacks. It would go wrong without them, so it waits for them, or fails. */
import { unchecked } from '../../core/failures.js';
import { ensure, NONE } from '../../core/objects.js';
import { closest, contains, findIn, hasTag, invoke, isDrawn, isForm, isInPage, listen } from '../../dom/nodes.js';
import {
  type Feature,
  type Field,
  fieldOf,
  type Form,
  formsByHost,
  installed,
  isInInnerForm,
  type Lack,
  wrapperOf,
} from '../../kernel/index.js';
import { SWITCHED_ATTRIBUTES } from '../../markup/dialect-signs.js';
import type { Need, Needs, Role } from './table.js';

export * from './table.js';

/** What is done about the parts that a form lacks. */
export interface Supplier {
  table: Needs;
  /** The parts that are no features, such as families of rules, and that an element asks for. */
  furtherParts?: {
    selector: string;
    askedBy(element: HTMLElement, form: Form): readonly string[];
    roleOf(name: string): Role;
  };
  /** Gets the part if it can, and says how that stands. With `retries`, one that has failed is tried again. */
  supply(name: string, form: Form, retries: boolean): Lack;
}

let supplier: Supplier;

/** A row of the table, with the name of its feature. */
type Row = Need & { name: string };
let missing: { installed: number; rows: readonly Row[] } | undefined;

/** In a page that has several entries, the one that fetches parts serves them all. */
export function useSupplier(other: Supplier): void {
  if (!supplier?.furtherParts) supplier = other;
  missing = undefined;
}

/** The rows of the table whose features are not installed. */
function missingRows(): readonly Row[] {
  if (missing?.installed !== installed.size)
    missing = {
      installed: installed.size,
      rows: Object.entries(supplier.table).flatMap(([name, need]) => (installed.has(name) ? NONE : { name, ...need })),
    };
  return missing.rows;
}

const namesWhere = (asks: (need: Row) => unknown): string[] =>
  missingRows()
    .filter(asks)
    .map(({ name }) => name);

/** While anything is coming the verdict is open, so that counts before a failure. */
const worse = (first: Lack, second: Lack): Lack => (first === 'coming' ? first : (second ?? first));

/** What one form asks for. */
class FormNeeds {
  /**
   * The elements that have come or changed, and those that still lack something. One whose parts are on their way has their
   * names, so that it is not looked at again for each batch until they come.
   */
  readonly #suspects = new Map<HTMLElement, readonly string[] | undefined>();
  /** The features that the app's values have asked for. */
  readonly forValues = new Set<string>();
  /** The fields that lack a part which judges. What the root lacks, they all do. */
  unjudged = new Map<Field, Lack>();
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
  }

  suspect(element: HTMLElement): void {
    this.#suspects.set(element, undefined);
  }

  #withPrefix(selector: string): string {
    const tag = this.#form.host?.localName ?? 'v-form';
    return tag === 'v-form' ? selector : selector.replace(/(?<=^|,)v-/g, tag.replace(/form$/, ''));
  }

  /** Also in the template of a list, whose parts would otherwise be fetched only once the first row is there. */
  look(tree: HTMLElement): void {
    const selectors = [...missingRows().map((need) => need.selector), supplier.furtherParts?.selector];
    const selector = this.#withPrefix(selectors.filter(Boolean).join());
    const lookIn = (part: Element): void => {
      for (const element of findIn(part as HTMLElement, `${selector},template`)) {
        if (isForm(element) || isInInnerForm(this.#form.scope, element)) continue;
        if (!hasTag(element, 'template')) this.suspect(element);
        else if (closest(element, this.#withPrefix('v-rows'))) [...element.content.children].forEach(lookIn);
      }
    };
    if (selector) lookIn(tree);
  }

  #askedBy(element: HTMLElement): readonly string[] {
    const form = this.#form;
    const isInTemplate = !element.ownerDocument.defaultView;
    if (!isInTemplate && !form.markup.trees.some((tree) => contains(tree, element))) return NONE;
    const asks = (need: Need): unknown =>
      need.selector &&
      element.matches(this.#withPrefix(need.selector)) &&
      (!need.element || need.element(element as HTMLInputElement, form));
    return [...namesWhere(asks), ...(supplier.furtherParts?.askedBy(element, form) ?? NONE)];
  }

  /** Has each part supplied, and returns why the whole form must wait, if it must. */
  review(retries: boolean): Lack {
    const form = this.#form;
    const unjudged = new Map<Field, Lack>();
    let ofForm: Lack;
    /** Returns the worst lack among these parts. */
    const supply = (names: readonly string[], field = form.root): Lack => {
      let worst: Lack;
      for (const name of names) {
        const lack = supplier.supply(name, form, retries);
        const role = supplier.table[name]
          ? (supplier.table[name].role ?? 'shapes')
          : supplier.furtherParts!.roleOf(name);
        if (role === 'shapes') ofForm = worse(ofForm, lack);
        else if (role === 'judges' && lack) unjudged.set(field, worse(unjudged.get(field), lack));
        worst = worse(worst, lack);
      }
      return worst;
    };
    supply(namesWhere((need) => this.forValues.has(need.name) || need.form?.(form)));
    for (const [element, known] of this.#suspects) {
      const wrapper = wrapperOf(element);
      const names = known ?? this.#askedBy(element);
      const lack = supply(names, fieldOf(element) ?? wrapper?.field?.whole ?? wrapper?.field);
      // A named wrapper asks once the values have its name.
      const mayAsk = wrapper?.element.name && isInPage(element) && !installed.has('held') && !supplier.furtherParts;
      if (lack || mayAsk) this.#suspects.set(element, lack === 'coming' ? names : undefined);
      else this.#suspects.delete(element);
    }
    this.#setUnjudged(unjudged);
    return ofForm;
  }

  #setUnjudged(now: Map<Field, Lack>): void {
    const { root } = this.#form;
    const before = this.unjudged;
    if (!now.size && !before.size) return;
    this.unjudged = now;
    const changed = [...now.keys(), ...before.keys()].filter((field) => now.get(field) !== before.get(field));
    for (const field of changed.includes(root) ? this.#form.all : changed)
      for (const each of [field, ...field.boxes, root]) each.recheck();
  }
}

const needsByForm = new WeakMap<Form, FormNeeds>();
const needsOf = (form: Form): FormNeeds => ensure(needsByForm, form, () => new FormNeeds(form));

function lackOf(field: Field): Lack {
  const { root } = field.form;
  const { unjudged } = needsOf(field.form);
  return unjudged.size ? worse(unjudged.get(root), unjudged.get(field.whole ?? field)) : undefined;
}

/** A press of one of our buttons is played once their elements work. */
function keepPress(form: Form, event: Event): void {
  const buttons = ['add', 'remove', 'up', 'down', 'next', 'back', 'discard'].map((name) => `[data-vf-${name}]`);
  const button = form.backlog.lack && closest(event.target as Node, buttons.join());
  if (!button) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  // Enter in a field has pressed it, as a button with no `type` is a submit button until its element works.
  const isEnter = !(event as MouseEvent).detail && hasTag(form.backlog.focused, 'input');
  if (isEnter) invoke(form.owner.element!, 'requestSubmit');
  else form.backlog.addAction(button, () => isDrawn(button) && button.click());
}

export const needs: Feature = {
  name: 'needs',

  attributes: () => ['data-vf-when', 'data-vf-tidy', ...SWITCHED_ATTRIBUTES],
  connect: (form, signal) => listen(form.scope, 'click', (event) => keepPress(form, event), signal),
  treeChanged: (form, tree) => needsOf(form).look(tree),
  lacks: (form, retries) => needsOf(form).review(retries),

  nodeChanged(form, node, attribute) {
    if (attribute ? attribute !== 'class' : wrapperOf(node as Element)) needsOf(form).look(node as HTMLElement);
  },

  /** What the elements of a field ask for may depend on more than themselves, such as their label or the language. */
  refresh({ form, controls, wrappers }) {
    if (!supplier.furtherParts && !missingRows().some((need) => need.element)) return;
    const ofForm = needsOf(form);
    for (const { element } of [...controls, ...wrappers]) ofForm.suspect(element);
    if (!controls.length && form.host) ofForm.suspect(form.host);
  },

  propertyChanged(element) {
    const form = wrapperOf(element)?.form ?? formsByHost.get(element);
    if (!form) return;
    needsOf(form).suspect(element);
    form.schedule();
  },

  willGive(form, values, as) {
    for (const name of namesWhere((need) => need.given?.(values, as, form))) needsOf(form).forValues.add(name);
  },

  check(field, failures) {
    const { unjudged } = needsOf(field.form);
    if (!unjudged.size) return;
    const lack = field === field.form.root ? [...unjudged.values()].reduce(worse) : lackOf(field);
    if (lack === 'coming') field.verdict.waitForAnswer();
    else if (unjudged.has(field)) failures.push(unchecked('feature'));
  },

  /** Its rules may be what is missing, which is no mistake of the author's. */
  runner: (field) => (lackOf(field) ? null : undefined),
};
