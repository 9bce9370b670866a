/** Where `/auto` finds each part. The imports are spelt out, so that a bundler makes a file of each. */
import { addRules } from '../core/registry.js';
import type { RuleDefinition } from '../core/types.js';
import { define } from '../elements/define.js';
import type { Loader, Parts } from '../features/auto/index.js';
import { type Feature, install } from '../kernel/hooks.js';

function feature<M>(
  fetch: () => Promise<M>,
  pick: (module: M) => Feature,
  element?: (module: M) => [string, CustomElementConstructor],
): Loader {
  return async () => {
    const module = await fetch();
    return () => {
      install(pick(module));
      if (element) define(...element(module));
    };
  };
}

function family(names: string, fetch: () => Promise<object>): Record<string, Loader> {
  const load: Loader = async () => {
    const rules = (await fetch()) as Record<string, RuleDefinition>;
    return () => addRules(Object.fromEntries(names.split(' ').map((name) => [name, rules[name]!])));
  };
  return { [names]: load };
}

/** A dictionary registers itself. */
const dictionary =
  (fetch: () => Promise<unknown>): Loader =>
  () =>
    fetch().then(() => () => undefined);

// prettier-ignore
export const parts: Parts = {
  features: {
    rules: feature(() => import('../features/rules/index.js'), (module) => module.rules),
    convert: feature(() => import('../features/convert/index.js'), (module) => module.convertFeature),
    vue: feature(() => import('../features/vue/index.js'), (module) => module.vue),
    model: feature(() => import('../features/model/index.js'), (module) => module.model),
    schema: feature(() => import('../features/schema/index.js'), (module) => module.schema),
    when: feature(() => import('../features/when/index.js'), (module) => module.when),
    labels: feature(() => import('../features/labels/index.js'), (module) => module.labels),
    held: feature(() => import('../features/held/index.js'), (module) => module.held),
    widgets: feature(() => import('../features/widgets/index.js'), (module) => module.widgets),
    kits: feature(() => import('../features/kits/index.js'), (module) => module.kits),
    react: feature(() => import('../features/react/index.js'), (module) => module.react),
    dialects: feature(() => import('../features/dialects/index.js'), (module) => module.dialects),
    responses: feature(() => import('../features/responses/index.js'), (module) => module.responses),
    'rendered-errors': feature(() => import('../features/rendered-errors/index.js'), (module) => module.renderedErrors),
    summary: feature(() => import('../features/summary/index.js'), (module) => module.summary, (module) => ['v-error-summary', module.VErrorSummary]),
    fields: feature(() => import('../features/fields/index.js'), (module) => module.fields, (module) => ['v-fields', module.VFields]),
    rows: feature(() => import('../features/rows/index.js'), (module) => module.rows, (module) => ['v-rows', module.VRows]),
    draft: feature(() => import('../features/draft/index.js'), (module) => module.draft, (module) => ['v-draft', module.VDraft]),
    steps: feature(() => import('../features/steps/index.js'), (module) => module.steps, (module) => ['v-steps', module.VSteps]),
  },
  families: {
    ...family('credit_card email ip ip_or_fqdn url', () => import('../rules/addresses.js')),
    ...family('iban postal_code', () => import('../rules/codes.js')),
    ...family('distinct', () => import('../rules/distinct.js')),
    ...family('phone', () => import('../rules/phone.js')),
    ...family('remote', () => import('../rules/remote.js')),
    ...family('confirmed excluded included is is_not not_one_of one_of', () => import('../rules/comparison.js')),
    ...family('after before date_between date_format', () => import('../rules/dates.js')),
    ...family('dimensions ext image mimes size', () => import('../rules/files.js')),
    ...family('between decimal digits integer max_value min_value numeric', () => import('../rules/numbers.js')),
    ...family('one_required required required_if', () => import('../rules/presence.js')),
    ...family('alpha alpha_dash alpha_num alpha_spaces length max maxlength min minlength pattern regex', () => import('../rules/text.js')),
  },
  dictionaries: {
    ar: dictionary(() => import('./locales/ar.js')),
    de: dictionary(() => import('./locales/de.js')),
    es: dictionary(() => import('./locales/es.js')),
    fr: dictionary(() => import('./locales/fr.js')),
    it: dictionary(() => import('./locales/it.js')),
    ja: dictionary(() => import('./locales/ja.js')),
    ko: dictionary(() => import('./locales/ko.js')),
    nl: dictionary(() => import('./locales/nl.js')),
    pl: dictionary(() => import('./locales/pl.js')),
    'pt-br': dictionary(() => import('./locales/pt-BR.js')),
    ru: dictionary(() => import('./locales/ru.js')),
    'zh-cn': dictionary(() => import('./locales/zh-CN.js')),
  },
};
