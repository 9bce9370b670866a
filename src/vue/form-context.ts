import { getCurrentInstance, inject, provide } from 'vue';
import { refuse } from '../core/errors.js';

const KEY = Symbol.for('v-form-elements/form');

/** A component cannot inject what it provides itself. */
const ownForms = new WeakMap<object, object>();

export function provideForm(form: object): void {
  const instance = getCurrentInstance();
  if (!instance) return;
  ownForms.set(instance, form);
  provide(KEY, form);
}

export function injectForm(caller: string): object {
  const instance = getCurrentInstance();
  const form = instance && (ownForms.get(instance) ?? inject<object | null>(KEY, null));
  return form ?? refuse(`${caller}() needs useForm() in this component or in one above it.`);
}
