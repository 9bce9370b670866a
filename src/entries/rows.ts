import './lite.js';
import { define } from '../elements/define.js';
import { rows, VRows } from '../features/rows/index.js';
import { install } from '../kernel/hooks.js';

install(rows);
define('v-rows', VRows);

export { VRows };
