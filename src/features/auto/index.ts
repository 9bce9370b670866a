/** Fetches the parts that a form asks for: features, elements, families of rules and dictionaries. */
import { raw } from '../../core/data.js';
import { quote, report } from '../../core/errors.js';
import { ensure, isContainer, NONE, own } from '../../core/objects.js';
import { registry } from '../../core/registry.js';
import type { Rules } from '../../core/types.js';
import { descendants, findIn, languageOf, rootOf } from '../../kernel/dom.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { connectedForms } from '../../kernel/forms.js';
import { call, type Feature, installed } from '../../kernel/hooks.js';
import { hasPage, watchLoading } from '../../kernel/page-load.js';
import { ELEMENT_NEEDS, FURTHER_NEEDS, type Lack, NEEDS, needs, useSupplier } from '../needs/index.js';

/** Fetches a part, and gives what puts it to use. */
export type Loader = () => Promise<() => void>;

export interface Parts {
  /** In the order in which they are installed. */
  features: Readonly<Record<string, Loader>>;
  /** By the names of their rules, with spaces between. */
  families: Readonly<Record<string, Loader>>;
  /** By tag, in lower case. */
  dictionaries: Readonly<Record<string, Loader>>;
}

const TABLE = { ...ELEMENT_NEEDS, ...NEEDS, ...FURTHER_NEEDS };
const ELEMENTS = ['summary', ...Object.keys(ELEMENT_NEEDS)];

/** Every word and key in what may hold rules. One that is only a parameter costs a fetch, and does no harm. */
function wordsIn(given: unknown, depth = 0): readonly string[] {
  const value = raw(given);
  if (typeof value === 'string') return value.split(/\W+/);
  if (!isContainer(value) || depth > 4 || '~standard' in value) return NONE;
  return Object.entries(value).flatMap(([key, inner]) => [key, ...wordsIn(inner, depth + 1)]);
}

export function fetching({ features, families, dictionaries }: Parts): Feature {
  const loaders = { ...features, ...families, ...dictionaries };
  const familyOf = new Map(Object.keys(families).flatMap((names) => names.split(' ').map((name) => [name, names])));
  const fetches = new Map<string, Promise<void> | 'done' | 'failed'>();
  /** Parts are put to use together, as one may do wrong without another. These wait for the rest. */
  let batch: { results: Map<string, Promise<() => void>>; done: Promise<void> } | undefined;

  const isOptional = (name: string): boolean => name in dictionaries || !!TABLE[name]?.isOptional;

  /** Also waits for those that are added meanwhile. */
  async function useAll(results: Map<string, Promise<() => void>>): Promise<void> {
    const uses = new Map<string, (() => void) | void>();
    const tell = (name: string) => (error: unknown) =>
      report(`${quote(name)} could not be fetched. The next submit tries again.`, error);
    for (const [name, result] of results) uses.set(name, await result.catch(tell(name)));
    if (results === batch?.results) batch = undefined;
    for (const name of Object.keys(loaders).filter((each) => uses.has(each))) {
      fetches.set(name, uses.get(name) ? 'done' : 'failed');
      uses.get(name)?.();
    }
    for (const form of connectedForms) form.schedule();
  }

  function request(name: string): Promise<void> {
    const result = loaders[name]!();
    // Its turn to be awaited may come after it has failed.
    result.catch(() => undefined);
    const results = new Map([[name, result]]);
    if (isOptional(name)) return useAll(results);
    batch?.results.set(name, result);
    return (batch ??= { results, done: useAll(results) }).done;
  }

  function supply(names: readonly string[], form?: Form, retries = false): Lack {
    let lack: Lack;
    for (const name of names) {
      if (retries && fetches.get(name) === 'failed') fetches.delete(name);
      const fetch = ensure(fetches, name, request);
      if (typeof fetch === 'object') form?.waitFor(fetch);
      if (fetch !== 'done' && !isOptional(name) && lack !== 'coming') lack = fetch === 'failed' ? fetch : 'coming';
    }
    return lack;
  }

  function familiesIn(rules: unknown): string[] {
    return wordsIn(rules).flatMap((word) => (!registry.rules.has(word) && familyOf.get(word)) || NONE);
  }

  function furtherParts(field: Field): string[] {
    const { wrapper, controls, form } = field;
    const language = (languageOf(controls[0]?.element ?? form.scope) || registry.settings.locale).toLowerCase();
    const tag = [language.replace('_', '-').slice(0, 5), language.slice(0, 3).replace(/[-_]$/, '')].find((each) =>
      own(dictionaries, each),
    );
    const added: Rules[] = [];
    call('rules', field, added);
    const rules = controls.length
      ? [
          ...added,
          wrapper?.element.rules,
          wrapper?.element.warn,
          ...controls.flatMap((control) => [control.attribute('data-vf-rules'), control.attribute('data-vf-warn')]),
        ]
      : form.host?.validationSchema;
    return [...familiesIn(rules), ...(tag && !registry.dictionaries.get(tag)?.builtIn ? [tag] : NONE)];
  }

  /** Some of our elements work outside any form. */
  function lookAround(root: Node, form?: Form): void {
    const isThere = (name: string): boolean =>
      !customElements.get(TABLE[name]!.selector!) && descendants(root, TABLE[name]!.selector).length > 0;
    const names = ELEMENTS.filter(isThere);
    // A draft must see a model as it is assigned, to tell it from what the user types meanwhile.
    supply(names.includes('draft') ? [...names, 'model'] : names, form);
  }

  return {
    name: 'auto',
    needs: [needs],

    setUp() {
      useSupplier({ table: TABLE, furtherParts, supply });
      if (!hasPage()) return;
      lookAround(document);
      watchLoading(() => lookAround(document));
    },

    connect: (form) => lookAround(rootOf(form.scope), form),

    /** What has yet to be drawn needs its parts now too, or they would be fetched one after another. */
    treeChanged(form, tree) {
      for (const element of findIn(tree, 'v-fields,v-rows template')) {
        const { content, schema = element.getAttribute('schema') } = element as HTMLTemplateElement & {
          schema?: unknown;
        };
        const written = content ? [...descendants(content, '[rules],[data-vf-rules]')] : NONE;
        const rules = [schema, written.map((each) => each.getAttribute('rules') ?? each.dataset.vfRules)];
        const others = ['when', 'convert'].filter((name) => content?.querySelector(TABLE[name]!.selector!));
        supply([...(written.length ? ['rules'] : NONE), ...familiesIn(rules), ...others], form);
      }
    },

    /** A script that sets a control while the user is in it may be a picker or a mask. */
    isUsersEdit({ box }) {
      if (box.isFocused) supply(['widgets'], box.form);
      return undefined;
    },

    refused(form, response) {
      if (installed.has('responses')) return undefined;
      supply(['responses'], form, true);
      return Promise.resolve(fetches.get('responses')).then(() => installed.get('responses')?.refused!(form, response));
    },

    willCheck(form, isAsked) {
      if (!isAsked) return;
      lookAround(rootOf(form.scope), form);
      supply([...fetches.keys()].filter(isOptional), form, true);
    },
  };
}
