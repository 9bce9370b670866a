/** Parses a form, with the hidden twins of ASP.NET's checkboxes in their rows, where `<v-rows>` puts them in the page. */
import { findStrayTwins } from '../markup/stray-twins.js';
import { type FormChoice, HtmlForm } from './html-form.js';
import { htmlTree, listsIn } from './html-lists.js';
import { childElements, lineOf, parseHtml } from './html-tree.js';
import { attributesHtml, SourceEdits } from './source-edits.js';

/** The form, and the text that it was read from. */
export function parseForm(source: string, choice: FormChoice): { source: string; form: HtmlForm } {
  const form = new HtmlForm(parseHtml(source), choice);
  const candidates = new Set(childElements(form.element).filter(({ attribs }) => attribs['value'] === 'false'));
  if (!candidates.size) return { source, form };
  const edits = new SourceEdits(source);
  for (const { name, container, template } of listsIn(form)) {
    const roots = lineOf(template).includes(container) ? [container] : [container, template];
    for (const { twin, checkbox, parent } of findStrayTwins(htmlTree, name, roots, candidates)) {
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
