import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/ar.js';

export default addDictionary('ar', messages);
