import { effectScope, watch } from 'vue';
import { model } from '../features/model/index.js';
import { records } from '../features/records/index.js';
import { schema } from '../features/schema/index.js';
import { useVue, vue } from '../features/vue/index.js';
import { install } from '../kernel/hooks.js';

useVue({ watch, effectScope });
install(records, model, schema, vue);

export type { DeepPartial, FieldPath, PathValue } from '../vue/field-paths.js';
export type { FormComponents } from './vue-template-types.js';
export { compilerOptions, isCustomElement } from '../vue/compiler-options.js';
export type { FieldComponent, FieldSlot } from '../vue/field-component.js';
export { useField, type UseFieldOptions, type UseNamedField } from '../vue/use-field.js';
export type { UseField } from '../vue/use-wrapper.js';
export { useFieldArray, type FieldArrayRow, type UseFieldArray } from '../vue/use-field-array.js';
export { useForm, useFormContext, type SubmitContext, type UseForm, type UseFormOptions } from '../vue/use-form.js';
