import { dialects } from '../../features/dialects/index.js';
import { install } from '../../kernel/hooks.js';

install(dialects);
