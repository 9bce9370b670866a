import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/de.js';

export default addDictionary('de', messages);
