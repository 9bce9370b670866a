/** What a `<v-count>` says. Apart from the other messages, so that only its users load them. */
import type { Messages } from '../core/types.js';

export const countEnglish = {
  _count_limit: { one: 'You can enter up to {length} character', other: 'You can enter up to {length} characters' },
  _count_left: { one: 'You have {length} character remaining', other: 'You have {length} characters remaining' },
  _count_over: { one: 'You have {length} character too many', other: 'You have {length} characters too many' },
} satisfies Messages;
