import './lite.js';
import { define } from '../elements/define.js';
import { VRows } from '../elements/v-rows.js';

define('v-rows', VRows);

export { VRows };
