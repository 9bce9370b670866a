/** Finds what messages call a field wherever a page has put that, trims it, and follows when it changes. */
import { isChoiceGroup } from '../../core/field-value.js';
import type { Markup } from '../../core/markup.js';
import { drain, ensure, NONE } from '../../core/objects.js';
import { contains, descendants, hasTag, member, rootOf } from '../../dom/nodes.js';
import { domMarkup, type Feature, type Field, fieldOf, wrapperTags } from '../../kernel/index.js';
import { fieldLabel } from '../../markup/labels.js';

/** The fields that have taken their label from an element. Weak, as a column's heading outlasts the rows that it names. */
type Readers = Set<WeakRef<Field>>;

const references = new WeakMap<Field, WeakRef<Field>>();
const bySource = new WeakMap<Node, Readers>();
/** For each document or shadow root: the ids that labels point to, and that no element has yet. */
const byMissingId = new WeakMap<Node, Map<string, Readers>>();
const observedOutside = new WeakSet<Node>();

const noReaders = (): Readers => new Set();

function add(readers: Readers, field: Field): void {
  readers.add(ensure(references, field, () => new WeakRef(field)));
}

/** Each comes back when it reads its label, if that is still from the same place. */
function refreshAll(readers: Readers | undefined): void {
  if (readers) drain(readers, (reference) => reference.deref()?.refresh());
}

function observeOutside(source: HTMLElement): void {
  if (observedOutside.has(source)) return;
  observedOutside.add(source);
  const observer = new MutationObserver(() => refreshAll(bySource.get(source)));
  observer.observe(source, { subtree: true, childList: true, characterData: true });
}

/** The page, as it is read for one field: what is read is noted. */
function notingMarkup(field: Field, control: HTMLElement): Markup<HTMLElement> {
  // Inherited, as copying `domMarkup` for each field would take as long as reading its label.
  const markup = Object.create(domMarkup) as Markup<HTMLElement>;
  markup.text = (source, isSkipped) => {
    // A label around its control, the usual case, is found from the change itself.
    if (!(hasTag(source, 'label') && source.contains(control))) {
      add(ensure(bySource, source, noReaders), field);
      if (!contains(field.form.scope, source)) observeOutside(source);
    }
    return domMarkup.text(source, isSkipped);
  };
  markup.byId = (near, id) => {
    const found = domMarkup.byId(near, id);
    const missing = found ? undefined : ensure(byMissingId, rootOf(near), () => new Map<string, Readers>());
    if (missing) add(ensure(missing, id, noReaders), field);
    return found;
  };
  return markup;
}

export const labels: Feature = {
  name: 'labels',

  attributes: () => ['label', 'placeholder'],

  label(field) {
    const { visible, wrapper, form } = field;
    const { element: control, widget = control } = visible[0]!;
    const isLoose =
      wrapper?.element.autoLabel || (wrapperTags.has(control) && !!control.querySelector(':scope > label:not([for])'));
    const labelled = {
      control,
      widget,
      isGroup: isChoiceGroup(visible),
      autoLabelIn: isLoose ? wrapper?.element : undefined,
      hasAutoMessages: form.view.autoMessages !== undefined,
    };
    return fieldLabel(notingMarkup(field, control), labelled) ?? '';
  },

  treeChanged(form, tree) {
    const missing = byMissingId.get(rootOf(tree));
    // While a form starts, nobody has read a label yet.
    for (const element of form.fields.size ? [tree, ...descendants(tree, '[id],label,legend')] : NONE) {
      refreshAll(bySource.get(element));
      refreshAll(missing?.get(member(element, 'id')));
    }
  },

  nodeChanged(_, node, attribute) {
    if (attribute) return;
    for (let outer: Node | null = node; outer; outer = member(outer, 'parentNode')) refreshAll(bySource.get(outer));
    // Bare text before a control may be what names it.
    const next = node.nodeType === Node.TEXT_NODE ? (node as Text).nextElementSibling : null;
    fieldOf(hasTag(next, 'br') ? next.nextElementSibling : next)?.refresh();
  },
};
