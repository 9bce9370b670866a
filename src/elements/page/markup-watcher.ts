import { isToggle, readField } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { attributeRuleNames } from '../../core/rule-list.js';
import { controlOf } from '../../dom/control.js';
import { isNative } from '../../dom/control-kinds.js';
import { forgetLabels } from '../../dom/labels.js';
import { remark } from '../../dom/marks.js';
import { closest, descendants, member } from '../../dom/nodes.js';
import { outlets, wrappings } from './directory.js';
import { fieldOf } from './members.js';
import type { PageForm } from './page-form.js';

const ATTRIBUTES =
  'name form type for value checked selected multiple disabled readonly required min max step pattern minlength maxlength slot aria-label aria-labelledby'.split(
    ' ',
  );

/** These are watched only to put our part back when someone else overwrites it. */
const MARKS = ['class', 'novalidate', 'aria-describedby', 'aria-invalid', 'aria-required'];

/** What showing a field writes. */
const RENDERED = [...MARKS, 'id'];

/** Turns changes to a form's markup into work for its fields. */
export class MarkupWatcher {
  readonly #form: PageForm;
  readonly #observer = new MutationObserver((records) => this.#read(records));
  #mainTree?: HTMLElement;
  #awaitedTags?: Set<string>;

  constructor(form: PageForm) {
    this.#form = form;
  }

  /** Watches these trees and no others, and looks through all that is in them. */
  watch(trees: readonly HTMLElement[]): void {
    this.catchUp();
    this.#observer.disconnect();
    this.#form.members.ruleAttributes = attributeRuleNames();
    this.#mainTree = trees[0];
    for (const tree of trees) this.include(tree);
  }

  include(tree: HTMLElement): void {
    this.#observe(tree, RENDERED);
    this.visit(tree);
  }

  #observe(tree: HTMLElement | undefined, rendered: readonly string[]): void {
    const attributeFilter = [...ATTRIBUTES, ...rendered, ...this.#form.members.ruleAttributes];
    if (tree) this.#observer.observe(tree, { subtree: true, childList: true, characterData: true, attributeFilter });
  }

  /** Makes no record of what `work` renders. It must run none of the host's code, whose writes would be missed too. */
  whileRendering(work: () => void): void {
    this.#observe(this.#mainTree, NONE);
    try {
      work();
    } finally {
      this.#observe(this.#mainTree, RENDERED);
    }
  }

  /** `beforeReset`: a `value` attribute set just before a reset is surely meant as the default. */
  catchUp(beforeReset?: boolean): void {
    const records = this.#observer.takeRecords();
    if (records.length) this.#read(records, beforeReset);
  }

  /** Has every possible control in `tree` looked at. `onLandmark` hears of each form, label and legend. */
  visit(tree: HTMLElement, onLandmark?: (element: HTMLElement) => void): void {
    const { members, owner } = this.#form;
    const look = (element: HTMLElement): void => {
      if (
        element instanceof HTMLFormElement ||
        element instanceof HTMLLabelElement ||
        element instanceof HTMLLegendElement
      )
        return onLandmark?.(element);
      if (wrappings.of(element) ?? outlets.of(element)) return;
      owner.tie(element);
      if (isNative(element) || 'value' in element || 'checked' in element || controlOf(element)) members.touch(element);
      else if (element.localName.includes('-') && !customElements.get(element.localName))
        this.#waitForTag(element.localName);
    };
    look(tree);
    descendants(tree).forEach(look);
  }

  /** An element may turn out to be a control once it is defined. */
  #waitForTag(tag: string): void {
    if (this.#awaitedTags?.has(tag)) return;
    (this.#awaitedTags ??= new Set()).add(tag);
    whenDefined(tag, new WeakRef(this.#form));
  }

  #read(records: readonly MutationRecord[], beforeReset?: boolean): void {
    const form = this.#form;
    const changed = new Set<Node>();
    let formMoved = false;
    const onLandmark = (element: HTMLElement): void => {
      if (element instanceof HTMLFormElement) formMoved = true;
      else changed.add(element);
    };

    for (const record of records) {
      const { target, attributeName } = record;
      if (attributeName) {
        if (this.#onAttribute(target as HTMLElement, attributeName, beforeReset)) changed.add(target);
        continue;
      }
      changed.add(target);
      for (const node of [...record.removedNodes, ...record.addedNodes])
        if (node instanceof HTMLElement) this.visit(node, onLandmark);
    }
    if (changed.size) forgetLabels();
    for (const node of changed) this.#refreshNear(node);
    if (formMoved) form.settleIn();
  }

  /** Returns whether the change may matter to a field near the element. */
  #onAttribute(element: HTMLElement, name: string, beforeReset?: boolean): boolean {
    if (!remark(element, name) || MARKS.includes(name)) return false;
    if (element instanceof HTMLFormElement) {
      if (name === 'id') this.#form.settleIn(true);
      return false;
    }
    if (/^(name|form|type|id|multiple|disabled)$/.test(name)) this.visit(element);
    if (name === 'value' || name === 'checked') followDefault(element, name, beforeReset);
    return true;
  }

  /** A change in a label, an option, a slot or a widget concerns the field that it belongs to. */
  #refreshNear(node: Node): void {
    const caption = closest(node, 'label,legend');
    const select = closest(node, 'select,textarea');
    if (select) this.#form.members.touch(select);
    if (caption instanceof HTMLLegendElement && caption.parentElement) this.visit(caption.parentElement);
    const labelled = caption instanceof HTMLLabelElement ? caption.control : undefined;
    const element = node instanceof Element ? node : member(node, 'parentElement');
    for (const field of new Set([
      fieldOf(element),
      fieldOf(labelled),
      wrappings.around(node)?.field,
      outlets.around(node)?.field,
    ]))
      field?.refresh();
  }
}

/** Apart from the class, so that a tag that is never defined holds no form. */
function whenDefined(tag: string, form: WeakRef<PageForm>): void {
  customElements.whenDefined(tag).then(
    () => form.deref()?.settleIn(true),
    // Not every name with a hyphen can be a custom element's.
    () => undefined,
  );
}

/**
 * A new `value` or `checked` attribute is a new initial value, as it is for a native reset,
 * unless it only copies the live value, as React and Vue make it do.
 */
function followDefault(element: HTMLElement, attribute: string, beforeReset?: boolean): void {
  const field = fieldOf(element);
  const control = controlOf(element);
  if (!field || !(element instanceof HTMLInputElement) || control!.type === 'hidden' || control!.type === 'file')
    return;
  if (attribute !== (isToggle(control!) ? 'checked' : 'value')) return;
  const isLive =
    attribute === 'value' ? element.value === element.defaultValue : element.checked === element.defaultChecked;
  if (isLive && (field.dirty || control!.scripted) && !beforeReset) return;
  const defaults = field.controls.map((each) => {
    const { defaultValue, defaultChecked } = each.element as HTMLInputElement;
    return {
      type: each.type,
      value: defaultValue,
      checked: defaultChecked,
      disabled: false,
      validity: undefined,
      attribute: (name: string) => each.attribute(name),
    };
  });
  field.initial = readField(field.name, defaults).value;
}
