/** The elements that fields have taken their labels from, so that messages can follow a change in one. */
import { descendants, hasTag, invoke, member, rootOf } from '../../controls/nodes.js';
import { fieldLabel, type Labelled } from '../../core/labels.js';
import { ensure, NONE } from '../../core/objects.js';
import { domMarkup } from '../dom-markup.js';

export interface LabelReader {
  /** Has the label read again. */
  refresh(): void;
}

/** Weak, as a column's heading outlasts the rows that it names. */
type Readers = Set<WeakRef<LabelReader>>;

const references = new WeakMap<LabelReader, WeakRef<LabelReader>>();
const bySource = new WeakMap<Node, Readers>();
/** For each document or shadow root: the ids that labels point to, and that no element has yet. */
const byMissingId = new WeakMap<Node, Map<string, Readers>>();
const observedOutside = new WeakSet<Node>();

function noReaders(): Readers {
  return new Set();
}

function add(readers: Readers, reader: LabelReader): void {
  readers.add(ensure(references, reader, () => new WeakRef(reader)));
}

/** Each comes back when it reads its label, if that is still from the same place. */
function refreshAll(readers: Readers | undefined): void {
  for (const reference of readers ?? NONE) reference.deref()?.refresh();
  readers?.clear();
}

/** Something in the node has changed. */
export function contentChanged(node: Node | null): void {
  for (; node; node = member(node, 'parentNode')) refreshAll(bySource.get(node));
}

/** The tree has come or gone, or has a new id. */
export function treeChanged(tree: HTMLElement): void {
  const missing = byMissingId.get(rootOf(tree));
  for (const element of [tree, ...descendants(tree, '[id],label,legend')]) {
    refreshAll(bySource.get(element));
    refreshAll(missing?.get(member(element, 'id')));
  }
}

function observeOutside(source: HTMLElement): void {
  if (observedOutside.has(source)) return;
  observedOutside.add(source);
  const observer = new MutationObserver(() => refreshAll(bySource.get(source)));
  observer.observe(source, { subtree: true, childList: true, characterData: true });
}

/** As `fieldLabel`. `scope` is the part of the page whose changes the form already hears of. */
export function readLabel(
  labelled: Labelled<HTMLElement>,
  { reader, scope }: { reader: LabelReader; scope: HTMLElement },
): string | undefined {
  const text: typeof domMarkup.text = (source, isSkipped) => {
    // A label around its control, the usual case, is found from the change itself.
    if (!(hasTag(source, 'label') && source.contains(labelled.control))) {
      add(ensure(bySource, source, noReaders), reader);
      if (!invoke(scope, 'contains', source)) observeOutside(source);
    }
    return domMarkup.text(source, isSkipped);
  };
  const byId: typeof domMarkup.byId = (near, id) => {
    const found = domMarkup.byId(near, id);
    if (found) return found;
    const missing = ensure(byMissingId, rootOf(near), () => new Map<string, Readers>());
    add(ensure(missing, id, noReaders), reader);
    return undefined;
  };
  // Inherited, as copying `domMarkup` for each field would take as long as reading its label.
  const markup = Object.create(domMarkup) as typeof domMarkup;
  markup.text = text;
  markup.byId = byId;
  return fieldLabel(markup, labelled);
}
