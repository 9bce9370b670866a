/** Parses a form, with the hidden twins of ASP.NET's checkboxes in their rows, where `<v-rows>` puts them in the page. */
import { findStrayTwins } from '../core/aspnet.js';
import { type FormChoice, HtmlForm } from './html-form.js';
import { listsIn } from './html-lists.js';
import { childElements, type HtmlElement, lineOf, parseHtml } from './html-tree.js';
import { attributesHtml, SourceEdits } from './source-edits.js';

const tree = { children: childElements, attributes: ({ attribs }: HtmlElement) => Object.entries(attribs) };

/** The form, and the text that it was read from. */
export function parseForm(source: string, choice: FormChoice): { source: string; form: HtmlForm } {
  const form = new HtmlForm(parseHtml(source), choice);
  const edits = new SourceEdits(source);
  const candidates = new Set(childElements(form.element));
  for (const { name, container, template } of listsIn(form)) {
    const roots = lineOf(template).includes(container) ? [container] : [container, template];
    const own = [...candidates].filter(({ attribs }) => name.read(attribs['name'] ?? ''));
    for (const { twin, checkbox, parent } of findStrayTwins(tree, roots, own)) {
      const html = `<input${attributesHtml(twin.attribs)}>`;
      if (parent === container || parent.name === 'template') edits.insert(checkbox, 'after', html);
      else edits.insert(parent, 'end', html);
      edits.replace(twin, 'whole', '');
      candidates.delete(twin);
    }
  }
  const edited = edits.apply();
  return { source: edited, form: edited === source ? form : new HtmlForm(parseHtml(edited), choice) };
}
