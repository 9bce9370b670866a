import { z } from 'zod';
import { messageFor, namesOf } from './shared.js';

// Zod 3, which is what @vee-validate/zod takes.
const text = (name) => z.string().min(1, messageFor(name, '')).min(3, messageFor(name, 'a'));

export const schemaFor = (count) => z.object(Object.fromEntries(namesOf(count).map((name) => [name, text(name)])));
