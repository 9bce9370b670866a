/** `<v-rows>`. */
import { NONE } from '../../core/objects.js';
import { member, nameOf } from '../../kernel/dom.js';
import type { Feature } from '../../kernel/hooks.js';
import { INVARIANT_MARK } from '../../markup/management-form.js';
import { back } from '../back/index.js';
import { readerQuirks } from '../reader-quirks/index.js';
import { rowsByForm } from './form-rows.js';
import { rowAt } from './row-markup.js';

export { VRows } from './v-rows.js';

function headingsAround(element: Element | null): string {
  const found = element && rowAt(element);
  return element ? headingsAround(member(element, 'parentElement')) + (found?.markup.headingOf(found.row) ?? '') : '';
}

export const rows: Feature = {
  name: 'rows',
  needs: [readerQuirks, back],

  /** ASP.NET's marks come and go with the rows, so they are no field, which the values would overwrite. */
  excludes(element, { host }) {
    const isMark = nameOf(element) === INVARIANT_MARK && host?.querySelector(host.localName.replace(/form$/, 'rows'));
    return isMark ? true : undefined;
  },

  willLoad(form) {
    rowsByForm.get(form)?.follow();
  },

  update(form) {
    rowsByForm.get(form)?.finish();
  },

  reset(form) {
    rowsByForm.get(form)?.reset();
  },

  check(field, failures) {
    if (field === field.form.root) failures.push(...(rowsByForm.get(field.form)?.failures ?? NONE));
  },

  heading: headingsAround,
  nestRows: (form, values) => rowsByForm.get(form)?.nestRows(values),
  hiddenColumns: (form, path) => rowsByForm.get(form)?.hiddenColumns(path),
};
