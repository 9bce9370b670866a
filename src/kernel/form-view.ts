import { readAutoMessages } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import type { Failure } from '../core/types.js';
import { Announcer } from '../dom/announcer.js';
import { attachInternals, type Internals, setCustomState, setCustomStates } from '../dom/internals.js';
import { bringIntoView, closest, descendants, invoke, isInPage, rootOf } from '../dom/nodes.js';
import { setOurs } from './attributes.js';
import { classesFor, statesOf } from './classes.js';
import { controlOf } from './control.js';
import type { FieldView, MessagePlace } from './field-view.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call, type Summary } from './hooks.js';
import { isEditing } from './input.js';
import { createMessages, type MessagesView } from './messages.js';
import { ownDescendants } from './tags.js';

/**
 * A place after the field's last control, or after the label around that. The `placement` feature knows about layouts.
 */
function plainPlace({ visible }: Field, selector: string): MessagePlace {
  const { element } = visible.at(-1)!;
  const match = closest(element, selector);
  const last = closest(element, 'label') ?? element;
  return match ? { parent: match, before: null } : { parent: last.parentElement!, before: last.nextSibling };
}

/** What the page shows of a form as a whole: the states and classes of `<v-form>`, and the messages that we make. */
export class FormView {
  readonly announcer = new Announcer();
  /** The `<v-field-messages>` that name their field, whether or not that field is there. */
  readonly namedMessages = new Map<string, readonly MessagesView[]>();
  readonly showingErrors = new Set<Field>();
  readonly #form: Form;
  readonly #internals: Internals | undefined;
  #notice: MessagesView | undefined;
  #inNotice: readonly Field[] = NONE;
  #states: readonly string[] = NONE;
  #drawn: readonly string[] | undefined;

  constructor(form: Form) {
    this.#form = form;
    this.#internals = form.host && attachInternals(form.host);
  }

  /** The selector in `auto-messages`, which may be empty, or `undefined` if that is off. */
  get autoMessages(): string | undefined {
    return readAutoMessages(this.#form.host?.autoMessages);
  }

  /**
   * The messages at the top of the form. They show the form's own errors, and those of fields that the user cannot be
   * taken to.
   */
  get notice(): MessagesView | undefined {
    const { host } = this.#form;
    return (this.#notice ??= host && createMessages(host));
  }

  get summary(): Summary | undefined {
    return call('summary', this.#form);
  }

  /** For an error about a whole list: the `<v-field-messages>` that name that list, however they spell it. */
  messagesAbout({ about }: Failure): readonly MessagesView[] {
    return about
      ? [...this.namedMessages].flatMap(([name, views]) => (keyOfName(name) === about ? views : NONE))
      : NONE;
  }

  /** The root, and then the fields and boxes in document order. It is lazy, as a caller often needs only the first. */
  *inOrder(): Generator<Field> {
    const form = this.#form;
    const { trees } = form.markup;
    const seen = new Set<Field>();
    yield form.root;
    for (const element of descendants(trees.length > 1 ? rootOf(form.scope) : (trees[0] ?? form.scope))) {
      const field = controlOf(element)?.box;
      if (field?.form === form && !field.boxes.length && seen.size < seen.add(field).size) yield field;
    }
  }

  /** Gives the fields that are about to be drawn a place for their messages, if they lack one. */
  provideMessages(fields: readonly Field[]): void {
    const form = this.#form;
    const selector = this.autoMessages;
    // Every place is found before any is filled, so that styles are worked out once.
    const places: [FieldView, MessagePlace][] = [];
    for (const field of fields) {
      const { view } = field;
      if (field === form.root) {
        view.isInNotice = field.verdict.failures.length > 0 && !view.ownMessages.length && !this.summary;
        if (view.isInNotice && this.notice) this.notice.element.all = true;
      } else if (selector === undefined) view.dropMade();
      else if (view.needsPlace) places.push([view, this.#placeFor(field, selector)]);
    }
    if (places.length)
      call(
        'willPlace',
        places.map(([, { parent }]) => parent),
      );
    for (const [view, place] of places) view.moveTo(place);
  }

  #placeFor(field: Field, selector: string): MessagePlace {
    try {
      return call('place', field, selector) ?? plainPlace(field, selector);
    } catch (error) {
      if (!selector) throw error;
      this.#form.root.explain((texts) => texts.wrongSelector(selector));
      return this.#placeFor(field, '');
    }
  }

  /** Shows the errors of these fields at the top of the form, in place of those that were there. */
  showInNotice(fields: readonly Field[]): void {
    const affected = [...this.#inNotice, ...fields];
    this.#inNotice = fields;
    for (const field of affected) field.view.isInNotice = fields.includes(field);
    for (const { view } of affected) if (view.isDrawn) view.render();
    this.#placeNotice();
  }

  /** The notice is in the page only while it shows something, so that the form's first child stays the author's. */
  #placeNotice(): void {
    const notice = this.#notice;
    const host = this.#form.host!;
    if (!notice || notice.isShowing === isInPage(notice.element)) return;
    if (!notice.isShowing) return notice.element.remove();
    // Not into a `<form>` that is between the rows of a table, as browsers hide that.
    invoke(ownDescendants(host, 'form:not([hidden],:is(table,tbody,tr) > *)')[0] ?? host, 'prepend', notice.element);
    notice.element.style.marginBlockEnd = '1em';
    if (!isEditing(this.#form) && !this.#form.saves.isAutosaving) bringIntoView(notice.element);
  }

  /** Takes away what a failed submit has shown or has yet to say. */
  clearProblems(): void {
    this.summary?.close();
    this.showInNotice(NONE);
    this.announcer.withdrawAll();
  }

  /** The names of the classes may have changed. */
  invalidate(): void {
    this.#drawn = undefined;
  }

  render(): void {
    const form = this.#form;
    const isSubmitting = form.saves.isOpen;
    this.summary?.render();
    this.#placeNotice();
    const states = statesOf(form.state.bits, { showsError: this.showingErrors.size > 0 });
    const submittingChanged = isSubmitting !== this.#states.includes('submitting');
    if (!form.host || (states === this.#drawn && !submittingChanged)) return;
    for (const { wrappers } of submittingChanged ? this.inOrder() : NONE)
      for (const { internals } of wrappers) setCustomState(internals, 'submitting', { isOn: isSubmitting });
    const customStates = isSubmitting ? [...states, 'submitting'] : states;
    setOurs(form.host, 'class', classesFor(states, '').form || null);
    setCustomStates(this.#internals!, this.#states, customStates);
    this.#drawn = states;
    this.#states = customStates;
  }
}
