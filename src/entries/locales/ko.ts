import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/ko.js';

export default addDictionary('ko', messages);
