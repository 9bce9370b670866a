import { labels } from '../../features/labels/index.js';
import { install } from '../../kernel/hooks.js';

install(labels);
