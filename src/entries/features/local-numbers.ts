import { localNumbersFeature } from '../../features/local-numbers/index.js';
import { install } from '../../kernel/hooks.js';

install(localNumbersFeature);
