/** Shows each form in Vue Devtools. Only the development build has this. */
import type { App } from 'vue';
import { connectedForms, type Feature, type Field, flagsOf, type Form } from '../../kernel/index.js';

type Api = Parameters<Parameters<typeof import('@vue/devtools-api').setupDevtoolsPlugin>[1]>[0];

const ID = 'v-form-elements';
const ERROR_TAG = { label: 'invalid', textColor: 0xffffff, backgroundColor: 0xb3261e };

const apps = new WeakSet<App>();
const apis = new Set<Api>();
const ids = new WeakMap<Form | Field, string>();
let lastId = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function idOf(node: Form | Field): string {
  if (!ids.has(node)) ids.set(node, String(++lastId));
  return ids.get(node)!;
}

const tagsOf = (...fields: Field[]): (typeof ERROR_TAG)[] =>
  fields.some(({ verdict }) => verdict.failures.length) ? [ERROR_TAG] : [];
const rowsOf = (record: object): { key: string; value: unknown }[] =>
  Object.entries(record).map(([key, value]: [string, unknown]) => ({ key, value }));
const messagesOf = ({ verdict }: Field): object =>
  Object.fromEntries(verdict.failures.map(({ key, name, text }) => [name ?? key, text]));

function treeOf(form: Form, at: number, filter: string): object {
  const fields = [...form.fields.values()].filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const children = fields.map((field) => ({ id: idOf(field), label: field.name, tags: tagsOf(field) }));
  return {
    id: idOf(form),
    label: form.scope.getAttribute('id') ?? `Form ${at + 1}`,
    tags: tagsOf(...form.all),
    children,
  };
}

function stateOfForm(form: Form): object {
  const errors = [...form.fields.values()].filter(({ verdict }) => verdict.failures.length);
  return {
    values: rowsOf(form.values.copy()),
    errors: rowsOf({
      ...messagesOf(form.root),
      ...Object.fromEntries(errors.map((each) => [each.name, messagesOf(each)])),
    }),
    marks: rowsOf({ ...flagsOf(form.state.bits), $submitting: form.saves.isOpen, $submitCount: form.submits.count }),
  };
}

function stateOfField(field: Field): object {
  return {
    values: rowsOf({ value: field.value.storedOrRead, initial: field.form.values.initial.of(field) }),
    errors: rowsOf(messagesOf(field)),
    marks: rowsOf({ ...flagsOf(field.entry?.bits ?? 0), $required: !!field.entry?.isRequired }),
  };
}

function setUp(api: Api): void {
  apis.add(api);
  api.addInspector({ id: ID, label: 'Forms', icon: 'fact_check', treeFilterPlaceholder: 'Search fields' });
  api.on.getInspectorTree((asked) => {
    if (asked.inspectorId === ID)
      asked.rootNodes = [...connectedForms].map((form, at) => treeOf(form, at, asked.filter)) as never;
  });
  api.on.getInspectorState((asked) => {
    for (const form of asked.inspectorId === ID ? connectedForms : []) {
      const field = form.all.find((each) => idOf(each) === asked.nodeId);
      if (field ?? idOf(form) === asked.nodeId)
        asked.state = (field ? stateOfField(field) : stateOfForm(form)) as never;
    }
  });
}

/** Gives the app the inspector. Its code is fetched only in a page that has the devtools. */
export function inspect(app: App | undefined): void {
  if (!app || apps.has(app) || !('__VUE_DEVTOOLS_GLOBAL_HOOK__' in globalThis)) return;
  apps.add(app);
  const plugin = { id: ID, label: ID, packageName: ID, app };
  void import('@vue/devtools-api').then(({ setupDevtoolsPlugin }) => setupDevtoolsPlugin(plugin, setUp));
}

function refreshSoon(): void {
  if (!apis.size) return;
  timer ??= setTimeout(() => {
    timer = undefined;
    for (const api of apis) {
      api.sendInspectorTree(ID);
      api.sendInspectorState(ID);
    }
  }, 100);
}

export const inspector: Feature = {
  name: 'inspector',

  connect({ scope }, signal) {
    inspect((scope.closest('[data-v-app]') as { __vue_app__?: App } | null)?.__vue_app__);
    signal.addEventListener('abort', refreshSoon);
  },

  flushed: refreshSoon,
};
