import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/ru.js';

export default addDictionary('ru', messages);
