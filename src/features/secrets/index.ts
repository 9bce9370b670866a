/** Which controls and texts of a page must not be kept, be that in a draft or in the history. It needs no hook. */
import { isScalar } from '../../core/objects.js';
import { closest } from '../../dom/nodes.js';
import { type Control, isHiddenInput } from '../../kernel/index.js';
import { isChoiceControl, isMarkedSecret, isSecretControl, withoutSecretNumbers } from '../../markup/secrets.js';

/** Whether the markup declares the control a secret, or opts it out. */
export function isMarked({ element }: Control): boolean {
  if (closest(element, '[data-vf-no-draft]') || element.querySelector('[data-vf-no-draft]')) return true;
  // A custom element, or a component in a wrapper, has its real inputs inside.
  const inputs = [
    element,
    ...element.querySelectorAll('input'),
    ...(element.shadowRoot?.querySelectorAll('input') ?? []),
  ];
  return inputs.some((input) => isMarkedSecret(input.type, input.getAttribute('autocomplete')));
}

/** Whether the control looks like a secret by its name, its label or its rules. */
export function seemsSecret(control: Control, { label, rules }: FieldFacts): boolean {
  const { element, name } = control;
  const wrapper = control.wrapper?.element;
  return (
    // `autocomplete=off` asks for a value not to be remembered. That holds for a choice too, though a choice is no
    // secret.
    (!isHiddenInput(control) && element.matches('[autocomplete=off i]')) ||
    // Inside a wrapper, a box with suggestions of its own has it only to keep the browser's away.
    !!element.querySelector(
      '[autocomplete=off i]:not([type=hidden],[role=combobox],[aria-autocomplete],[aria-haspopup])',
    ) ||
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

/** A value without the card numbers and IBANs in its text. */
export function withoutNumbers(value: unknown): unknown {
  const rest = isScalar(value) ? withoutSecretNumbers(String(value), { anyChecksum: true }) : undefined;
  return rest === undefined || rest === String(value) ? value : rest;
}

export interface FieldFacts {
  label: string | undefined;
  /** The rules that other features have for the field, such as a `validationSchema`. */
  rules?: unknown;
}
