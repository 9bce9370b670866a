/** A state under the names that vee-validate gives it in `meta`. */
import type { FormFlags } from '../kernel/index.js';

export interface Meta {
  readonly valid: boolean;
  readonly pending: boolean;
  readonly touched: boolean;
  /** The value differs from the initial one: our `$modified`. */
  readonly dirty: boolean;
}

export function metaOf(state: Pick<FormFlags, '$valid' | '$pending' | '$touched' | '$submitted' | '$modified'>): Meta {
  return {
    valid: state.$valid,
    pending: state.$pending,
    touched: state.$touched || state.$submitted,
    dirty: state.$modified,
  };
}
