import { renderedErrors } from '../../features/rendered-errors/index.js';
import { install } from '../../kernel/hooks.js';

install(renderedErrors);
