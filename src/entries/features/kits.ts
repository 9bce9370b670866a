import { kits } from '../../features/kits/index.js';
import { install } from '../../kernel/hooks.js';

install(kits);
