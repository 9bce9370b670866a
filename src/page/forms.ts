/** Which form belongs to which element. Everything is held weakly, so a removed form can be collected. */
import type { PageField } from './page-field.js';
import { PageForm } from './page-form.js';

/** By `<v-form>`. */
export const formsByHost = new WeakMap<Element, PageForm>();

/** By `<form>`, or by the wrapper that stands alone outside any. */
export const formsByOwner = new WeakMap<Element, PageForm>();

const everyForm = new Set<WeakRef<PageForm>>();
const collected = new FinalizationRegistry<WeakRef<PageForm>>((reference) => everyForm.delete(reference));

export function registerForm(form: PageForm): void {
  const reference = new WeakRef(form);
  everyForm.add(reference);
  collected.register(form, reference);
  if (form.host) formsByHost.set(form.host, form);
}

export function connectedForms(): PageForm[] {
  return [...everyForm].flatMap((reference) => reference.deref() ?? []).filter(({ model }) => model.isConnected);
}

export function formOf(field: PageField | undefined): PageForm | undefined {
  return field?.form instanceof PageForm ? field.form : undefined;
}
