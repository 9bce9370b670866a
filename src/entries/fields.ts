import './lite.js';
import { define } from '../elements/define.js';
import { VFields } from '../elements/v-fields.js';

define('v-fields', VFields);

export { VFields };
export type { FieldEntry, FieldOption } from '../elements/public-types.js';
