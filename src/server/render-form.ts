import { same } from '../core/data.js';
import { flattenErrors } from '../core/errors.js';
import { visibleControls } from '../core/field-value.js';
import { isJudgedByBox } from '../core/markup.js';
import { ensure, NONE } from '../core/objects.js';
import { getPath, keyOfName, ownerOf, pathKey, pathOf } from '../core/paths.js';
import type { Values } from '../core/types.js';
import { type FormChoice, type FoundControl, HtmlForm } from './html-form.js';
import { listsIn } from './html-lists.js';
import { around, decode, languageOf, lineOf, parseHtml } from './html-tree.js';
import { parseForm } from './parse-form.js';
import { ErrorWriter } from './render-errors.js';
import { Room } from './render-room.js';
import { type RowContent, RowWriter } from './render-rows.js';
import { secretsAmong } from './render-secrets.js';
import { writeField } from './render-values.js';
import { detailsOf, faultyBoxOf } from './sent-details.js';
import { type SizeLimits, sizeLimits, tooLargeMessage } from './size-limits.js';
import { SourceEdits } from './source-edits.js';

/** The limits are those of the `validate` that gave the values, unless they are given here. */
export interface RenderOptions extends FormChoice, Partial<SizeLimits> {}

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

function writeValues(form: HtmlForm, edits: SourceEdits, fields: readonly FoundControl[][], content: RowContent): void {
  const { values, details, room } = content;
  for (const controls of fields) {
    const { name } = controls[0]!;
    const value = Object.hasOwn(values, name) ? values[name] : getPath(values, pathOf(name));
    if (value === undefined || !room.fitsValue(value)) continue;
    const sent = details?.fields.get(name);
    // Unless the server has changed the value since.
    const isAsSent = sent && same(sent.value, value);
    writeField(edits, controls, { value, sent: isAsSent ? sent : undefined, isSecret: secretsAmong(form, controls) });
  }
}

function writeErrors(
  form: HtmlForm,
  edits: SourceEdits,
  fields: readonly FoundControl[][],
  { errors, room }: { errors: object; room: Room },
): void {
  const hasAutoMessages = form.autoMessages !== undefined;
  const byKey = new Map(fields.map((controls) => [keyOfName(controls[0]!.name), controls]));
  const byField = new Map<FoundControl[], [name: string, texts: string[]][]>();
  let ofForm: [string, string[]][] = [];
  for (const error of room.fitting(flattenErrors(errors).filter(([, texts]) => texts.length))) {
    const controls = ownerOf(pathOf(error[0]), (above) => byKey.get(pathKey(above)));
    (controls ? ensure(byField, controls, () => []) : ofForm).push(error);
  }
  const writer = new ErrorWriter(form, edits);
  for (const controls of fields.filter((each) => byField.has(each))) {
    const own = controls[0]!.name;
    const visible = visibleControls(controls);
    const hasBoxes = isJudgedByBox(own, visible, { hasAutoMessages });
    const ofWhole: string[] = [];
    for (const [name, texts] of byField.get(controls) ?? NONE) {
      const blamed = faultyBoxOf(errors, name);
      const index = hasBoxes ? Number(pathOf(name)[pathOf(own).length] ?? blamed?.inValue ?? 0) : undefined;
      const box = visible[blamed?.inMarkup ?? index ?? -1];
      if (box) writer.writeForField(hasBoxes ? `${keyOfName(own)}.${index}` : own, [box], texts);
      else ofWhole.push(...texts);
    }
    if (ofWhole.length) writer.writeForField(own, controls, ofWhole);
  }
  if (room.isExceeded) {
    // Without those of the rows that were left out.
    const lists = new Set(listsIn(form).map(({ name }) => keyOfName(name.text)));
    ofForm = ofForm.filter(([name]) => !name || lists.has(keyOfName(name)));
    ofForm.unshift(['', [tooLargeMessage(languageOf(form.element))]]);
  }
  writer.writeForForm(ofForm);
}

/** Outer lists first. The page is read again after each level, as its rows bring the lists inside them. */
function withRows(html: string, content: RowContent, choice: FormChoice): { source: string; form: HtmlForm } {
  let parsed = parseForm(html, choice);
  for (let depth = 0; ; depth++) {
    const source = withRowsAt(depth, parsed, content);
    if (source === undefined) return parsed;
    if (source !== parsed.source) parsed = { source, form: new HtmlForm(parseHtml(source), choice) };
  }
}

/** `undefined` if no list is inside so many others. */
function withRowsAt(
  depth: number,
  { source, form }: { source: string; form: HtmlForm },
  content: RowContent,
): string | undefined {
  const all = listsIn(form);
  const inRows = new Set(all.flatMap(({ rows }) => rows.flatMap(({ elements }) => elements)));
  const lists = all.filter(({ element }) => lineOf(element).filter((outer) => inRows.has(outer)).length === depth);
  if (!lists.length) return undefined;
  const edits = new SourceEdits(source);
  const writer = new RowWriter(source, form, edits, content);
  for (const list of lists) writer.write(list, depth);
  return edits.apply();
}

/**
 * The HTML with values and errors in its form, for a round trip with no JavaScript. The rest of it is untouched.
 * Secrets and files are not written.
 *
 * @example
 * const result = await signup.validate(await request.formData());
 * if (!result.valid) return new Response(renderForm(html, result), { status: 422, headers });
 */
export function renderForm(
  html: string | Uint8Array,
  { values, errors }: FormContent = {},
  options: RenderOptions = {},
): string {
  const details = values && detailsOf(values);
  const room = new Room(sizeLimits(options, details?.limits));
  const content = { values: (values ?? {}) as Values, details, room };
  const { source, form } = withRows(decode(html), content, options);
  const edits = new SourceEdits(source);
  const fields = liveControls(form);
  writeValues(form, edits, fields, content);
  writeErrors(form, edits, fields, { errors: errors ?? {}, room });
  return edits.apply();
}
