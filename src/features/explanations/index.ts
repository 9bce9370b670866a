/** For the entries that fetch nothing: the console's texts are at hand. */
import { explanations } from '../../core/explanations.js';
import type { Feature } from '../../kernel/index.js';

export const explanationsFeature: Feature = {
  name: 'explanations',

  explain(use) {
    use(explanations);
    return true;
  },
};
