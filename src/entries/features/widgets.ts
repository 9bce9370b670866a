import { widgets } from '../../features/widgets/index.js';
import { install } from '../../kernel/hooks.js';

install(widgets);
