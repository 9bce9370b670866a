import { messageFor } from './shared.js';
import { mountFields } from './vee-validate-shared.js';

export const mount = (root, count) => mountFields(root, count, {}, (name) => (text) => messageFor(name, text) || true);
