/** `<v-rows>`. */
import { NONE } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { member, nameOf } from '../../dom/nodes.js';
import type { Feature, Form } from '../../kernel/index.js';
import { INVARIANT_MARK } from '../../markup/management-form.js';
import { back } from '../back/index.js';
import { readerQuirks } from '../reader-quirks/index.js';
import { rowsByForm } from './form-rows.js';
import type { HiddenColumn } from './row-list.js';
import { rowAt } from './row-markup.js';

export type { HiddenColumn };
export { VRows } from './v-rows.js';

function headingsAround(element: Element | null): string {
  const found = element && rowAt(element);
  return element ? headingsAround(member(element, 'parentElement')) + (found?.markup.headingOf(found.row) ?? '') : '';
}

export interface RowsFeature extends Feature {
  name: 'rows';
  /** What goes before a message about the element in a list of many: which rows it is in. `''` outside any row. */
  headingOf(element: HTMLElement): string;
  /** The values with each list as a list, however its names are spelt. `undefined` if the form has no `<v-rows>`. */
  withLists(form: Form, values: Values): Values | undefined;
  /** If `path` is a column of a list with no keys, as `item[]` is: the hidden columns beside it. */
  hiddenColumns(form: Form, path: Path): readonly HiddenColumn[] | undefined;
}

export const rows: RowsFeature = {
  name: 'rows',
  needs: [readerQuirks, back],

  /**
   * ASP.NET's hidden `__Invariant` inputs come and go with the rows. They are no field, or the values would overwrite
   * them.
   */
  excludes(element, { host }) {
    const isMark = nameOf(element) === INVARIANT_MARK && host?.querySelector(host.localName.replace(/form$/, 'rows'));
    return isMark ? true : undefined;
  },

  willSetInitial(form, initial) {
    rowsByForm.get(form)?.start.complete(initial);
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

  headingOf: headingsAround,
  withLists: (form, values) => rowsByForm.get(form)?.withLists(values),
  hiddenColumns: (form, path) => rowsByForm.get(form)?.hiddenColumns(path),
};
