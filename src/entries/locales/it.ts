import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/it.js';

export default addDictionary('it', messages);
