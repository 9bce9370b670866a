import './lite.js';
import { define } from '../elements/define.js';
import { VDraft } from '../elements/v-draft.js';

define('v-draft', VDraft);

export { VDraft };
