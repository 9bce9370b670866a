import { addDictionary } from '../../core/localize.js';
import { messages } from '../../locales/pt-BR.js';

export default addDictionary('pt-BR', messages);
