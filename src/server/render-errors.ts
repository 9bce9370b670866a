/** Writes errors into a form's markup, so that they are seen and tied to their controls with no script. */
import { partsOfDate } from '../core/date-parts.js';
import { isLabelAfter, listOfChoices } from '../core/field-end.js';
import { isChoiceGroup, visibleControls } from '../core/field-value.js';
import { labelElementOf } from '../core/labels.js';
import { GROUP, slotChild } from '../core/markup.js';
import { phrase } from '../core/messages.js';
import { AUTO_ATTRIBUTE, ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../core/rendered.js';
import type { FoundControl, HtmlForm } from './html-form.js';
import { type HtmlList, listsIn, rowHeadingsOf } from './html-lists.js';
import { attributeOf, elementsIn, has, type HtmlElement, languageOf, lineOf, matches } from './html-tree.js';
import { typeOf } from './read-control.js';
import { attributesHtml, escapeHtml, type SourceEdits } from './source-edits.js';

interface Placed {
  texts: string[];
  /** The id of the control to link to. */
  target?: string;
}

function lastPartOf(form: HtmlForm, controls: readonly FoundControl[]): HtmlElement {
  const { markup } = form;
  const last = controls.at(-1)!;
  const group = isChoiceGroup(controls) ? markup.closest(last.element, GROUP) : undefined;
  const isOwn = (element: HtmlElement): boolean =>
    !typeOf(element) || !has(element, 'name') || attributeOf(element, 'name') === last.name;
  if (group && elementsIn(group).every(isOwn)) return group;
  const list = isChoiceGroup(controls) && listOfChoices(markup, controls[0]!.element, last.element);
  if (list) return list;
  const label = labelElementOf(markup, last.element);
  if (label && (lineOf(last.element).includes(label) || isLabelAfter(markup, label, last.element))) return label;
  return partsOfDate(markup, last.element).at(-1)!;
}

export class ErrorWriter {
  readonly #form: HtmlForm;
  readonly #edits: SourceEdits;
  readonly #placed: Placed[] = [];
  readonly #lists: readonly HtmlList[];
  #count = 0;

  constructor(form: HtmlForm, edits: SourceEdits) {
    this.#form = form;
    this.#edits = edits;
    this.#lists = listsIn(form);
  }

  /** The same for the same page, and another for each form in it. */
  #newId(): string {
    return `vf-id-s${this.#form.element.sourceCodeLocation!.startOffset}-${++this.#count}`;
  }

  /** The class is on the text and not on `<v-field-messages>`, so that it goes with it. */
  #lines(name: string, texts: readonly string[]): { html: string; ids: string[] } {
    const ids = texts.map(() => this.#newId());
    const errorClass = attributeOf(this.#form.host, 'message-class');
    const lines = texts.map((text, at) => {
      const attributes = { id: ids[at], [ERROR_ATTRIBUTE]: name, class: errorClass, style: 'display:block' };
      return `<span${attributesHtml(attributes)}>${escapeHtml(text)}</span>`;
    });
    return { html: lines.join(''), ids };
  }

  #made(html: string): string {
    const tag = this.#form.tag('field-messages');
    return `<${tag} ${AUTO_ATTRIBUTE}>${html}</${tag}>`;
  }

  /** `controls` are all those of the field, or the one box that is at fault. */
  writeForField(name: string, controls: readonly FoundControl[], texts: string[]): void {
    const [form, edits] = [this.#form, this.#edits];
    const visible = visibleControls(controls);
    const first = visible[0]!;
    const { html, ids } = this.#lines(name, texts);
    const [messages] = [
      ...form.messagesOf(first.name, form.wrapperFor(controls)),
      ...form.messagesOf(first.name, first.wrapper),
    ];
    const selector = form.autoMessages;
    const row = selector ? lineOf(first.element).find((outer) => matchesAny(outer, selector)) : undefined;
    if (messages) edits.insert(messages, 'start', html);
    else if (row) edits.insert(row, 'end', this.#made(html));
    else edits.insert(lastPartOf(form, visible), 'after', this.#made(html));

    for (const { element, type } of visible) {
      if (type === 'hidden') continue;
      edits.setAttribute(element, 'aria-invalid', 'true');
      edits.setAttribute(
        element,
        'aria-describedby',
        [edits.attribute(element, 'aria-describedby') ?? [], ids].flat().join(' '),
      );
    }
    if (this.#summary && !edits.attribute(first.element, 'id')) edits.setAttribute(first.element, 'id', this.#newId());
    this.#placed.push({
      texts: [rowHeadingsOf(this.#lists, first.name) + texts[0]!],
      target: edits.attribute(first.element, 'id') ?? undefined,
    });
  }

  get #summary(): HtmlElement | undefined {
    return this.#form.elements.find(({ name }) => name === this.#form.tag('error-summary'));
  }

  /** Must come last, as the summary lists the fields' errors after the form's own. */
  writeForForm(errors: readonly (readonly [name: string, texts: string[]])[]): void {
    const [form, edits, summary] = [this.#form, this.#edits, this.#summary];
    let inSummary = '';
    for (const [name, texts] of errors) {
      const { html } = this.#lines(name, texts);
      const messages = form.messagesOf(name, undefined)[0] ?? form.messagesOf('', undefined)[0];
      if (messages) edits.insert(messages, 'start', html);
      else if (summary) inSummary += `<li>${html}</li>`;
      else edits.insert(form.element, 'start', this.#made(html));
    }
    for (const { texts, target } of this.#placed)
      inSummary += `<li><a${attributesHtml({ href: `#${target}` })}>${escapeHtml(texts[0]!)}</a></li>`;
    if (!summary || !inSummary) return;
    const locale = languageOf(summary);
    const heading = slotChild(form.markup, summary, 'heading')
      ? ''
      : `<h2>${escapeHtml(phrase('_summary', locale))}</h2>`;
    edits.insert(summary, 'end', `<div ${RENDERED_ATTRIBUTE}>${heading}<ul>${inSummary}</ul></div>`);
  }
}

/** A selector that is none matches nothing here, as in the page. */
function matchesAny(element: HtmlElement, selector: string): boolean {
  try {
    return matches(element, selector);
  } catch {
    return false;
  }
}
