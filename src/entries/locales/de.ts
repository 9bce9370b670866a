import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/de.js';

export default addDictionary('de', messages);
