import { when } from '../../features/when/index.js';
import { install } from '../../kernel/hooks.js';

install(when);
