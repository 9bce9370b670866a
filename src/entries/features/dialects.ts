import { dialectsWith } from '../../features/dialects/index.js';
import { install } from '../../kernel/hooks.js';
import * as dialectRules from '../../rules/for-dialects.js';

install(dialectsWith(dialectRules));
