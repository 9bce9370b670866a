import type { EffectClass } from '../core/types.js';
import type { FieldSource, FieldView } from './field-source.js';
import type { Field } from './field.js';
import type { Emit } from './form-events.js';
import type { FormSettings } from './types.js';

/** What a form needs from the page that it is in. */
export interface FormPage {
  readonly settings: FormSettings;
  /** The page has loaded, so what is missing is a mistake. */
  readonly isLoaded: boolean;
  /** The page's scripts have had their chance to add listeners. */
  readonly isListening: boolean;
  /** Adds and removes fields, to match the markup. */
  updateFields(): void;
  /** Hides and shows the conditional sections. Returns whether any field may now read otherwise. */
  updateSections(): boolean;
  /** Adds and removes the rows of each `<v-rows>`, to match the values. */
  updateRows(): void;
  /** Completes a native reset, if one has happened. */
  finishReset(): void;
  /** Draws these fields, and the form. */
  render(fields: readonly Field[]): void;
  /** A batch is over, and its events are about to fire. */
  flushed(): void;
  emit: Emit;
  /** Tells a binding to read `value` again, by an event of this type. */
  announceValue(type: 'input' | 'change'): void;
  hasModelDirective(): boolean;
  findEffectClass(): EffectClass | undefined;
}

/** Stands for one field in the page. */
export interface FieldParts {
  source: FieldSource;
  view: FieldView;
}
