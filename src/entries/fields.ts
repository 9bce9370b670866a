import './lite.js';
import { define } from '../elements/define.js';
import { fields, VFields } from '../features/fields/index.js';
import { install } from '../kernel/hooks.js';

install(fields);
define('v-fields', VFields);

export { VFields };
export type { FieldEntry, FieldOption } from '../features/fields/index.js';
