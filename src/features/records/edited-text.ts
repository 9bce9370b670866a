/** Keeps a merge from disturbing the text that the user is typing, wherever it puts that text's row. */
import { lookUp, same } from '../../core/data.js';
import { findLikeRow } from '../../core/likeness.js';
import type { MergeRules } from '../../core/merge.js';
import type { Path } from '../../core/paths.js';
import { alike, followPath } from '../../core/row-identity.js';
import { keyOf, tracedSnapshot, Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { hasFocus, rootOf } from '../../dom/nodes.js';
import { nextTask } from '../../dom/page-load.js';
import { type Control, controlOf, type Form } from '../../kernel/index.js';

export class EditedText {
  readonly #form: Form;
  /** The user's text at `path` of `values`, and what the new data has in its place. */
  #spared: { values: Values; path: Path; theirs: unknown } | undefined;
  /** Where the caret has to be once the host has drawn the rows. Until then the focused control says nothing of that. */
  #move: { path: Path; control: Control; selection: [number | null, number | null] } | undefined;
  /** The count of the user's edits when a field was last left. Any since were made where the caret is. */
  #editsAtLeaving = 0;

  constructor(form: Form) {
    this.#form = form;
  }

  #follow(path: Path, former: Values, values: Values): Path | undefined {
    return followPath(path, former, values, this.#form.record.rules.keyOf, findLikeRow);
  }

  /**
   * `merged` is about to become the values. Returns it with the user's own text in the control that is being edited.
   * That text counts as saved meanwhile: a server that trims `Ann ` must not take the space before the next word.
   */
  spare(merged: Values, { isAnswer }: Pick<MergeRules, 'isAnswer'>): Values {
    const { values, scope } = this.#form;
    const control = this.#move?.control ?? controlOf(rootOf(scope).activeElement);
    const field = control?.field;
    const from = this.#move?.path ?? (field?.form === this.#form && field.path && values.pathIn(values.stored, field));
    const path = from && this.#follow(from, tracedSnapshot(values.stored.root), merged);
    if (!control || !path) return merged;
    // A host may take a row out and put it back, which costs the focus, though the row keeps its place.
    if (path.some((step) => typeof step === 'number')) {
      const selection = this.#move?.selection ?? [control.element.selectionStart, control.element.selectionEnd];
      this.#move = { path, control, selection };
      this.#form.waitFor(this.#moveFocus());
    }
    const [mine, theirs] = [values.stored.get(from), lookUp(merged, path)];
    const hasTyped = !control.isPicker && values.userEdits > this.#editsAtLeaving;
    // A text that was typed back to what it was is no edit, unless it has been sent meanwhile.
    const isEdit = isAnswer || !!this.#spared || control.box.marks.isBeingEdited;
    if (!hasTyped || !isEdit || alike(mine, theirs)) return merged;
    const result = new Tree(merged);
    result.set(path, mine);
    this.#spared = { values: tracedSnapshot(result.root), path, theirs };
    this.#setInitial(mine);
    return result.root;
  }

  #setInitial(value: unknown): void {
    const { initial } = this.#form.values;
    const tree = new Tree(initial.tree.root);
    const path = this.#follow(this.#spared!.path, this.#spared!.values, tree.root);
    if (path && tree.set(path, value)) initial.replace(tree.root, initial.isExplicit);
  }

  /** The user has left a field. Text that was spared, and is still as it was then, now gives way to the new data. */
  left(): void {
    if (this.#move) return;
    this.#editsAtLeaving = this.#form.values.userEdits;
    if (!this.#spared) return;
    const { values } = this.#form;
    const { values: then, path: from, theirs } = this.#spared;
    this.#form.change(() => {
      const path = this.#follow(from, then, values.stored.root);
      const isAsSpared = path && same(values.stored.get(path), lookUp(then, from));
      if (isAsSpared) values.give([[path, theirs]]);
      if (isAsSpared) this.#setInitial(theirs);
      this.#spared = undefined;
    });
  }

  /** Once the host has drawn the rows in their new order, the caret goes to where the user's row is. */
  async #moveFocus(): Promise<void> {
    const [form, wanted] = [this.#form, this.#move!];
    const [start, end] = wanted.selection;
    const { userEdits } = form.values;
    const move = (): void => {
      const field = form.values.places.get(keyOf(wanted.path));
      const input = field?.mainControl?.element;
      if (!input || hasFocus(input) || this.#move !== wanted || form.values.userEdits !== userEdits) return;
      field.view.widget?.focus({ preventScroll: true });
      if (typeof start === 'number' && input.selectionStart !== null) input.setSelectionRange?.(start, end);
    };
    // One host renders within a few batches, before the next key can come. Another takes a task.
    for (let batch = 0; batch < 3; batch++) {
      form.schedule();
      await form.nextFlush();
    }
    move();
    const focused = rootOf(form.scope).activeElement;
    await nextTask();
    // The user may have gone on to another control by now.
    const now = rootOf(form.scope).activeElement;
    if (now === focused || !now || now === form.scope.ownerDocument.body) move();
    if (this.#move === wanted) this.#move = undefined;
  }
}
