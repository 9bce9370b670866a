import { toTypedSchema } from '@vee-validate/zod';
import { emptyValues } from './shared.js';
import { mountFields } from './vee-validate-shared.js';
import { schemaFor } from './zod-shared.js';

export const mount = (root, count) =>
  mountFields(root, count, { initialValues: emptyValues(count), validationSchema: toTypedSchema(schemaFor(count)) });
