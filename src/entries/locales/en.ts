import { addDictionary } from '../../locales/dictionary.js';
import { draftEnglish } from '../../markup/draft-messages.js';
import { rowsEnglish } from '../../markup/row-messages.js';
import { english } from '../../rules/english.js';

export default addDictionary('en', { ...english, ...rowsEnglish, ...draftEnglish });
