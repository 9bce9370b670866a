/** What a draft must never hold: secrets, files, and the hidden inputs that the user's edits have not changed. */
import { isArray, isScalar, NONE } from '../../core/objects.js';
import { isIndex, type Path, pathKey } from '../../core/paths.js';

import { type Control, hasChoices, hiddenPlaces, isHiddenInput, listControls } from '../../kernel/index.js';
import { nameSteps } from '../../markup/name-steps.js';
import { holdsSecret, isChoiceControl, namesId, namesSecret } from '../../markup/secrets.js';
import { type FieldFacts, isMarked, seemsSecret, withoutNumbers } from '../secrets/index.js';

/** A path with `*` for each index, so that it is the same for a field in any row, however its name is spelt. */
export function patternOf(path: Path): string {
  return path
    .flatMap((step) => nameSteps(String(step)))
    .map((step) => (isIndex(step) ? '*' : step))
    .join('.');
}

/**
 * Which paths are withheld. A path that was secret once stays so: a password may be revealed, or stay in the values
 * when its step of a wizard has gone.
 */
export class Withheld {
  readonly #secret = new Set<string>();
  /** The secrets that their markup declares. They are not even filled from an old draft that has them. */
  readonly #marked = new Set<string>();
  readonly #hidden = new Set<string>();
  /** The fields with a visible control. Each has its controls if some of them are hidden inputs. */
  readonly #visible = new Map<string, readonly Control[]>();

  /** The fields that text is typed into. There, only a secret number is left out, and the text around it is stored. */
  readonly #typed = new Set<string>();

  /** The fields that have changed with an edit, as a picker's hidden id does. */
  readonly #edited = new Set<string>();

  /** What the secret controls with no name hold. A `v-model` may put that under any key. */
  readonly #namelessTexts = new Map<Control, unknown>();

  noteNameless(controls: readonly Control[], field: FieldFacts): void {
    for (const control of controls)
      if (this.#namelessTexts.has(control) || isMarked(control) || seemsSecret(control, field))
        this.#namelessTexts.set(control, control.value);
  }

  note(path: Path, controls: readonly Control[], field: FieldFacts): void {
    const hasMarked = controls.some(isMarked);
    if (hasMarked) this.#marked.add(patternOf(path));
    if (hasMarked || controls.some((control) => seemsSecret(control, field))) this.#secret.add(patternOf(path));
    if (controls.some((control) => !isHiddenInput(control) && !isChoiceControl(control, control.element.localName)))
      this.#typed.add(patternOf(path));
    if (controls.every(isHiddenInput)) {
      this.#hidden.add(patternOf(path));
      this.#visible.delete(pathKey(path));
    } else this.#visible.set(pathKey(path), controls.some(isHiddenInput) ? controls : NONE);
  }

  noteEdited(path: Path): void {
    this.#edited.add(patternOf(path));
  }

  isHidden(path: Path): boolean {
    return this.#hidden.has(patternOf(path)) && !this.#visible.has(pathKey(path));
  }

  /** Whether this must not be stored. */
  has(path: Path, value: unknown): boolean {
    const pattern = patternOf(path);
    if (this.isHidden(path) && !this.#edited.has(pattern)) return true;
    const isCopy = !!value && [...this.#namelessTexts.values()].includes(value);
    const isSecretKey = !this.#visible.has(pathKey(path)) && (isCopy || namesSecret(pattern));
    if (isSecretKey) this.#secret.add(pattern);
    if (this.#secret.has(pattern)) return true;
    if (!this.#typed.has(pattern)) return !namesId(pattern) && holdsSecret(value);
    return isScalar(value) && value !== '' && withoutNumbers(value) === '';
  }

  /** Whether this must not be restored. That is rarer than `has`, as a draft that is already stored opens whole. */
  refuses(path: Path): boolean {
    const pattern = patternOf(path);
    return this.#marked.has(pattern) || (this.isHidden(path) && namesSecret(pattern));
  }

  /** The controls of a list that has both hidden inputs and visible ones. */
  #mixedListAt(path: Path): readonly Control[] | undefined {
    const members = this.#visible.get(pathKey(path));
    return members?.length ? listControls(members[0]!.field) : undefined;
  }

  /** A field's value without the items that hidden inputs have put in it, and without its secret numbers. */
  storablePart(path: Path, value: unknown): unknown {
    const visible = this.#visiblePart(path, value);
    if (!this.#typed.has(patternOf(path))) return visible;
    return isArray(visible) ? visible.map(withoutNumbers) : withoutNumbers(visible);
  }

  #visiblePart(path: Path, value: unknown): unknown {
    const controls = this.#mixedListAt(path);
    if (!controls || !isArray(value)) return value;
    const hidden = new Set(hiddenPlaces(controls, value).values());
    return value.filter((_, at) => !hidden.has(at));
  }

  /** A stored list with the items that the hidden inputs have now, so that they keep them. */
  withHiddenItems(path: Path, visible: unknown): unknown {
    const controls = this.#mixedListAt(path);
    if (!controls || !isArray(visible)) return visible;
    const rest = [...visible];
    if (hasChoices(controls)) return [...controls.filter(isHiddenInput).flatMap(({ value }) => value || NONE), ...rest];
    return [...controls.map((control) => (isHiddenInput(control) ? control.value : (rest.shift() ?? ''))), ...rest];
  }
}
