import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/ko.js';

export default addDictionary('ko', messages);
