import { mayBeControl } from '../../controls/adapters.js';
import { controlOf } from '../../controls/control.js';
import { isLeaving } from '../../controls/frameworks.js';
import { attributeOf, closest, descendants, hasTag, invoke, isElement, isForm, member } from '../../controls/nodes.js';
import { controlBehind, controlsNear } from '../../controls/stand-ins.js';
import { CONDITION_ATTRIBUTE } from '../../core/conditions.js';
import { CONTROL_ATTRIBUTES, GROUP } from '../../core/markup.js';
import { NONE } from '../../core/objects.js';
import { ERROR_ATTRIBUTE } from '../../core/rendered.js';
import { COPY_MARK, removeCopiedStates, restoreOurs } from '../attributes.js';
import { forgetLabels } from '../dom-markup.js';
import { fieldOf, fieldOfWrapper, type PageField } from '../page-field.js';
import { isAutoMessages, messagesTags, wrapperTags } from '../tags.js';
import { type Wrapper, wrapperAround, wrapperOf } from '../wrapper.js';
import { contentChanged, treeChanged } from './label-sources.js';

const ATTRIBUTES = [
  ...CONTROL_ATTRIBUTES,
  CONDITION_ATTRIBUTE,
  'for',
  'slot',
  'label',
  'placeholder',
  'aria-label',
  'aria-labelledby',
];

/** These decide whether an element is a control, and of which field. */
const MEMBERSHIP = ['name', 'form', 'type', 'id', 'multiple', 'disabled'];

/** These are observed only to put our part back when someone else overwrites it. */
const OURS = ['class', 'novalidate', 'aria-describedby', 'aria-invalid', 'aria-required'];

/** What showing a field writes. */
const RENDERED = [...OURS, 'id'];

export interface ObserverHost {
  /** The rules that may be attributes of a control. */
  ruleAttributes(): readonly string[];
  /** Points a control or a button at the form that we supply, if there is one. */
  tie(element: HTMLElement): void;
  /** The element may have become a control, stopped being one, or changed. */
  touch(element: HTMLElement): void;
  markLeaving(element: HTMLElement): void;
  /** A wrapper has come or gone, or what is inside it has. */
  wrapperChanged(wrapper: Wrapper | undefined): void;
  /** An element with `data-vf-when` has come, gone or changed. */
  sectionsChanged(): void;
  /** Markup has come that has a server's errors in it. */
  errorsRendered(): void;
  hasForm(): boolean;
  /** A `<form>` has come or gone, or there may now be one to be had. */
  formMoved(): void;
  /** All the markup must be read again. */
  rescan(): void;
  /** The field that a `<v-field-messages>` names. */
  fieldNamedBy(messages: HTMLElement): PageField | undefined;
  choicesChanged(field: PageField): void;
  defaultChanged(field: PageField): void;
}

/** Apart from the class, so that a tag that is never defined holds no form. */
function rescanWhenDefined(tag: string, host: WeakRef<ObserverHost>): void {
  customElements.whenDefined(tag).then(
    () => host.deref()?.rescan(),
    // Not every name with a hyphen can be a custom element's.
    () => undefined,
  );
}

/** At each render, React takes the `name` off every input, puts it back, and sets its `type` again. That is no news. */
function withoutRepeats(records: readonly MutationRecord[]): MutationRecord[] {
  const renamed = new Set<Node>();
  return records.filter(({ target, attributeName: name, oldValue }) => {
    if (name !== 'name' && name !== 'type') return true;
    // Only the first name counts. Each type does, as passing through another may empty the control.
    if (name === 'name' && renamed.has(target)) return false;
    if (name === 'name') renamed.add(target);
    return oldValue !== attributeOf(target as Element, name);
  });
}

/** Bare text before a control may be what names it. */
function elementAfterText(node: Node): Element | null {
  const next = node.nodeType === Node.TEXT_NODE ? (node as Text).nextElementSibling : null;
  return hasTag(next, 'br') ? next.nextElementSibling : next;
}

/** Turns changes to a form's markup into work for its fields. */
export class MarkupObserver {
  readonly #host: ObserverHost;
  readonly #observer = new MutationObserver((records) => this.#read(records));
  #mainTree?: HTMLElement;
  #awaitedTags?: Set<string>;
  #isBeforeReset = false;

  constructor(host: ObserverHost) {
    this.#host = host;
  }

  /** The element that has the form and its `<v-form>` in it. */
  get mainTree(): HTMLElement | undefined {
    return this.#mainTree;
  }

  /** Observes these trees and no others, and looks through all that is in them. */
  observe(trees: readonly HTMLElement[]): void {
    this.catchUp();
    this.#observer.disconnect();
    this.#mainTree = trees[0];
    for (const tree of trees) this.include(tree);
  }

  include(tree: HTMLElement): void {
    this.#observe(tree, RENDERED);
    this.visit(tree);
  }

  #observe(tree: HTMLElement | undefined, rendered: readonly string[]): void {
    const attributeFilter = [...ATTRIBUTES, ...rendered, ...this.#host.ruleAttributes()];
    const options = { subtree: true, childList: true, characterData: true, attributeOldValue: true, attributeFilter };
    if (tree) this.#observer.observe(tree, options);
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

  catchUp(): void {
    const records = this.#observer.takeRecords();
    if (records.length) this.#read(records);
  }

  /** Drops what has changed since it last caught up. */
  ignoreChanges(): void {
    this.#observer.takeRecords();
  }

  /** A `value` attribute that is set just before a reset is surely meant as the default. */
  catchUpBeforeReset(): void {
    this.#isBeforeReset = true;
    this.catchUp();
    this.#isBeforeReset = false;
  }

  /** Has every possible control in `tree` looked at. `onLandmark` hears of each form, label and legend. */
  visit(tree: HTMLElement, onLandmark?: (element: HTMLElement) => void): void {
    const host = this.#host;
    const look = (element: HTMLElement): void => {
      if (isForm(element) || hasTag(element, 'label') || hasTag(element, 'legend')) return onLandmark?.(element);
      if (wrapperTags.has(element)) return host.wrapperChanged(wrapperOf(element));
      if (messagesTags.has(element)) return;
      host.tie(element);
      if (mayBeControl(element) || controlOf(element)) host.touch(element);
      else if (element.localName.includes('-') && !customElements.get(element.localName))
        this.#waitForTag(element.localName);
    };
    look(tree);
    descendants(tree).forEach(look);
    const has = (selector: string): boolean =>
      invoke(tree, 'matches', selector) || !!invoke(tree, 'querySelector', selector);
    if (!has(`[${COPY_MARK}],[${CONDITION_ATTRIBUTE}],[${ERROR_ATTRIBUTE}]`)) return;
    if (has(`[${COPY_MARK}]`))
      for (const element of [tree, ...descendants(tree, `[${COPY_MARK}]`)]) removeCopiedStates(element);
    if (has(`[${CONDITION_ATTRIBUTE}]`)) host.sectionsChanged();
    if (has(`[${ERROR_ATTRIBUTE}]`)) host.errorsRendered();
  }

  /** An element may turn out to be a control once it is defined. */
  #waitForTag(tag: string): void {
    if (this.#awaitedTags?.has(tag)) return;
    (this.#awaitedTags ??= new Set()).add(tag);
    rescanWhenDefined(tag, new WeakRef(this.#host));
  }

  #read(records: readonly MutationRecord[]): void {
    const changed = new Set<Node>();
    const mayHaveWidget = new Set<PageField | undefined>();
    let formMoved = false;
    const onLandmark = (element: HTMLElement): void => {
      if (isForm(element)) formMoved = true;
      else changed.add(element);
    };

    for (const record of withoutRepeats(records)) {
      const { target, attributeName } = record;
      if (attributeName) {
        if (this.#onAttribute(target as HTMLElement, attributeName)) changed.add(target);
        continue;
      }
      const nodes = [...record.removedNodes, ...record.addedNodes];
      if (
        nodes.length &&
        nodes.every((node) => isAutoMessages(node) && !(node as Element).querySelector(`[${ERROR_ATTRIBUTE}]`))
      )
        continue;
      changed.add(target);
      for (const node of nodes) {
        if (!isElement(node)) continue;
        this.visit(node, onLandmark);
        treeChanged(node);
      }
      for (const node of record.addedNodes)
        if (isElement(node)) for (const { element } of controlsNear(node)) mayHaveWidget.add(fieldOf(element));
    }
    for (const field of mayHaveWidget) field?.checkWidgets();
    if (changed.size) forgetLabels();
    // Each once, as a field of many controls may have had a change in every one.
    const fields = [...changed].flatMap((node) => this.#onChangeIn(node));
    for (const field of new Set(fields.map((each) => each?.whole ?? each))) field?.refresh();
    if (formMoved || !this.#host.hasForm()) this.#host.formMoved();
  }

  /** Returns whether the change may matter to a field near the element. */
  #onAttribute(element: HTMLElement, name: string): boolean {
    if (!restoreOurs(element, name) || (!OURS.includes(name) && controlOf(element)?.isLooping())) return false;
    if (name === 'class' && isLeaving(element) && !isForm(element)) this.#host.markLeaving(element);
    if (name === CONDITION_ATTRIBUTE) this.#host.sectionsChanged();
    if (OURS.includes(name)) return false;
    if (isForm(element)) {
      if (name === 'id') this.#host.rescan();
      return false;
    }
    const renamesGroup = name.startsWith('aria-label') && element.matches(GROUP);
    if (renamesGroup || MEMBERSHIP.includes(name)) this.visit(element);
    if (name === 'id') treeChanged(element);
    if (name === 'required') fieldOf(controlBehind(element)?.element)?.refresh();
    if (name === 'value' || name === 'checked') this.#onDefault(element, name);
    return true;
  }

  /**
   * A new `value` or `checked` attribute is a new initial value, as it is for a native reset,
   * unless it only copies the live value, as React and Vue make it do.
   */
  #onDefault(element: HTMLElement, attribute: string): void {
    const [field, control] = [fieldOf(element), controlOf(element)];
    if (!field || !control) return;
    if (attribute === 'value' && control.choices) return this.#host.choicesChanged(field);
    const kind = control.defaultIn(attribute);
    const isCopy = kind === 'live' && (field.model.isDirty || control.wasSetByScript) && !this.#isBeforeReset;
    if (kind && !isCopy) this.#host.defaultChanged(field);
  }

  /** A change in a label, an option, a slot or a widget concerns the fields that this returns. */
  #onChangeIn(node: Node): (PageField | undefined)[] {
    const caption = closest(node, 'label,legend');
    const select = closest(node, 'select,textarea');
    const messages = messagesTags.around(node);
    if (select) this.#host.touch(select);
    contentChanged(node);
    this.#host.wrapperChanged(wrapperAround(node));
    if (hasTag(caption, 'legend') && caption.parentElement) this.visit(caption.parentElement);
    return [
      fieldOf(isElement(node) ? node : member(node, 'parentElement')),
      fieldOf(hasTag(caption, 'label') ? caption.control : undefined),
      fieldOf(elementAfterText(node)),
      fieldOfWrapper(wrapperAround(node)),
      messages ? this.#host.fieldNamedBy(messages) : undefined,
    ];
  }
}
