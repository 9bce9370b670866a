/** What a draft must never hold: secrets, files and hidden inputs. */
import type { Control } from '../../controls/control.js';
import { hasChoices, hiddenPlaces, isHiddenInput, listControls, withoutPlaces } from '../../controls/hidden-items.js';
import { closest } from '../../controls/nodes.js';
import { nameSteps } from '../../core/name-steps.js';
import { isArray, isPlain, NONE } from '../../core/objects.js';
import { isIndex, type Path, pathKey } from '../../core/paths.js';
import { wrapperOf } from '../wrapper.js';

const SECRET_AUTOCOMPLETE = /password|one-time-code|\bcc-/i;
/** For fields that lack the right `autocomplete`. */
const SECRET_NAME = /passw(or)?d|(card|cc).?(num|no\b)|(^|[^a-z])(cvv|cvc|otp)($|[^a-z])/i;

/** By its name alone, so that it also counts among rules that have a mistake. */
function hasCardRule(rules: unknown): boolean {
  if (typeof rules === 'string') return rules.includes('credit_card');
  return isArray(rules) ? rules.some(hasCardRule) : isPlain(rules) && 'credit_card' in rules;
}

function isSecret(control: Control): boolean {
  const { element, name } = control;
  const wrapper = wrapperOf(control.wrapper)?.element;
  const rules = [wrapper?.rules, wrapper?.warn, control.attribute('data-vf-rules'), control.attribute('data-vf-warn')];
  // A custom element, or a component in a wrapper, has its real inputs inside.
  const inputs = [
    element,
    ...element.querySelectorAll('input'),
    ...(element.shadowRoot?.querySelectorAll('input') ?? []),
  ];
  const isMarked = (input: Element): boolean =>
    /^(password|file)$/.test((input as HTMLInputElement).type) ||
    SECRET_AUTOCOMPLETE.test(input.getAttribute('autocomplete') ?? '');
  return (
    inputs.some(isMarked) || SECRET_NAME.test(name) || hasCardRule(rules) || !!closest(element, '[data-vf-no-draft]')
  );
}

/** The same for a field in any row, however its name is spelt. */
function patternOf(path: Path): string {
  return path
    .flatMap((step) => nameSteps(String(step)))
    .map((step) => (isIndex(step) ? '*' : step))
    .join('.');
}

/** It remembers, as a password may be revealed, or stay in the values when its step of a wizard has gone. */
export class Withheld {
  readonly #secret = new Set<string>();
  readonly #hidden = new Set<string>();
  /** The fields with a visible control. Each has its controls if some of them are hidden inputs. */
  readonly #visible = new Map<string, readonly Control[]>();

  /** What the secret controls with no name hold. A `v-model` may put that under any key. */
  readonly #namelessTexts = new Map<Control, unknown>();

  noteNameless(controls: readonly Control[]): void {
    for (const control of controls)
      if (this.#namelessTexts.has(control) || isSecret(control)) this.#namelessTexts.set(control, control.value);
  }

  /** `formRules` are those that the form's `validationSchema` has for the field. */
  note(path: Path, controls: readonly Control[], formRules: unknown): void {
    if (controls.some(isSecret) || hasCardRule(formRules)) this.#secret.add(patternOf(path));
    if (controls.every(isHiddenInput)) {
      this.#hidden.add(patternOf(path));
      this.#visible.delete(pathKey(path));
    } else this.#visible.set(pathKey(path), controls.some(isHiddenInput) ? controls : NONE);
  }

  isHidden(path: Path): boolean {
    return this.#hidden.has(patternOf(path)) && !this.#visible.has(pathKey(path));
  }

  has(path: Path, value: unknown): boolean {
    const pattern = patternOf(path);
    const isCopy = !!value && !this.#visible.has(pathKey(path)) && [...this.#namelessTexts.values()].includes(value);
    if (isCopy || SECRET_NAME.test(String(path.at(-1)))) this.#secret.add(pattern);
    return this.#secret.has(pattern) || this.isHidden(path);
  }

  /** The controls of a list that has both hidden inputs and visible ones. */
  #mixedListAt(path: Path): readonly Control[] | undefined {
    const members = this.#visible.get(pathKey(path));
    return members?.length ? listControls({ name: members[0]!.name, members }) : undefined;
  }

  /** A field's value without the items that hidden inputs have put in it. */
  visiblePart(path: Path, value: unknown): unknown {
    const controls = this.#mixedListAt(path);
    return controls && isArray(value) ? withoutPlaces(value, hiddenPlaces(controls, value)) : value;
  }

  /** The reverse: with the items that the hidden inputs have now, so that they keep them. */
  withHiddenItems(path: Path, visible: unknown): unknown {
    const controls = this.#mixedListAt(path);
    if (!controls || !isArray(visible)) return visible;
    const rest = [...visible];
    if (hasChoices(controls)) return [...controls.filter(isHiddenInput).flatMap(({ value }) => value || NONE), ...rest];
    return [...controls.map((control) => (isHiddenInput(control) ? control.value : (rest.shift() ?? ''))), ...rest];
  }
}
