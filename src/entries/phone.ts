import { addRules } from '../core/registry.js';
import { phone } from '../rules/phone.js';

addRules({ phone });

export { phone };
