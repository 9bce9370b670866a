import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/nl.js';

export default addDictionary('nl', messages);
