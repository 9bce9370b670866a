/** `ElementInternals`, or a stand-in for the DOMs of unit tests, which have little or none of it. */

export type Internals = Pick<
  ElementInternals,
  | 'form'
  | 'validity'
  | 'validationMessage'
  | 'willValidate'
  | 'setValidity'
  | 'setFormValue'
  | 'checkValidity'
  | 'reportValidity'
> & { readonly states?: Pick<Set<string>, 'add' | 'delete'> };

let isReal: boolean | undefined;

export function isRealBrowser(): boolean {
  return (isReal ??=
    typeof ElementInternals !== 'undefined' &&
    'setFormValue' in ElementInternals.prototype &&
    'animate' in Element.prototype);
}

class SimulatedInternals implements Internals {
  readonly willValidate = true;
  validity = { valid: true } as ValidityState;
  validationMessage = '';
  readonly #element: HTMLElement;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  get form(): HTMLFormElement | null {
    return this.#element.closest('form');
  }

  setValidity(flags?: ValidityStateFlags, message = ''): void {
    this.validity = { ...flags, valid: !message } as ValidityState;
    this.validationMessage = message;
  }

  setFormValue(): void {}

  checkValidity(): boolean {
    return this.validity.valid;
  }

  reportValidity(): boolean {
    return this.validity.valid;
  }
}

export function attachInternals(element: HTMLElement): Internals {
  return isRealBrowser() ? element.attachInternals() : new SimulatedInternals(element);
}

export function setCustomState(internals: Internals, state: string, { isOn }: { isOn: boolean }): void {
  try {
    internals.states?.[isOn ? 'add' : 'delete'](state);
  } catch {
    // Chromium before 125 takes only names that start with `--`. There, the classes must do.
  }
}

export function setCustomStates(internals: Internals, before: readonly string[], after: readonly string[]): void {
  if (before === after) return;
  for (const state of before) if (!after.includes(state)) setCustomState(internals, state, { isOn: false });
  for (const state of after) if (!before.includes(state)) setCustomState(internals, state, { isOn: true });
}
