import { mistakes } from '../../features/mistakes/index.js';
import { testTools } from '../../features/test-tools/index.js';
import { install } from '../../kernel/hooks.js';

install(mistakes, testTools);
