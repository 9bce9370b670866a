import { tidy } from '../../features/tidy/index.js';
import { install } from '../../kernel/hooks.js';

install(tidy);
