import { firefoxQuirks } from '../../features/reader-quirks/firefox.js';
import { readerQuirks } from '../../features/reader-quirks/index.js';
import { linuxChromiumQuirks } from '../../features/reader-quirks/linux-chromium.js';
import { install } from '../../kernel/hooks.js';

install(readerQuirks, firefoxQuirks, linuxChromiumQuirks);
