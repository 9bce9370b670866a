import { addDictionary } from '../../core/localize.js';
import { english } from '../../rules/english.js';

export default addDictionary('en', english);
