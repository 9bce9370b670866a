/** Turns changes to a form's markup into work for its fields. */
import { isToggle } from '../core/field-value.js';
import { CONTROL_ATTRIBUTES, GROUP } from '../core/markup.js';
import { joined, NONE } from '../core/objects.js';
import {
  attributeOf,
  closest,
  descendants,
  findIn,
  hasTag,
  isElement,
  isForm,
  isNative,
  isShadowRoot,
  member,
} from '../dom/nodes.js';
import { COPY_MARK, removeCopied, restoreOurs } from './attributes.js';
import { controlOf } from './control.js';
import { forgetLabels } from './dom-markup.js';
import { type Field, fieldOf } from './field.js';
import type { Form } from './form.js';
import { call, observedAttributes } from './hooks.js';
import { messagesOf } from './messages.js';
import { messagesTags, wrapperAround, wrapperTags } from './tags.js';

const ATTRIBUTES = [...CONTROL_ATTRIBUTES, 'for', 'slot', 'lang', 'aria-label', 'aria-labelledby'];
/** These decide whether an element is a control, and of which field. */
const MEMBERSHIP = ['name', 'form', 'type', 'id', 'multiple', 'disabled'];
/** These are observed only to put our part back when someone else overwrites it. */
const OURS = ['class', 'novalidate', 'aria-describedby', 'aria-invalid', 'aria-required'];
/** What drawing a field writes. */
const DRAWN = [...OURS, 'id'];

/**
 * At each render, a host may take the `name` off every input, put it back, and set the same `type` again. This drops
 * such records.
 */
function withoutRepeats(records: readonly MutationRecord[]): MutationRecord[] {
  const renamed = new Set<Node>();
  return records.filter(({ target, attributeName: name, oldValue }) => {
    if (name !== 'name' && name !== 'type') return true;
    // A name is compared only with what it was at first. Each change of type counts, as a passing type may empty the
    // control.
    if (name === 'name' && renamed.has(target)) return false;
    if (name === 'name') renamed.add(target);
    return oldValue !== attributeOf(target as Element, name);
  });
}

export class MarkupObserver {
  /**
   * What is observed. The first tree has the `<form>` and its `<v-form>` in it, and the others have controls outside
   * that.
   */
  trees: readonly HTMLElement[] = NONE;
  readonly #form: Form;
  #records: MutationRecord[] = [];
  #attributes: readonly string[] = NONE;
  // The records wait for the batch. Its guard against runaways then also ends a quarrel with a script that keeps
  // undoing our changes.
  readonly #observer = new MutationObserver((records) => {
    this.#records = this.#records.concat(records);
    this.#form.schedule();
  });

  constructor(form: Form) {
    this.#form = form;
  }

  /** Observes these trees and no others, and looks through those that are new, or with `again` through all. */
  observe(trees: readonly HTMLElement[], again: boolean): void {
    const before = new Set(again ? NONE : this.trees);
    const gone = this.trees.filter((tree) => !trees.includes(tree));
    this.#records = this.#records.concat(this.#observer.takeRecords());
    this.#observer.disconnect();
    this.#attributes = [...ATTRIBUTES, ...observedAttributes()];
    this.trees = trees;
    // What is around the form gives it its language, and may disable it.
    const parentOf = (node: Node): Node | null => (isShadowRoot(node) ? node.host : member(node, 'parentNode'));
    for (let outer = this.#form.isConnected && trees[0] && parentOf(trees[0]); outer; outer = parentOf(outer))
      this.#observer.observe(outer, { attributeFilter: ['lang', 'disabled'] });
    for (const tree of trees) this.#observe(tree, DRAWN);
    for (const tree of [...gone, ...trees]) if (!before.has(tree) || gone.includes(tree)) this.visit(tree);
  }

  #observe(tree: HTMLElement | undefined, drawn: readonly string[]): void {
    const attributeFilter = [...this.#attributes, ...drawn];
    const options = { subtree: true, childList: true, characterData: true, attributeOldValue: true, attributeFilter };
    if (tree) this.#observer.observe(tree, options);
  }

  /** Keeps what `work` draws from causing another batch. With `isLarge`, the observer does not even record it. */
  whileDrawing(isLarge: boolean, work: () => void): void {
    if (isLarge) this.#observe(this.trees[0], NONE);
    try {
      work();
    } finally {
      if (isLarge) this.#observe(this.trees[0], DRAWN);
    }
    this.catchUp();
  }

  /** Forgets the changes since the last `catchUp`. */
  ignoreChanges(): void {
    this.#observer.takeRecords();
  }

  /**
   * Takes in the changes so far. With `isBeforeReset`, a `value` attribute that has just been set is surely meant as
   * the default.
   */
  catchUp(isBeforeReset = false): void {
    const records = joined(this.#records, this.#observer.takeRecords());
    if (!records.length) return;
    this.#records = [];
    const form = this.#form;
    const changed = new Set<Node>();
    let formMoved = !form.owner.element;
    for (const { target, attributeName, addedNodes, removedNodes } of withoutRepeats(records)) {
      if (attributeName) {
        if (this.#onAttribute(target as HTMLElement, attributeName, isBeforeReset)) changed.add(target);
        continue;
      }
      const nodes = [...removedNodes, ...addedNodes];
      if (nodes.length && nodes.every((node) => messagesOf(node)?.isMade)) continue;
      changed.add(target);
      for (const node of nodes) {
        if (!isElement(node)) continue;
        this.visit(node);
        for (const landmark of findIn(node, 'form,label,legend'))
          if (isForm(landmark)) formMoved = true;
          else changed.add(landmark);
      }
    }
    if (changed.size) forgetLabels();
    // Each field is refreshed once, though every one of its controls may have changed.
    const fields = [...changed].flatMap((node) => this.#fieldsNear(node));
    for (const field of new Set(fields.map((each) => each?.whole ?? each))) field?.refresh();
    if (formMoved) form.owner.connect();
  }

  /** Has every possible control in `tree` looked at. */
  visit(tree: HTMLElement): void {
    const form = this.#form;
    const look = (element: HTMLElement): void => {
      if (isForm(element) || messagesTags.has(element)) return;
      if (!wrapperTags.has(element)) form.owner.tie(element);
      if (isNative(element) || controlOf(element)) form.members.touch(element);
    };
    look(tree);
    descendants(tree).forEach(look);
    findIn(tree, `[${COPY_MARK}]`).forEach(removeCopied);
    call('treeChanged', form, tree);
  }

  /** Returns whether the change may matter to a field near the element. */
  #onAttribute(element: HTMLElement, name: string, isBeforeReset: boolean): boolean {
    const form = this.#form;
    if (!restoreOurs(element, name)) return false;
    call('nodeChanged', form, element, name);
    if (name === 'lang') form.refreshAll();
    if (isForm(element) && name === 'id') form.owner.connect(true);
    if (OURS.includes(name) || isForm(element)) return false;
    if (MEMBERSHIP.includes(name) || (name.startsWith('aria-label') && element.matches(GROUP))) this.visit(element);
    const control = name === 'value' || name === 'checked' ? controlOf(element) : undefined;
    const setsDefault = control && control.type !== 'hidden' && name === (isToggle(control) ? 'checked' : 'value');
    if (control?.choices && name === 'value') control.field.choicesChanged();
    else if (setsDefault && hasTag(element, 'input')) {
      // A new `value` or `checked` attribute is a new default, as it is for a native reset. Not so if it only copies
      // what the control holds, as React and Vue make it do.
      const isLive = isToggle(control)
        ? element.checked === element.defaultChecked
        : element.value === element.defaultValue;
      const isCopy = isLive && (control.field.marks.isDirty || control.wasSet) && !isBeforeReset;
      if (!isCopy) form.values.initial.takeDefault(control.field);
    }
    return true;
  }

  /** The fields that a change at this node concerns: through a label, an option, a slot or a wrapper. */
  #fieldsNear(node: Node): (Field | undefined)[] {
    const form = this.#form;
    const caption = closest(node, 'label,legend');
    const select = closest(node, 'select,textarea');
    if (select) form.members.touch(select);
    if (hasTag(caption, 'legend') && caption.parentElement) this.visit(caption.parentElement);
    call('nodeChanged', form, node);
    return [
      fieldOf(isElement(node) ? node : member(node, 'parentElement')),
      fieldOf(hasTag(caption, 'label') ? caption.control : undefined),
      wrapperAround(node)?.field,
      messagesOf(messagesTags.around(node))?.field,
    ];
  }
}
