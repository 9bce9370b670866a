import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/ja.js';

export default addDictionary('ja', messages);
