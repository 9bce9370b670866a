/** What `<v-steps>` says. Apart from the other messages, so that only its users load it. */
import type { Messages } from '../core/types.js';

export const stepsEnglish = { _step: 'Step {number} of {count}' } satisfies Messages;
