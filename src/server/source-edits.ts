/** Changes to a page's text, which leave every other character of it as it is. */
import { ensure, own } from '../core/objects.js';
import { attributeOf, type HtmlElement } from './html-tree.js';

interface Edit {
  from: number;
  to: number;
  text: string;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\r': '&#13;',
};

/** Safe in text and in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\r]/g, (character) => ESCAPES[character]!);
}

export function attributesHtml(attributes: Readonly<Record<string, string | null | undefined>>): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value == null ? '' : value ? ` ${name}="${escapeHtml(value)}"` : ` ${name}`))
    .join('');
}

export class SourceEdits {
  readonly #source: string;
  readonly #edits: Edit[] = [];
  readonly #attributes = new Map<HtmlElement, Record<string, string | null>>();

  constructor(source: string) {
    this.#source = source;
  }

  /** The attribute as it will be. */
  attribute(element: HtmlElement, name: string): string | null {
    const edited = own(this.#attributes.get(element), name);
    return edited === undefined ? attributeOf(element, name) : edited;
  }

  /** `null` removes it. */
  setAttribute(element: HtmlElement, name: string, value: string | null): void {
    if (value !== this.attribute(element, name))
      ensure(this.#attributes, element, (): Record<string, string | null> => ({}))[name] = value;
  }

  /** An element that the parser implied has no place in the text, and gets nothing. */
  insert(element: HtmlElement, where: 'before' | 'start' | 'end' | 'after', html: string): void {
    const location = element.sourceCodeLocation;
    if (!location) return;
    const { startOffset, endOffset, startTag, endTag } = location;
    const at = {
      before: startOffset,
      start: startTag!.endOffset,
      end: endTag?.startOffset ?? endOffset,
      after: endOffset,
    }[where];
    this.#edits.push({ from: at, to: at, text: html });
  }

  replace(element: HtmlElement, part: 'content' | 'whole', html: string): void {
    const { startOffset, endOffset, startTag, endTag } = element.sourceCodeLocation!;
    const [from, to] =
      part === 'whole' ? [startOffset, endOffset] : [startTag!.endOffset, endTag?.startOffset ?? endOffset];
    this.#edits.push({ from, to, text: html });
  }

  /** The text from one offset to another, with the changes in it. */
  apply(start = 0, end = this.#source.length): string {
    const edits = [...this.#edits];
    for (const [element, attributes] of this.#attributes) {
      const location = element.sourceCodeLocation as {
        startOffset: number;
        attrs?: Record<string, { startOffset: number; endOffset: number }>;
      };
      const afterName = location.startOffset + element.name.length + 1;
      const added: Record<string, string | null> = {};
      for (const [name, value] of Object.entries(attributes)) {
        const written = own(location.attrs, name);
        if (written)
          edits.push({
            from: written.startOffset,
            to: written.endOffset,
            text: attributesHtml({ [name]: value }).slice(1),
          });
        else added[name] = value;
      }
      edits.push({ from: afterName, to: afterName, text: attributesHtml(added) });
    }
    let html = '';
    let at = start;
    for (const { from, to, text } of edits.sort((a, b) => a.from - b.from || a.to - b.to)) {
      if (from < at) continue;
      html += this.#source.slice(at, from) + text;
      at = to;
    }
    return html + this.#source.slice(at, end);
  }
}
