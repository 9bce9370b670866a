import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/pl.js';

export default addDictionary('pl', messages);
