import { define } from '../../elements/define.js';
import { summary, VErrorSummary } from '../../features/summary/index.js';
import { install } from '../../kernel/hooks.js';

install(summary);
define('v-error-summary', VErrorSummary);

export { VErrorSummary };
