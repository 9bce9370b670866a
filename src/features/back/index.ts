/**
 * After Back, a browser fills only the controls that are there when the page has been parsed, and Chromium none at all if
 * the form has others than it was left with. So a form whose controls we draw keeps its changes in its entry of the
 * history, as the browser does, and takes them back itself.
 */
import { checksum } from '../../core/checksum.js';

import { isArray, isPlain, NONE } from '../../core/objects.js';
import { Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { descendants, listen, matches } from '../../dom/nodes.js';
import { afterScripts, isLoaded, nextTask, pageNavigation } from '../../dom/page-load.js';
import {
  changesFromMarkup,
  type Edit,
  type Feature,
  featureNamed,
  type Field,
  type Form,
  isHiddenInput,
  setState,
} from '../../kernel/index.js';
import type { RowsFeature } from '../rows/index.js';
import type { RulesFeature } from '../rules/index.js';
import { isMarked, seemsSecret, withoutNumbers } from '../secrets/index.js';

/** By key of the values: its value, and a checksum of its initial value then. That value itself may have secrets in it. */
type Kept = Record<string, [value: unknown, initial: string]>;

/** Not `history.replaceState`, which would turn a page that answers a post into a plain visit. */
interface Navigation {
  currentEntry: { getState(): unknown } | null;
  updateCurrentEntry(options: { state: unknown }): void;
}

const navigationOf = (): Navigation | undefined => (globalThis as { navigation?: Navigation }).navigation;

const keyOf = ({ host }: Form): string => `v-form:${[...descendants(document, host!.localName)].indexOf(host!)}`;

const checksumOf = (value: unknown): string =>
  checksum(JSON.stringify([value], (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part)));
const rowsFeature = (): RowsFeature | undefined => featureNamed<RowsFeature>('rows');
const nested = (form: Form, root: Values): Values => rowsFeature()?.withLists(form, root) ?? root;

/** The fields that have had a password box, which the user may since have revealed. */
const secret = new WeakSet<Field>();

function isSecret(field: Field): boolean {
  const facts = { label: field.subject.label, rules: featureNamed<RulesFeature>('rules')?.addedTo(field) };
  return secret.has(field) || field.controls.some((control) => isMarked(control) || seemsSecret(control, facts));
}

/** Secrets, and what is as the markup has it. In a row even that is kept, as a list is given back whole. */
function isLeftOut(field: Field): boolean {
  const { controls, visible, value, marks } = field;
  const isAsWritten =
    visible[0]!.type === 'hidden' || !(value.isModified || marks.isDirty || visible.some(({ wasSet }) => wasSet));
  return isSecret(field) || (isAsWritten && !rowsFeature()?.headingOf(controls[0]!.element));
}

function changesOf(form: Form): Kept {
  const { values } = form;
  const now = new Tree(values.copy(values.stored.root));
  for (const field of values.places.values()) {
    const path = values.pathIn(now, field);
    const stored = now.get(path);
    // A model may lack the key of a field that it has emptied.
    const value = stored === undefined && field.value.isModified ? field.value.storedOrRead : stored;
    const isTyped = field.visible.some((control) => !control.isPicker && !isHiddenInput(control));
    const safe = !isTyped ? value : isArray(value) ? value.map(withoutNumbers) : withoutNumbers(value);
    now.set(path, isLeftOut(field) ? undefined : safe);
  }
  const initial = nested(form, values.initial.tree.root);
  const changed = Object.entries(nested(form, now.root));
  return Object.fromEntries(changed.map(([key, value]) => [key, [value, checksumOf(initial[key])]]));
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
  const edited = [...values.places.values()].filter(({ marks }) => marks.isDirty).map(({ name }) => name);
  const isEdited = (key: string): boolean =>
    edited.some((name) => name.startsWith(key) && !/^\w/.test(name.slice(key.length)));
  const fitting = Object.entries(kept).filter(([key, [, then]]) => then === checksumOf(initial[key]) && !isEdited(key));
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

  refresh(field) {
    if (field.controls.some(({ type }) => type === 'password')) secret.add(field);
  },

  willPlay(form, edits) {
    if (returning.delete(form)) undoBrowsers(form, edits);
  },
};
