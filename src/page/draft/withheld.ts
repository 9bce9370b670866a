/** What a draft must never hold: secrets, files and hidden inputs. */
import type { Control } from '../../controls/control.js';
import { closest } from '../../controls/nodes.js';
import { nameSteps } from '../../core/name-steps.js';
import { isArray } from '../../core/objects.js';
import { isIndex, type Path, pathKey } from '../../core/paths.js';
import { wrapperOf } from '../wrapper.js';

const SECRET_AUTOCOMPLETE = /password|one-time-code|\bcc-/i;
/** For fields that lack the right `autocomplete`. */
const SECRET_NAME = /passw(or)?d|(card|cc).?(num|no\b)|(^|[^a-z])(cvv|cvc|otp)($|[^a-z])/i;

function isSecret(control: Control): boolean {
  const { element, name, wrapper } = control;
  const rules = wrapperOf(wrapper)?.element.rules;
  const ruleNames = `${control.attribute('data-vf-rules')} ${typeof rules === 'string' ? rules : Object.keys(rules ?? {}).join()}`;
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
    inputs.some(isMarked) ||
    SECRET_NAME.test(name) ||
    ruleNames.includes('credit_card') ||
    !!closest(element, '[data-vf-no-draft]')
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
  /** For fields with a visible control: the values of the hidden inputs that share their name. */
  readonly #visible = new Map<string, readonly unknown[]>();

  /** What the secret controls with no name hold. A `v-model` may put that under any key. */
  readonly #namelessTexts = new Map<Control, unknown>();

  noteNameless(controls: readonly Control[]): void {
    for (const control of controls)
      if (this.#namelessTexts.has(control) || isSecret(control)) this.#namelessTexts.set(control, control.value);
  }

  note(path: Path, controls: readonly Control[]): void {
    const hidden = controls.filter(({ type }) => type === 'hidden');
    if (controls.some(isSecret)) this.#secret.add(patternOf(path));
    if (hidden.length < controls.length)
      this.#visible.set(
        pathKey(path),
        hidden.map(({ value }) => value),
      );
    else {
      this.#hidden.add(patternOf(path));
      this.#visible.delete(pathKey(path));
    }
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

  /** A field's value without the items that hidden inputs have put in it. */
  visiblePart(path: Path, value: unknown): unknown {
    const hidden = this.#visible.get(pathKey(path));
    return hidden?.length && isArray(value) ? value.filter((item) => !hidden.includes(item)) : value;
  }
}
