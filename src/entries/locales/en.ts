import { addDictionary } from '../../locales/dictionary.js';
import { countEnglish } from '../../markup/count-messages.js';
import { draftEnglish } from '../../markup/draft-messages.js';
import { localNumberEnglish } from '../../markup/local-numbers.js';
import { rowsEnglish } from '../../markup/row-messages.js';
import { stepsEnglish } from '../../markup/step-messages.js';
import { summaryEnglish } from '../../markup/summary-line.js';
import { english } from '../../rules/english.js';
import { limitsEnglish } from '../../server/size-limits.js';

export default addDictionary('en', {
  ...english,
  ...stepsEnglish,
  ...summaryEnglish,
  ...limitsEnglish,
  ...rowsEnglish,
  ...draftEnglish,
  ...countEnglish,
  ...localNumberEnglish,
});
