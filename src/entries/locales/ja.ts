import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/ja.js';

export default addDictionary('ja', messages);
