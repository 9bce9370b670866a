/** Fetches the parts that a form asks for: features, elements, families of rules and dictionaries. */
import type { Explanations } from '../../core/explanations.js';
import { ensure, NONE, own } from '../../core/objects.js';
import { addRules, announceChange, registry } from '../../core/registry.js';
import type { RuleDefinition } from '../../core/types.js';
import { findIn, languageOf, rootOf } from '../../dom/nodes.js';
import { hasPage, watchLoading } from '../../dom/page-load.js';
import { deferred } from '../../elements/base-element.js';
import { type Feature, type Form, installed } from '../../kernel/index.js';
import { ELEMENT_NEEDS, needs, type Role, useSupplier } from '../needs/index.js';
import { type Loader, Part, withRetries } from './part.js';
import { AUTO_NEEDS, dialectRulesOf, ruleWordsOf } from './table.js';

export type { Loader };

export interface Parts {
  /** In the order of the root import. */
  features: Readonly<Record<string, Loader>>;
  /** By the names of their rules, with spaces between. */
  families: Readonly<Record<string, () => Promise<object>>>;
  /** By tag, in lower case. */
  dictionaries: Readonly<Record<string, Loader>>;
  texts: () => Promise<{ explanations: Explanations }>;
}

/** All that the families which have come export. */
export const arrived: Record<string, unknown> = {};

/** On a rule that `getRule` gave before its family had come, and so on each copy of that: the name of the real one. */
const STANDS_FOR = Symbol();
type StandIn = RuleDefinition & { [STANDS_FOR]?: string };

/** What an app may call on an element that is not defined yet. */
const METHODS = { 'v-rows': ['add', 'remove', 'move'], 'v-steps': ['next', 'back'], 'v-draft': ['discard', 'restore'] };

function lendMethods(tree: HTMLElement): void {
  for (const [tag, names] of Object.entries(METHODS))
    for (const element of customElements.get(tag) ? NONE : findIn(tree, tag))
      for (const name of names) {
        const method = (...args: unknown[]): unknown => {
          const inherited = Reflect.get(Object.getPrototypeOf(element) as object, name) as typeof method;
          // With no index, `remove` is the one that every element has.
          if (customElements.get(tag) || (inherited && !args.length)) return inherited.apply(element, args);
          const again = (): unknown => method(...args);
          return deferred(element, again) ?? customElements.whenDefined(tag).then(again);
        };
        Reflect.set(element, name, method);
      }
}

export function fetching({ features, families, dictionaries, texts }: Parts): {
  feature: Feature;
  getRule: (name: string) => RuleDefinition | undefined;
} {
  const familyOf = new Map(Object.keys(families).flatMap((names) => names.split(' ').map((name) => [name, names])));
  const standIns = new Map<string, StandIn>();
  const parts = new Map<string, Part>();

  async function loadFamily(names: string): Promise<void> {
    Object.assign(arrived, await families[names]!());
    for (const rule of [...standIns.values(), ...registry.rules.values()] as StandIn[])
      if (rule[STANDS_FOR]) Object.assign(rule, { ...(arrived[rule[STANDS_FOR]] as object), ...rule });
    addRules(Object.fromEntries(names.split(' ').map((name) => [name, arrived[name] as RuleDefinition])));
  }

  const roleOf = (name: string): Role => (name in dictionaries ? 'presents' : 'judges');

  function request(name: string, retries?: boolean): Part {
    const load = features[name] ?? dictionaries[name] ?? (() => loadFamily(name));
    return ensure(parts, name, () => new Part(name, load)).request(retries);
  }

  function supply(name: string, form: Form | undefined, retries?: boolean): Part['lack'] {
    const { lack, known } = request(name, retries);
    if (lack === 'coming') form?.waitFor(known!);
    return lack;
  }

  function dictionaryFor(element: HTMLElement): string | undefined {
    const language = (languageOf(element) || registry.settings.locale).toLowerCase().replace('_', '-');
    return [language.slice(0, 5), language.split('-')[0]!].find(
      (tag) => own(dictionaries, tag) && !registry.dictionaries.get(tag)?.builtIn,
    );
  }

  function askedBy(element: HTMLElement, form: Form): string[] {
    const rules = [
      ...ruleWordsOf(element).filter((word) => !registry.rules.has(word)),
      ...dialectRulesOf(element, form),
      // Any rule of the page's may be built on one of these.
      ...(element === form.host || !form.host ? standIns.keys() : NONE),
    ];
    return [...rules.map((rule) => familyOf.get(rule)), dictionaryFor(element)].filter((name) => name !== undefined);
  }

  /** Some of our elements work outside any form. */
  function lookAround(root: Node, form?: Form): void {
    for (const name of ['summary', ...Object.keys(ELEMENT_NEEDS)]) {
      const tag = AUTO_NEEDS[name]!.selector!;
      if (!customElements.get(tag) && (root as ParentNode).querySelector(tag)) supply(name, form);
    }
  }

  const feature: Feature = {
    name: 'auto',
    needs: [needs],

    setUp() {
      const selector = 'input,select,textarea,v-validate,v-fields,v-form,[data-vf-rules],[data-vf-warn]';
      useSupplier({ table: AUTO_NEEDS, furtherParts: { selector, askedBy, roleOf }, supply });
      if (!hasPage()) return;
      lookAround(document);
      watchLoading(() => lookAround(document));
    },

    connect: (form) => lookAround(rootOf(form.scope), form),
    treeChanged: (_, tree) => lendMethods(tree),

    /** The app may call an element in the same turn as it draws it. */
    connecting(element) {
      if (element.localName === 'v-form') lendMethods(element);
      return undefined;
    },

    /** A script that sets a control while the user is in it may be a picker or a mask. */
    isUsersEdit({ box }) {
      if (box.marks.isFocused) supply('widgets', box.form);
      return undefined;
    },

    /** The first record needs no merging, but the next one will. */
    willGive(form, _, as) {
      if (as === 'initial') supply('records', form);
    },

    refused(...args) {
      if (installed.has('responses')) return undefined;
      return request('responses', true).known!.then(() => installed.get('responses')?.refused!(...args));
    },

    explain(use) {
      withRetries(texts).then(({ explanations }) => use(explanations), console.error);
      return true;
    },

    willCheck(form, isAsked) {
      if (isAsked) lookAround(rootOf(form.scope), form);
    },
  };

  /** A rule that has yet to come is given as one that is completed when it does. No form has a verdict until then. */
  function getRule(name: string): RuleDefinition | undefined {
    const family = familyOf.get(name);
    if (!family || registry.rules.has(name)) return registry.rules.get(name);
    const real = (): RuleDefinition => arrived[name] as RuleDefinition;
    const standIn = ensure(standIns, name, () => ({
      [STANDS_FOR]: name,
      validate: (...args: Parameters<RuleDefinition['validate']>) =>
        real() ? real().validate(...args) : request(family, true).known!.then(() => real().validate(...args)),
    }));
    announceChange();
    return standIn;
  }

  return { feature, getRule };
}
