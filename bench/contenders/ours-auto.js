import '../../dist/entries/index.js';
import { mountMarkup } from './ours-shared.js';

const row = (name) => `<div><label>${name} <input name="${name}" required minlength="3"></label></div>`;

export const mount = (root, count) => mountMarkup(root, count, row, 'auto-messages');
