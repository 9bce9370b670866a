import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/ru.js';

export default addDictionary('ru', messages);
