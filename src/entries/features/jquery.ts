import { jquery } from '../../features/jquery/index.js';
import { install } from '../../kernel/hooks.js';

install(jquery);
