import { vue } from '../../features/vue/index.js';
import { install } from '../../kernel/hooks.js';

install(vue);
