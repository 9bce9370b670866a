/**
 * A native reset also empties the input that a kit renders into its light DOM. Ionic and Vaadin do not notice, so they
 * keep their value and show an empty box.
 */
import { NONE, same } from '../core/objects.js';
import type { Control } from './control.js';
import { innerInputOf, isNative } from './element-facts.js';
import { hasTag } from './nodes.js';

function keepInnerInput(control: Control): (() => void) | undefined {
  const inner = isNative(control.element) ? undefined : innerInputOf(control.element);
  if (!inner || hasTag(inner, 'select') || inner.type === 'file') return undefined;
  const held = (): unknown[] => [control.value, control.checked];
  const before = held();
  const { value } = inner;
  const wasChecked = hasTag(inner, 'input') && inner.checked;
  return () => {
    // A kit that has followed the reset, or rendered since, knows best.
    if (!same(before, held())) return;
    if (inner.value !== value && inner.value === inner.defaultValue) inner.value = value;
    if (hasTag(inner, 'input') && inner.checked === inner.defaultChecked) inner.checked = wasChecked;
  };
}

/** Call it before a native reset, and the function that it returns afterwards. */
export function keepInnerInputs(controls: readonly Control[]): () => void {
  const restorers = controls.flatMap((control) => keepInnerInput(control) ?? NONE);
  return () => restorers.forEach((restore) => restore());
}
