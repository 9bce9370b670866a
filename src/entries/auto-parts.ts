/** Where `/auto` finds each part. The imports are spelt out, so that a bundler makes a file of each. */
import { isPlain } from '../core/objects.js';
import { define } from '../elements/define.js';
import { arrived, type Loader, type Parts } from '../features/auto/index.js';
import { type Feature, install } from '../kernel/hooks.js';

/** Installs the one feature that the module exports. With `tag`, it also defines the module's element. */
function feature(fetch: () => Promise<object>, tag?: string): Loader {
  return async () => {
    const exported: unknown[] = Object.values(await fetch());
    // First, so that the element has drawn itself when a form that waits for the feature goes on.
    if (tag) define(tag, exported.find(isElementClass)!);
    install(exported.find(isFeature)!);
  };
}

const isFeature = (each: unknown): each is Feature => isPlain(each) && 'name' in each;
const isElementClass = (each: unknown): each is CustomElementConstructor =>
  typeof each === 'function' && 'styles' in each;

const labels = feature(() => import('../features/labels/index.js'));

/** Kept only while it is under way, so that an import which has failed is tried again. */
let rulesImport: Promise<object> | undefined;

/** Parts that wait for one promise are put to use in one batch, so the form is judged once for them all. */
const usualRules = (): Promise<object> =>
  (rulesImport ??= import('./auto-rules.js').finally(() => (rulesImport = undefined)));

export const parts: Parts = {
  features: {
    rules: feature(usualRules),
    records: feature(() => import('../features/records/index.js')),
    convert: feature(() => import('../features/convert/index.js')),
    'local-numbers': feature(() => import('../features/local-numbers/index.js')),
    tidy: feature(() => import('../features/tidy/index.js')),
    model: feature(() => import('../features/model/index.js')),
    schema: feature(() => import('../features/schema/index.js')),
    when: feature(() => import('../features/when/index.js')),
    labels,
    widgets: feature(() => import('../features/widgets/index.js')),
    held: feature(() => import('../features/held/index.js')),
    kits: feature(() => import('../features/kits/index.js')),
    'firefox-quirks': feature(() => import('../features/reader-quirks/firefox.js')),
    'linux-chromium-quirks': feature(() => import('../features/reader-quirks/linux-chromium.js')),
    vue: feature(() => import('../features/vue/index.js')),
    react: feature(() => import('../features/react/index.js')),
    preact: feature(() => import('../features/preact/index.js')),
    'said-required': feature(() => import('../features/said-required/index.js')),
    dialects: async () => install((await import('../features/dialects/index.js')).dialectsWith(arrived)),
    responses: feature(() => import('../features/responses/index.js')),
    summary: feature(() => import('../features/summary/index.js'), 'v-error-summary'),
    count: feature(() => import('../features/count/index.js'), 'v-count'),
    autosave: feature(() => import('../features/autosave/index.js')),
    fields: feature(() => import('../features/fields/index.js'), 'v-fields'),
    rows: feature(() => import('../features/rows/index.js'), 'v-rows'),
    // A draft knows some secrets by their labels, so it must not start without those.
    draft: feature(async () => (await Promise.all([import('../features/draft/index.js'), labels()]))[0], 'v-draft'),
    steps: feature(() => import('../features/steps/index.js'), 'v-steps'),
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
    'alpha alpha_dash alpha_num alpha_spaces length max maxlength min minlength one_required pattern regex required required_if':
      usualRules,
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
