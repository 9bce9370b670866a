import './lite.js';
import { define } from '../elements/define.js';
import { draft, VDraft } from '../features/draft/index.js';
import { install } from '../kernel/hooks.js';

install(draft);
define('v-draft', VDraft);

export { VDraft };
