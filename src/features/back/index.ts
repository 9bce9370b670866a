/**
 * After Back, a browser fills only the controls that are there when the page has been parsed, and Chromium none at all if
 * the form has others than it was left with. So a form whose controls we draw keeps its changes in its entry of the
 * history, as the browser does, and takes them back itself.
 */
import { same } from '../../core/data.js';
import { isPlain, NONE } from '../../core/objects.js';
import type { Values } from '../../core/types.js';
import type { Edit } from '../../kernel/backlog.js';
import { changesFromMarkup, setState } from '../../kernel/control-state.js';
import { descendants, listen, matches } from '../../kernel/dom.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { call, type Feature } from '../../kernel/hooks.js';
import { afterScripts, isLoaded, nextTask, pageNavigation } from '../../kernel/page-load.js';
import { Tree } from '../../kernel/tree.js';

/** By key of the values: what it held, and its initial value then. */
type Kept = Record<string, [value: unknown, initial: unknown]>;

/** Not `history.replaceState`, which would turn a page that answers a post into a plain visit. */
interface Navigation {
  currentEntry: { getState(): unknown } | null;
  updateCurrentEntry(options: { state: unknown }): void;
}

const navigationOf = (): Navigation | undefined => (globalThis as { navigation?: Navigation }).navigation;

const keyOf = ({ host }: Form): string => `v-form:${[...descendants(document, host!.localName)].indexOf(host!)}`;

const nested = (form: Form, root: Values): Values => call('nestRows', form, root) ?? root;

/** What the browser would not keep either. In a row all else counts, as a list is given back whole. */
function isLeftOut({ controls, visible, isModified, isDirty }: Field): boolean {
  const isPrivate = controls.some(({ element }) =>
    matches(element, '[type=password],[type=file],[autocomplete=off i]:not([type=hidden]),[autocomplete*=password i]'),
  );
  const isAsWritten = visible[0]!.type === 'hidden' || !(isModified || isDirty || visible.some(({ wasSet }) => wasSet));
  return isPrivate || (isAsWritten && !call('heading', controls[0]!.element));
}

function changesOf(form: Form): Kept {
  const { values } = form;
  const now = new Tree(values.copy(values.data.root));
  for (const field of values.places.values()) {
    const path = values.pathIn(now, field);
    if (isLeftOut(field)) now.set(path, undefined);
    // A model may lack the key of a field that it has emptied.
    else if (now.get(path) === undefined && field.isModified) now.set(path, field.held);
  }
  const initial = nested(form, values.initial.tree.root);
  const changed = Object.entries(nested(form, now.root));
  return Object.fromEntries(changed.map(([key, value]) => [key, [value, initial[key]]]));
}

function keep(form: Form): void {
  const { host, owner, backlog } = form;
  const navigation = navigationOf()!;
  const state = navigation.currentEntry?.getState() ?? {};
  const drawsControls = descendants(host!, host!.localName.replace(/(.*)form$/, '$1rows,$1fields')).length > 0;
  if (!drawsControls || !owner.element || matches(owner.element, '[autocomplete=off i]') || !isPlain(state)) return;
  form.update();
  try {
    if (!backlog.lack) navigation.updateCurrentEntry({ state: { ...state, [keyOf(form)]: changesOf(form) } });
  } catch {
    // The values cannot be copied, or the page has left the history already. The browser does what it can.
  }
}

/** Not over what the user or a draft has changed since, nor where the server now has something else. */
function takeBack(form: Form, kept: Kept): void {
  const { values } = form;
  const initial = nested(form, values.initial.tree.root);
  const edited = [...values.places.values()].filter(({ isDirty }) => isDirty).map(({ name }) => name);
  const isEdited = (key: string): boolean =>
    edited.some((name) => name.startsWith(key) && !/^\w/.test(name.slice(key.length)));
  const fitting = Object.entries(kept).filter(([key, [, then]]) => same(then, initial[key]) && !isEdited(key));
  values.give(fitting.map(([key, [value]]) => [values.pathForKey(key), value]));
}

/**
 * The browser has filled the controls by their places, so after a move or a removal a text would stand beside another row's id.
 * This undoes that, in all but the controls that the user has changed since.
 */
function undoBrowsers(form: Form, edits: readonly Edit[]): void {
  const edited = new Set(edits.flatMap((edit) => [...edit.edited]));
  for (const list of descendants(form.host!, form.host!.localName.replace(/form$/, 'rows')))
    for (const control of descendants(list, 'input:not([type=hidden],[type=file]),textarea,select'))
      for (const [element, { before }] of edited.has(control) ? NONE : changesFromMarkup(control)) {
        for (const { changes } of edits) changes.delete(element);
        setState(element, before, { isFinal: true });
      }
}

/** The forms that have yet to start after Back, and have something to take back. */
const returning = new WeakSet<Form>();
const started = new WeakSet<Form>();

export const back: Feature = {
  name: 'back',

  connect(form, signal) {
    const navigation = navigationOf();
    if (!navigation || !form.host) return;
    for (const type of ['beforeunload', 'pagehide']) listen(window, type, () => keep(form), signal);
    const kept = (navigation.currentEntry?.getState() as Record<string, Kept> | undefined)?.[keyOf(form)];
    if (!kept || started.has(form) || pageNavigation()?.type !== 'back_forward') return;
    started.add(form);
    if (form.backlog.lack) returning.add(form);
    else if (isLoaded() && !form.fields.size) undoBrowsers(form, NONE);
    // When the browser would, which is after the page's scripts have given their values.
    const due = afterScripts().then(nextTask);
    form.waitFor(due.then(() => form.backlog.run(() => form.change(() => takeBack(form, kept)))));
  },

  willPlay(form, edits) {
    if (returning.delete(form)) undoBrowsers(form, edits);
  },
};
