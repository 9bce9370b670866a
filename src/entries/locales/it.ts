import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/it.js';

export default addDictionary('it', messages);
