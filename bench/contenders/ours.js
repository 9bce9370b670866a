import '../../dist/entries/index.js';
import { mountMarkup } from './ours-shared.js';
import { namesOf, wrappedRow } from './shared.js';

export const mount = (root, count) => mountMarkup(root, count, wrappedRow);

/** Script time of operations that should grow no faster than the form. */
export async function operations(root, count) {
  const form = root.firstChild;
  const rows = root.querySelector('div');
  const values = Object.fromEntries(namesOf(count).map((name) => [name, 'abc']));
  const time = async (work, isDone) => {
    const start = performance.now();
    work();
    await form.settled;
    const elapsed = performance.now() - start;
    if (!isDone()) throw new Error(`No effect: ${work}`);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return elapsed;
  };
  return {
    setValues: await time(
      () => form.setValues(values),
      () => form.state.$valid,
    ),
    addRow: await time(
      () => rows.insertAdjacentHTML('beforeend', wrappedRow('more')),
      () => form.state.$invalid,
    ),
    removeAll: await time(
      () => rows.replaceChildren(),
      () => !form.state.f0,
    ),
  };
}
