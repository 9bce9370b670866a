import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/es.js';

export default addDictionary('es', messages);
