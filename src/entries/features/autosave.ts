import { autosave } from '../../features/autosave/index.js';
import { install } from '../../kernel/hooks.js';

install(autosave);
