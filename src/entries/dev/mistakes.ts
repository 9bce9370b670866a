import { mistakes } from '../../features/mistakes/index.js';
import { install } from '../../kernel/hooks.js';

install(mistakes);
