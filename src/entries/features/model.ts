import { model } from '../../features/model/index.js';
import { install } from '../../kernel/hooks.js';

install(model);
