import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/es.js';

export default addDictionary('es', messages);
