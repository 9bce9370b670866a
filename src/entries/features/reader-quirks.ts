import { readerQuirks } from '../../features/reader-quirks/index.js';
import { install } from '../../kernel/hooks.js';

install(readerQuirks);
