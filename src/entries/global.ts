import { VFields } from './fields.js';
import * as root from './index.js';

// A second copy leaves the first, whose classes are the registered ones.
(globalThis as { VFormElements?: object }).VFormElements ??= { ...root, VFields };
