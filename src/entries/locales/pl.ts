import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/pl.js';

export default addDictionary('pl', messages);
