/**
 * Keeps out of React's way while it hydrates. It compares the page with what the server sent: an attribute of ours is an
 * error in the console, and a node of ours makes it throw the form away, with all that was typed.
 */
import { NONE } from '../../core/objects.js';
import { findIn, matches } from '../../dom/nodes.js';
import { hasPage } from '../../dom/page-load.js';
import type { BaseElement } from '../../elements/base-element.js';
import {
  attributesOn,
  beforeConnections,
  connectedForms,
  flushConnections,
  formsByHost,
  isAutoMessages,
  removeOurs,
  setOurs,
  setOurStyle,
  SUPPLIED_FORM,
  wrapperOf,
} from '../../kernel/index.js';
import { earlyChoices, earlyEdits, replayEarlyEdits } from '../model/index.js';
import { applyReactProps, awaitsReact, reactPropsOf } from './internals.js';

type Undo = () => void;

interface Hydration {
  /** Our elements in the tree. */
  members: Set<BaseElement>;
  undos: Undo[];
}

/** React tells nobody when it commits. */
const POLL_MS = 16;

/** By the outermost of our elements. */
const hydrations = new Map<HTMLElement, Hydration>();
let timer: ReturnType<typeof setTimeout> | undefined;
let isQueued = false;
const hydrating = new WeakSet<Element>();

export function isHydrating(element: Element): boolean {
  return hydrating.has(element);
}

function hydrationAround(element: HTMLElement): Hydration | undefined {
  for (const [tree, hydration] of hydrations) if (tree.contains(element)) return hydration;
  return undefined;
}

/** React passes over comments. Messages that have no parent would count as lost, and be put back. */
function liftNode(node: HTMLElement): Undo {
  const place = document.createComment('');
  node.replaceWith(place);
  document.createDocumentFragment().append(node);
  return () => place.replaceWith(node);
}

/** Takes our part of each attribute off, and the style by which we hide it. */
function liftOurs(element: HTMLElement): Undo {
  const lifted = attributesOn(element).flatMap(({ name, ours }) => (ours === null ? [] : [[name, ours] as const]));
  const isHidden = lifted.some(([name]) => name === 'hidden');
  removeOurs(element);
  if (isHidden) setOurStyle(element, 'display', null);
  return () => {
    for (const [name, ours] of lifted)
      if (attributesOn(element).some((each) => each.name === name && each.ours === null)) setOurs(element, name, ours);
    if (isHidden) setOurStyle(element, 'display', 'none');
  };
}

/** A wrapper has its `name` as an attribute only while React looks. */
function setHydrating(element: BaseElement, isOn: boolean): void {
  const name = wrapperOf(element)?.element.name;
  hydrating[isOn ? 'add' : 'delete'](element);
  if (name != null) element.setAttribute('name', name);
}

/** Takes all that we have written out of the tree. The forms do not hear of it, so they lose nothing. */
function lift(tree: BaseElement): Undo[] {
  for (const { markup } of connectedForms) markup.catchUp();
  const undos = findIn(tree, '*').map((element) =>
    isAutoMessages(element) || matches(element, SUPPLIED_FORM) ? liftNode(element) : liftOurs(element),
  );
  setHydrating(tree, true);
  for (const { markup } of connectedForms) markup.ignoreChanges();
  return undos;
}

/** React gives a custom element none of its props while it hydrates, and its model knows nothing of what was typed by then. */
export function takeProps(element: HTMLElement): void {
  const form = formsByHost.get(element);
  const { value, initialValues } = reactPropsOf(element) ?? {};
  const edits = form && (value || initialValues) ? [...earlyEdits(element), ...earlyChoices(element)] : NONE;
  applyReactProps(element);
  if (!edits.length) return;
  queueMicrotask(() => {
    flushConnections();
    form!.update();
    replayEarlyEdits(edits);
  });
}

/** Returns whether none is left. */
function finishThoseCommitted(): boolean {
  for (const [tree, { members, undos }] of hydrations) {
    if (tree.isConnected && awaitsReact(tree)) continue;
    hydrations.delete(tree);
    for (const undo of undos) undo();
    for (const element of members) {
      takeProps(element);
      setHydrating(element, false);
      if (element.isConnected && !element.hasUpdated) element.connectedCallback();
    }
  }
  return !hydrations.size;
}

function poll(): void {
  clearTimeout(timer);
  isQueued = false;
  if (!hasPage()) return;
  finishThoseCommitted();
  if (hydrations.size) timer = setTimeout(poll, POLL_MS);
}

/** Returns whether React has yet to hydrate the element. */
export function waitForReact(element: BaseElement): boolean {
  let hydration = hydrationAround(element);
  if (!hydration && !awaitsReact(element)) return false;
  if (!hydration) hydrations.set(element, (hydration = { members: new Set(), undos: [] }));
  hydration.members.add(element);
  hydration.undos.push(...lift(element));
  // An effect may use the form straight after the commit.
  beforeConnections(finishThoseCommitted);
  // At a click React hydrates at once, and the form must be back for the submit that follows.
  if (!isQueued) queueMicrotask(poll);
  isQueued = true;
  return true;
}
