/** Tells Vue that a difference from the server's HTML is meant, in case it has yet to hydrate the element. */
import { invoke } from '../../dom/nodes.js';
import { type Feature, setOurs } from '../../kernel/index.js';

/** Apart from `vue`, as it must be there before the first change, and so cannot be fetched. */
export const vueMismatch: Feature = {
  name: 'vue-mismatch',

  altered(element, what) {
    if (!invoke(element, 'hasAttribute', 'data-allow-mismatch')) setOurs(element, 'data-allow-mismatch', what);
  },
};
