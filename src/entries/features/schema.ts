import { schema } from '../../features/schema/index.js';
import { install } from '../../kernel/hooks.js';

install(schema);
