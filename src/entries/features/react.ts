import { react } from '../../features/react/index.js';
import { install } from '../../kernel/hooks.js';

install(react);
