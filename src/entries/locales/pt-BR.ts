import { addDictionary } from '../../locales/dictionary.js';
import { messages } from '../../locales/pt-BR.js';

export default addDictionary('pt-BR', messages);
