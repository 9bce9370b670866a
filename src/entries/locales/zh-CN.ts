import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/zh-CN.js';

export default addDictionary('zh-CN', messages);
