import { addRules } from '../core/registry.js';
import * as codes from '../rules/codes.js';

addRules(codes);
