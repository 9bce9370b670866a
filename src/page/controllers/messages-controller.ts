import type { ReactiveControllerHost } from '@lit/reactive-element';
import { joined } from '../../core/objects.js';
import { findFormFor } from '../form-connection.js';
import { fieldOfWrapper, type PageField } from '../page-field.js';
import type { PageForm } from '../page-form.js';
import { messagesTags } from '../tags.js';
import { MessagesView, type MessagesElement } from '../view/messages-view.js';
import { wrapperAround, type Wrapper } from '../wrapper.js';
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

  override hostConnected(): void {
    const { element } = this.#view;
    if (!element.hasAttribute('aria-live')) element.setAttribute('aria-live', 'polite');
    super.hostConnected();
  }

  get #field(): PageField | undefined {
    return fieldOfWrapper(this.#wrapper) ?? this.#form?.field(this.#form.namedMessages.nameOf(this.#view.element));
  }

  connect(): void {
    const view = this.#view;
    const { element } = view;
    const { name } = element;
    // It has left the document together with its wrapper.
    if (!element.isConnected && this.#wrapper?.element.contains(element)) return;
    const before = this.#field;
    if (this.#wrapper) this.#wrapper.messages = this.#wrapper.messages.filter((each) => each !== view);
    this.#form?.namedMessages.delete(view);

    this.#wrapper = name == null ? wrapperAround(element) : undefined;
    this.#form = name == null ? undefined : findFormFor(element, this);
    if (this.#wrapper) this.#wrapper.messages = joined(this.#wrapper.messages, [view]);
    this.#form?.namedMessages.add(view, name!);

    const field = this.#field;
    if (before !== field) before?.refresh();
    if (field) field.refresh();
    else view.clear();
  }
}
