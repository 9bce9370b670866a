import { htmx } from '../../features/htmx/index.js';
import { install } from '../../kernel/hooks.js';

install(htmx);
