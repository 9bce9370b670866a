/** One field of a `useForm`, by its name. */
import { pathOf } from '../core/paths.js';
import type { Values } from '../core/types.js';
import { formsByHost } from '../kernel/index.js';
import type { UseForm } from './use-form.js';

export type AnyForm = Pick<UseForm<Values>, 'form' | 'values' | 'setFieldValue'>;

/** Not by `getPath`, as Vue does not track its question of whether a key is there. */
export function valueAt({ values }: AnyForm, name: string): unknown {
  return pathOf(name).reduce<unknown>((parent, step) => (parent as Values | null | undefined)?.[step], values);
}

/** Sets the value as an edit of the user's. Unless it `touches`, the app says itself when the field is left. */
export function edit(used: AnyForm, name: string, value: unknown, { touches = true } = {}): void {
  used.setFieldValue(name, value);
  const form = used.form.value && formsByHost.get(used.form.value);
  form?.backlog.run(() => {
    const field = form.find(name);
    field?.marks.edited();
    // What cannot take the focus is never left.
    if (touches && field && !field.view.widget) field.marks.setTouched(true);
  });
}
