/** What a draft must never hold: secrets, files, and the hidden inputs that the user's edits have not changed. */
import { isArray, isScalar, NONE } from '../../core/objects.js';
import { isIndex, type Path, pathKey } from '../../core/paths.js';
import type { Control } from '../../kernel/control.js';
import { closest } from '../../kernel/dom.js';
import { hasChoices, hiddenPlaces, isHiddenInput, listControls } from '../../kernel/group.js';
import { nameSteps } from '../../markup/name-steps.js';
import {
  holdsSecret,
  isChoiceControl,
  isMarkedSecret,
  isSecretControl,
  namesId,
  namesSecret,
  withoutSecretNumbers,
} from '../../markup/secrets.js';

function isMarked({ element }: Control): boolean {
  if (closest(element, '[data-vf-no-draft]')) return true;
  // A custom element, or a component in a wrapper, has its real inputs inside.
  const inputs = [
    element,
    ...element.querySelectorAll('input'),
    ...(element.shadowRoot?.querySelectorAll('input') ?? []),
  ];
  return inputs.some((input) => isMarkedSecret(input.type, input.getAttribute('autocomplete')));
}

/** By more than `isMarked` looks at. */
function seemsSecret(control: Control, { label, rules }: FieldFacts): boolean {
  const { element, name } = control;
  const wrapper = control.wrapper?.element;
  return (
    // A choice is no secret, but this also says that it is not to be remembered.
    (!isHiddenInput(control) && element.matches('[autocomplete=off i]')) ||
    isSecretControl({
      isChoice: isChoiceControl(control, element.localName),
      name,
      label,
      rules: [
        rules,
        wrapper?.rules,
        wrapper?.warn,
        control.attribute('data-vf-rules'),
        control.attribute('data-vf-warn'),
      ],
      attribute: (key) => element.getAttribute(key),
    })
  );
}

function withoutNumbers(value: unknown): unknown {
  const rest = isScalar(value) ? withoutSecretNumbers(String(value), { anyChecksum: true }) : undefined;
  return rest === undefined || rest === String(value) ? value : rest;
}

interface FieldFacts {
  label: string | undefined;
  /** Those that the form's `validationSchema` has for it. */
  rules?: unknown;
}

/** The same for a field in any row, however its name is spelt. */
export function patternOf(path: Path): string {
  return path
    .flatMap((step) => nameSteps(String(step)))
    .map((step) => (isIndex(step) ? '*' : step))
    .join('.');
}

/** It remembers, as a password may be revealed, or stay in the values when its step of a wizard has gone. */
export class Withheld {
  readonly #secret = new Set<string>();
  /** Those of the secrets that are not even filled from a draft which has them. */
  readonly #marked = new Set<string>();
  readonly #hidden = new Set<string>();
  /** The fields with a visible control. Each has its controls if some of them are hidden inputs. */
  readonly #visible = new Map<string, readonly Control[]>();

  /** The fields that text is typed into. A secret number there costs only itself. */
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

  /** Whether this must not be restored. That is less, as a draft that is already stored opens whole. */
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
