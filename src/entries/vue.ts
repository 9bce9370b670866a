export type { DeepPartial, FieldPath, PathValue } from '../vue/field-paths.js';
export type { FormComponents } from '../vue/template-types.js';
export { compilerOptions, isCustomElement } from '../vue/compiler-options.js';
export { useField, type UseField } from '../vue/use-field.js';
export { useFieldArray, type FieldArrayRow, type UseFieldArray } from '../vue/use-field-array.js';
export { useForm, useFormContext, type UseForm, type UseFormOptions } from '../vue/use-form.js';
