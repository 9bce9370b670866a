import type { ReactiveControllerHost } from '@lit/reactive-element';
import { isLooping } from '../../controls/loop-guard.js';
import { joined } from '../../core/objects.js';
import { ERROR_ATTRIBUTE } from '../../core/rendered.js';
import { findFormFor } from '../form-connection.js';
import { fieldOf, fieldOfWrapper, type PageField } from '../page-field.js';
import type { PageForm } from '../page-form.js';
import { isAutoMessages, messagesTags } from '../tags.js';
import { controlThatLost } from '../view/auto-messages.js';
import { type MessagesElement, MessagesView } from '../view/messages-view.js';
import { type Wrapper, wrapperAround } from '../wrapper.js';
import { ElementController } from './element-controller.js';

/** Joins a `<v-field-messages>` to the field that it names, or else to that of the wrapper around it. */
export class MessagesController extends ElementController {
  readonly stage = 'messages';
  readonly #view: MessagesView;
  #wrapper?: Wrapper;
  #form?: PageForm;

  constructor(element: MessagesElement & ReactiveControllerHost) {
    super(element);
    this.#view = new MessagesView(element);
    messagesTags.add(element);
  }

  get #field(): PageField | undefined {
    return fieldOfWrapper(this.#wrapper) ?? this.#form?.field(this.#form.namedMessages.nameOf(this.#view.element));
  }

  /** The other fields in its wrapper. */
  get #guests(): (PageField | undefined)[] {
    return this.#wrapper?.controls.map(({ element }) => fieldOf(element)) ?? [];
  }

  #putBackIfLost(): void {
    const { element } = this.#view;
    const control = controlThatLost(element);
    if (control && !isLooping(element)) fieldOf(control)?.refresh();
  }

  connect(): void {
    const view = this.#view;
    const { element } = view;
    const { name } = element;
    if (view.isMade) return this.#putBackIfLost();
    // A copy of one that we made, as in a cloned row or a cached page, has no field.
    if (isAutoMessages(element)) return element.querySelector(`[${ERROR_ATTRIBUTE}]`) ? undefined : element.remove();
    // It has left the document together with its wrapper.
    if (!element.isConnected && this.#wrapper?.element.contains(element)) return;
    const before = this.#field;
    const guests = this.#guests;
    if (this.#wrapper) this.#wrapper.messages = this.#wrapper.messages.filter((each) => each !== view);
    this.#form?.namedMessages.delete(view);

    this.#wrapper = name == null ? wrapperAround(element) : undefined;
    this.#form = name == null ? undefined : findFormFor(element, this, element.for);
    if (this.#wrapper) this.#wrapper.messages = joined(this.#wrapper.messages, [view]);
    this.#form?.namedMessages.add(view, name!);

    const field = this.#field;
    // With no field, it may be for the errors of a list.
    const affected = [before, field ?? this.#form?.root].concat(guests, this.#guests);
    if (affected.some(Boolean)) for (const each of new Set(affected)) each?.refresh();
  }
}
