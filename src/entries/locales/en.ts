import { addDictionary } from '../../core/localize.js';
import { rowsEnglish } from '../../core/row-messages.js';
import { english } from '../../rules/english.js';

export default addDictionary('en', { ...english, ...rowsEnglish });
