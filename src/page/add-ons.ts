import type { Path } from '../core/paths.js';
import type { Failure } from '../core/types.js';
import type { ResetOptions } from '../model/types.js';

/** How something that is no field takes part in a form. The form knows no more of `<v-rows>` and `<v-draft>`, and so does not load them. */
export interface AddOn {
  /** The values are up to date, and the markup may be made to follow them. */
  updateRows?(): void;
  /** The controls that leave now are those of removed rows, whose values go even under `keep-values`. */
  readonly isRemovingRows?: boolean;
  /** The values with each list as a list, however its names are spelt. */
  nestRows?(values: Record<string, unknown>): Record<string, unknown>;
  /** If `path` is a column of a list with no keys, as `item[]` is: the hidden inputs beside it in each row. */
  hiddenColumnsBeside?(path: Path): readonly HiddenColumn[];
  /** Errors of the form as a whole. */
  failures?(): readonly Failure[];
  beforeReset?(options: ResetOptions): void;
  flushed?(): void;
  /** What was last submitted is known to be saved. */
  saved?(): void;
}

export interface HiddenColumn {
  path: Path;
  /** What a new row has. */
  blank: string;
}
