import { convertFeature } from '../../features/convert/index.js';
import { install } from '../../kernel/hooks.js';

install(convertFeature);
