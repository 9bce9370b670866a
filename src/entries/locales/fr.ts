import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/fr.js';

export default addDictionary('fr', messages);
