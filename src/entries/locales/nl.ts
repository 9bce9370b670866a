import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/nl.js';

export default addDictionary('nl', messages);
