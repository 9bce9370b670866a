import * as root from './index.js';
import { VDraft } from './draft.js';
import { VFields } from './fields.js';
import { VRows } from './rows.js';

// A second copy leaves the first, whose classes are the registered ones.
(globalThis as { VFormElements?: object }).VFormElements ??= { ...root, VFields, VRows, VDraft };
