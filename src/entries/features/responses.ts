import { responses } from '../../features/responses/index.js';
import { install } from '../../kernel/hooks.js';

install(responses);
