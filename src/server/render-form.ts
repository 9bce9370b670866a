import { flattenErrors } from '../core/errors.js';
import { visibleControls } from '../core/field-value.js';
import { isJudgedByBox } from '../core/markup.js';
import { ensure, NONE, same } from '../core/objects.js';
import { getPath, keyOfName, pathKey, pathOf } from '../core/paths.js';
import { ownerOf } from '../core/schema.js';
import type { Values } from '../core/types.js';
import { type FormChoice, type FoundControl, HtmlForm } from './html-form.js';
import { listsIn } from './html-lists.js';
import { around, decode, lineOf, parseHtml } from './html-tree.js';
import { parseForm } from './parse-form.js';
import { ErrorWriter } from './render-errors.js';
import { RowWriter } from './render-rows.js';
import { writeField } from './render-values.js';
import { faultyBoxOf, sentTextOf } from './sent-text.js';
import { SourceEdits } from './source-edits.js';

export interface FormContent {
  /** Nested, as in a result of `validate`. A field that they lack stays as it is written. */
  values?: object | undefined;
  /** Messages by field name, as for `setErrors`. */
  errors?: object | undefined;
}

function liveControls(form: HtmlForm): FoundControl[][] {
  return [...form.controlsByName.values()]
    .map((controls) => controls.filter(({ element }) => !around(element, 'template')))
    .filter(({ length }) => length);
}

function writeValues(edits: SourceEdits, fields: readonly FoundControl[][], values: object): void {
  const sentText = sentTextOf(values);
  for (const controls of fields) {
    const { name } = controls[0]!;
    const value = Object.hasOwn(values, name) ? (values as Values)[name] : getPath(values, pathOf(name));
    const sent = sentText.get(name);
    // Unless the server has changed the value since.
    const texts = sent && same(sent.value, value) ? sent.controls.map((control) => control.value) : undefined;
    if (value !== undefined) writeField(edits, controls, value, texts);
  }
}

function writeErrors(form: HtmlForm, edits: SourceEdits, fields: readonly FoundControl[][], errors: object): void {
  const byKey = new Map(fields.map((controls) => [keyOfName(controls[0]!.name), controls]));
  const byField = new Map<FoundControl[], [name: string, controls: FoundControl[], texts: string[]][]>();
  const ofForm: [string, string[]][] = [];
  for (const [name, texts] of flattenErrors(errors)) {
    const path = pathOf(name);
    const controls = ownerOf(path, (above) => byKey.get(pathKey(above)));
    if (!texts.length) continue;
    if (!controls) {
      ofForm.push([name, texts]);
      continue;
    }
    const own = controls[0]!.name;
    const visible = visibleControls(controls);
    const hasBoxes = isJudgedByBox(own, visible, { hasAutoMessages: form.autoMessages !== undefined });
    const blamed = faultyBoxOf(errors, name);
    const index = hasBoxes ? Number(path[pathOf(own).length] ?? blamed?.inValue ?? 0) : undefined;
    const box = visible[blamed?.inMarkup ?? index ?? -1];
    const nameInPage = box && hasBoxes ? `${keyOfName(own)}.${index}` : own;
    ensure(byField, controls, () => []).push([nameInPage, box ? [box] : controls, texts]);
  }
  const writer = new ErrorWriter(form, edits);
  for (const controls of fields) for (const error of byField.get(controls) ?? NONE) writer.writeForField(...error);
  writer.writeForForm(ofForm);
}

/** Outer lists first. The page is read again after each level, as its rows bring the lists inside them. */
function withRows(html: string, values: Values, choice: FormChoice): { source: string; form: HtmlForm } {
  let { source, form } = parseForm(html, choice);
  for (let depth = 0; ; depth++) {
    const all = listsIn(form);
    const inRows = new Set(all.flatMap(({ rows }) => rows.flatMap(({ elements }) => elements)));
    const lists = all.filter(({ element }) => lineOf(element).filter((outer) => inRows.has(outer)).length === depth);
    if (!lists.length) return { source, form };
    const edits = new SourceEdits(source);
    const writer = new RowWriter(source, form, edits);
    for (const list of lists) writer.write(list, values, depth);
    source = edits.apply();
    form = new HtmlForm(parseHtml(source), choice);
  }
}

/**
 * The HTML with values and errors in its form, for a round trip with no JavaScript. The rest of it is untouched.
 * Passwords, files and hidden inputs are not written.
 *
 * @example
 * const result = await signup.validate(await request.formData());
 * if (!result.valid) return new Response(renderForm(html, result), { status: 422, headers });
 */
export function renderForm(
  html: string | Uint8Array,
  { values, errors }: FormContent = {},
  choice: FormChoice = {},
): string {
  const { source, form } = withRows(decode(html), (values ?? {}) as Values, choice);
  const edits = new SourceEdits(source);
  const fields = liveControls(form);
  if (values) writeValues(edits, fields, values);
  if (errors) writeErrors(form, edits, fields, errors);
  return edits.apply();
}
