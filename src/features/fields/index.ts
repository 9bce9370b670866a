/** `<v-fields>`. It draws markup that a form then reads like any other, and so needs no hook. */
import type { Feature } from '../../kernel/index.js';
import { back } from '../back/index.js';
import { rules } from '../rules/index.js';

export type { FieldEntry, FieldOption } from './field-schema.js';
export { VFields } from './v-fields.js';

export const fields: Feature = { name: 'fields', needs: [rules, back] };
