/**
 * Keeps out of React's way while it hydrates. It compares the page with what the server sent: an attribute of ours is an
 * error in the console, and a node of ours makes it throw the form away, with all that was typed.
 */
import { descendants } from '../controls/nodes.js';
import { awaitsReact } from '../controls/react-hydration.js';
import { liftOurs } from './attributes.js';
import { beforeConnections } from './connection-queue.js';
import { connectedForms } from './forms.js';
import { catchUpWithDocument, ignoreDocumentChanges } from './input/document-observer.js';
import { SUPPLIED_FORM } from './input/form-owner.js';
import { hasPage } from './page-load.js';
import { isAutoMessages } from './tags.js';
import { liftSection } from './view/hidden-section.js';

type Undo = () => void;

export interface HydrationListener {
  /** The last moment to make its markup what the server sent. */
  before(): void;
  /** React has committed it. */
  after(): void;
}

interface Hydration {
  /** Our elements in the tree. */
  members: Map<HTMLElement, HydrationListener>;
  undos: Undo[];
}

/** React tells nobody when it commits. */
const POLL_MS = 16;

/** By the outermost of our elements. */
const hydrations = new Map<HTMLElement, Hydration>();
let timer: ReturnType<typeof setTimeout> | undefined;
let isQueued = false;

function hydrationAround(element: HTMLElement): Hydration | undefined {
  for (const [tree, hydration] of hydrations) if (tree.contains(element)) return hydration;
  return undefined;
}

export function isBeingHydrated(element: HTMLElement): boolean {
  return !!hydrationAround(element)?.members.has(element);
}

/** React passes over comments. Messages that have no parent would count as lost, and be put back. */
function liftNode(node: HTMLElement): Undo {
  const place = document.createComment('');
  node.replaceWith(place);
  document.createDocumentFragment().append(node);
  return () => place.replaceWith(node);
}

/** Takes all that we have written out of the tree. The forms do not hear of it, so they lose nothing. */
function lift(tree: HTMLElement, listener: HydrationListener): Undo[] {
  const forms = connectedForms();
  catchUpWithDocument(tree);
  for (const { observer } of forms) observer.catchUp();
  const undos = [tree, ...descendants(tree)].flatMap((element) => {
    const isOurs = isAutoMessages(element) || Element.prototype.matches.call(element, SUPPLIED_FORM);
    return isOurs ? [liftNode(element)] : [liftSection(element) ?? [], liftOurs(element) ?? []].flat();
  });
  listener.before();
  for (const { observer } of forms) observer.ignoreChanges();
  ignoreDocumentChanges(tree);
  return undos;
}

function finishThoseCommitted(): void {
  for (const [tree, { members, undos }] of hydrations) {
    if (tree.isConnected && awaitsReact(tree)) continue;
    hydrations.delete(tree);
    for (const undo of undos) undo();
    for (const listener of members.values()) listener.after();
  }
  if (!hydrations.size) beforeConnections.delete(finishThoseCommitted);
}

function poll(): void {
  clearTimeout(timer);
  isQueued = false;
  if (!hasPage()) return;
  finishThoseCommitted();
  if (hydrations.size) timer = setTimeout(poll, POLL_MS);
}

/** Returns whether React has yet to hydrate the element. Only then is the listener called. */
export function waitForReact(element: HTMLElement, listener: HydrationListener): boolean {
  let hydration = hydrationAround(element);
  if (!hydration && !awaitsReact(element)) return false;
  if (!hydration) hydrations.set(element, (hydration = { members: new Map(), undos: [] }));
  hydration.members.set(element, listener);
  hydration.undos.push(...lift(element, listener));
  // An effect may use the form straight after the commit.
  beforeConnections.add(finishThoseCommitted);
  // At a click React hydrates at once, and the form must be back for the submit that follows.
  if (!isQueued) queueMicrotask(poll);
  isQueued = true;
  return true;
}
