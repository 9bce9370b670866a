import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/fr.js';

export default addDictionary('fr', messages);
