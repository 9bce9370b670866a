/** Writes errors into a form's markup, so that they are seen and tied to their controls with no script. */
import { labelElementOf } from '../core/captions.js';
import { isChoiceGroup, visibleControls } from '../core/field-value.js';
import { GROUP, slotChild } from '../core/markup.js';
import { ensure } from '../core/objects.js';
import { AUTO_ATTRIBUTE, ERROR_ATTRIBUTE, RENDERED_ATTRIBUTE } from '../core/rendered.js';
import { partsOfDate } from '../markup/date-parts.js';
import { isLabelAfter, listOfChoices } from '../markup/field-end.js';
import { summaryHeading, withLabel } from '../markup/summary-line.js';
import type { FoundControl, HtmlForm } from './html-form.js';
import { listsIn, rowHeadingsIn } from './html-lists.js';
import { around, attributeOf, elementsIn, has, type HtmlElement, languageOf, lineOf, matches } from './html-tree.js';
import { typeOf } from './read-control.js';
import { labelOf } from './read-form.js';
import { attributesHtml, escapeHtml, type SourceEdits } from './source-edits.js';

interface Placed {
  text: string;
  heading: string;
  label: string | undefined;
  /** The id of the control to link to. */
  target?: string;
}

/** Classes that their framework hides, each with its own class that shows it again. */
const SHOWN_BY: Readonly<Record<string, string>> = {
  'invalid-feedback': 'd-block',
  'invalid-tooltip': 'd-block',
  'form-error': 'is-visible',
};

const namesByGroup = new WeakMap<HtmlElement, Set<string | null>>();

/** Found once, as a fieldset may be around thousands of rows. */
function namesIn(group: HtmlElement): ReadonlySet<string | null> {
  return ensure(namesByGroup, group, () => {
    const controls = elementsIn(group).filter((element) => typeOf(element) && has(element, 'name'));
    return new Set(controls.map((control) => attributeOf(control, 'name')));
  });
}

function lastPartOf(form: HtmlForm, controls: readonly FoundControl[]): HtmlElement {
  const { markup } = form;
  const last = controls.at(-1)!;
  const group = isChoiceGroup(controls) ? markup.closest(last.element, GROUP) : undefined;
  if (group && namesIn(group).size === 1) return group;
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
  readonly #summary: HtmlElement | undefined;
  readonly #rowHeadingOf: (control: HtmlElement) => string;
  #count = 0;

  constructor(form: HtmlForm, edits: SourceEdits) {
    this.#form = form;
    this.#edits = edits;
    this.#summary = form.elements.find(({ name }) => name === form.tag('error-summary'));
    this.#rowHeadingOf = rowHeadingsIn(listsIn(form));
  }

  /** The same for the same page, and another for each form in it. */
  #newId(): string {
    return `vf-id-s${this.#form.element.sourceCodeLocation!.startOffset}-${++this.#count}`;
  }

  /**
   * For a place in or after `parent`. The class is on the text and not on `<v-field-messages>`, so that it goes with it.
   * A page's policy may forbid a `style` attribute, so each line is a block by its tag, where the parser allows one.
   */
  #lines(name: string, texts: readonly string[], parent: HtmlElement): { html: string; ids: string[] } {
    const ids = texts.map(() => this.#newId());
    const errorClass = attributeOf(this.#form.host, 'message-class')?.replace(/\S+/g, (each) =>
      Object.hasOwn(SHOWN_BY, each) ? `${each} ${SHOWN_BY[each]}` : each,
    );
    const [before, tag] = around(parent, 'p') ? [`<br ${RENDERED_ATTRIBUTE}>`, 'span'] : ['', 'div'];
    const lines = texts.map((text, at) => {
      const attributes = { id: ids[at], [ERROR_ATTRIBUTE]: name, class: errorClass };
      return `${before}<${tag}${attributesHtml(attributes)}>${escapeHtml(text)}</${tag}>`;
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
    const [messages] = [
      ...form.messagesOf(first.name, form.wrapperFor(controls)),
      ...form.messagesOf(first.name, first.wrapper),
    ];
    const selector = form.autoMessages;
    const row = selector ? lineOf(first.element).find((outer) => matchesAny(outer, selector)) : undefined;
    const place = messages ?? row ?? lastPartOf(form, visible);
    const { html, ids } = this.#lines(name, texts, place);
    if (messages) edits.insert(place, 'start', html);
    else edits.insert(place, row ? 'end' : 'after', this.#made(html));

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
      text: texts[0]!,
      heading: this.#rowHeadingOf(first.element),
      label: this.#summary && labelOf(form, controls),
      target: edits.attribute(first.element, 'id') ?? undefined,
    });
  }

  /** Must come last, as the summary lists the fields' errors after the form's own. */
  writeForForm(errors: readonly (readonly [name: string, texts: string[]])[]): void {
    const [form, edits, summary] = [this.#form, this.#edits, this.#summary];
    let inSummary = '';
    for (const [name, texts] of errors) {
      const messages = form.messagesOf(name, undefined)[0] ?? form.messagesOf('', undefined)[0];
      const { html } = this.#lines(name, texts, messages ?? summary ?? form.element);
      if (messages) edits.insert(messages, 'start', html);
      else if (summary) inSummary += `<li>${html}</li>`;
      else edits.insert(form.element, 'start', this.#made(html));
    }
    const counts = new Map<string, number>();
    for (const { text } of this.#placed) counts.set(text, (counts.get(text) ?? 0) + 1);
    for (const { text, heading, label, target } of this.#placed) {
      const words = heading + withLabel(text, label, () => counts.get(text)! > 1);
      inSummary += `<li><a${attributesHtml({ href: `#${target}` })}>${escapeHtml(words)}</a></li>`;
    }
    if (!summary || !inSummary) return;
    const locale = languageOf(summary);
    const heading = slotChild(form.markup, summary, 'heading') ? '' : `<h2>${escapeHtml(summaryHeading(locale))}</h2>`;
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
