/** Where `/auto` finds each part. The imports are spelt out, so that a bundler makes a file of each. */
import { define } from '../elements/define.js';
import { arrived, type Loader, type Parts } from '../features/auto/index.js';
import { type Feature, install } from '../kernel/hooks.js';

function feature<M>(
  fetch: () => Promise<M>,
  pick: (module: M) => Feature,
  element?: (module: M) => [string, CustomElementConstructor],
): Loader {
  return async () => {
    const module = await fetch();
    // First, so that the element has drawn itself when a form that waits for the feature goes on.
    if (element) define(...element(module));
    install(pick(module));
  };
}

const labels = feature(
  () => import('../features/labels/index.js'),
  (module) => module.labels,
);

// prettier-ignore
export const parts: Parts = {
  features: {
    rules: feature(() => import('../features/rules/index.js'), (module) => module.rules),
    records: feature(() => import('../features/records/index.js'), (module) => module.records),
    convert: feature(() => import('../features/convert/index.js'), (module) => module.convertFeature),
    'local-numbers': feature(() => import('../features/local-numbers/index.js'), (module) => module.localNumbersFeature),
    tidy: feature(() => import('../features/tidy/index.js'), (module) => module.tidy),
    model: feature(() => import('../features/model/index.js'), (module) => module.model),
    schema: feature(() => import('../features/schema/index.js'), (module) => module.schema),
    when: feature(() => import('../features/when/index.js'), (module) => module.when),
    labels,
    widgets: feature(() => import('../features/widgets/index.js'), (module) => module.widgets),
    held: feature(() => import('../features/held/index.js'), (module) => module.held),
    kits: feature(() => import('../features/kits/index.js'), (module) => module.kits),
    'firefox-quirks': feature(() => import('../features/reader-quirks/firefox.js'), (module) => module.firefoxQuirks),
    'linux-chromium-quirks': feature(() => import('../features/reader-quirks/linux-chromium.js'), (module) => module.linuxChromiumQuirks),
    vue: feature(() => import('../features/vue/index.js'), (module) => module.vue),
    react: feature(() => import('../features/react/index.js'), (module) => module.react),
    preact: feature(() => import('../features/preact/index.js'), (module) => module.preact),
    'said-required': feature(() => import('../features/said-required/index.js'), (module) => module.saidRequired),
    dialects: feature(() => import('../features/dialects/index.js'), (module) => module.dialectsWith(arrived)),
    responses: feature(() => import('../features/responses/index.js'), (module) => module.responses),
    summary: feature(() => import('../features/summary/index.js'), (module) => module.summary, (module) => ['v-error-summary', module.VErrorSummary]),
    count: feature(() => import('../features/count/index.js'), (module) => module.count, (module) => ['v-count', module.VCount]),
    autosave: feature(() => import('../features/autosave/index.js'), (module) => module.autosave),
    fields: feature(() => import('../features/fields/index.js'), (module) => module.fields, (module) => ['v-fields', module.VFields]),
    rows: feature(() => import('../features/rows/index.js'), (module) => module.rows, (module) => ['v-rows', module.VRows]),
    // A draft knows some secrets by their labels, so it must not start without those.
    draft: feature(() => Promise.all([import('../features/draft/index.js'), labels()]), ([module]) => module.draft, ([module]) => ['v-draft', module.VDraft]),
    steps: feature(() => import('../features/steps/index.js'), (module) => module.steps, (module) => ['v-steps', module.VSteps]),
  },
  families: {
    'credit_card email ip ip_or_fqdn url': () => import('../rules/addresses.js'),
    'iban postal_code': () => import('../rules/codes.js'),
    distinct: () => import('../rules/distinct.js'),
    phone: () => import('../rules/phone.js'),
    remote: () => import('../rules/remote.js'),
    'confirmed excluded included is is_not not_one_of one_of': () => import('../rules/comparison.js'),
    'after before date_between date_format': () => import('../rules/dates.js'),
    'dimensions ext image max_dimensions mimes min_dimensions size': () => import('../rules/files.js'),
    'between decimal digits integer max_value min_value numeric': () => import('../rules/numbers.js'),
    'one_required required required_if': () => import('../rules/presence.js'),
    'alpha alpha_dash alpha_num alpha_spaces length max maxlength min minlength pattern regex': () => import('../rules/text.js'),
  },
  texts: () => import('../core/explanations.js'),
  // A dictionary registers itself.
  dictionaries: {
    ar: () => import('./locales/ar.js'),
    de: () => import('./locales/de.js'),
    es: () => import('./locales/es.js'),
    fr: () => import('./locales/fr.js'),
    it: () => import('./locales/it.js'),
    ja: () => import('./locales/ja.js'),
    ko: () => import('./locales/ko.js'),
    nl: () => import('./locales/nl.js'),
    pl: () => import('./locales/pl.js'),
    'pt-br': () => import('./locales/pt-BR.js'),
    ru: () => import('./locales/ru.js'),
    'zh-cn': () => import('./locales/zh-CN.js'),
  },
};
