import { held } from '../../features/held/index.js';
import { install } from '../../kernel/hooks.js';

install(held);
