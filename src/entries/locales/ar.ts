import { messages } from '../../locales/ar.js';
import { addDictionary } from '../../locales/dictionary.js';

export default addDictionary('ar', messages);
