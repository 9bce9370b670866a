import { define } from '../../elements/define.js';
import { count, VCount } from '../../features/count/index.js';
import { install } from '../../kernel/hooks.js';

install(count);
define('v-count', VCount);

export { VCount };
