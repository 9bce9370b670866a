import { placement } from '../../features/placement/index.js';
import { install } from '../../kernel/hooks.js';

install(placement);
