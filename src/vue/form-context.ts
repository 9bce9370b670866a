import { getCurrentScope, hasInjectionContext, inject, provide } from 'vue';
import { refuse } from '../core/errors.js';

const KEY = Symbol.for('v-form-elements/form');

/** A component cannot inject what it provides itself. It is known by its scope, as Vapor does not tell the instance. */
const ownForms = new WeakMap<object, object>();

export function provideForm(form: object): void {
  const scope = getCurrentScope();
  if (!scope || !hasInjectionContext()) return;
  ownForms.set(scope, form);
  provide(KEY, form);
}

export function injectForm(caller: string): object {
  const form = hasInjectionContext() ? (ownForms.get(getCurrentScope()!) ?? inject<object | null>(KEY, null)) : null;
  return form ?? refuse(`${caller}() needs useForm() in this component or in one above it.`);
}
