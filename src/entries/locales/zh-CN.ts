import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/zh-CN.js';

export default addDictionary('zh-CN', messages);
