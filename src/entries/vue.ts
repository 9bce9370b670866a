export type { DeepPartial, FieldPath, PathValue } from '../vue/field-paths.js';
export type { FormComponents } from '../vue/template-types.js';
export { useForm, type UseForm, type UseFormOptions } from '../vue/use-form.js';

/** For Vue's `compilerOptions.isCustomElement`: true for this library's five tags, and no others. */
export function isCustomElement(tag: string): boolean {
  return /^v-(form|validate|field-messages|error-summary|fields)$/.test(tag);
}
