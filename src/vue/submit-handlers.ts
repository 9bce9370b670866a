import type { ShallowRef } from 'vue';
import { refuse } from '../core/errors.js';
import { ensure } from '../core/objects.js';
import type { Values } from '../core/types.js';
import type { VForm } from '../elements/v-form.js';
import type { FormEventDetails, ValidSubmitDetail } from '../kernel/index.js';

type OnInvalid = (detail: FormEventDetails['invalid-submit']) => unknown;

/** `handleSubmit` of one `useForm`. */
export class SubmitHandlers {
  readonly #form: ShallowRef<VForm | null>;
  readonly #actions: object;
  /** The last that was given, as a template may give it anew at every render. */
  #onInvalid: OnInvalid | undefined;
  #lastValid: ValidSubmitDetail | undefined;

  constructor(form: ShallowRef<VForm | null>, actions: object) {
    this.#form = form;
    this.#actions = actions;
  }

  connect(element: VForm, signal: AbortSignal): void {
    element.addEventListener('invalid-submit', ({ detail }) => void this.#onInvalid?.(detail), { signal });
    element.addEventListener('valid-submit', ({ detail }) => void (this.#lastValid = detail), { signal });
  }

  readonly handle = (onValid: (values: Values, detail: ValidSubmitDetail) => unknown, onInvalid?: OnInvalid) => {
    const results = new WeakMap<object, Promise<unknown>>();
    // Once for each submit, in however many ways it is heard.
    const run = (detail: ValidSubmitDetail): Promise<unknown> =>
      ensure(results, detail, () => {
        const result = new Promise((resolve) => resolve(onValid(detail.values, { ...this.#actions, ...detail })));
        detail.waitUntil(result);
        return result;
      });
    this.#onInvalid = onInvalid ?? this.#onInvalid;

    return async (event?: Event): Promise<unknown> => {
      // The form shows and reports a failure, and Vue need not do so again.
      const quietly = (detail: ValidSubmitDetail): Promise<unknown> => run(detail).catch(() => undefined);
      if (event?.type === 'valid-submit') return quietly((event as CustomEvent<ValidSubmitDetail>).detail);
      event?.preventDefault?.();
      // Only a valid form lets this one through.
      if (event?.type === 'submit' && this.#lastValid) return quietly(this.#lastValid);
      const element = this.#form.value ?? refuse('useForm: a submit needs a mounted <v-form ref="form">.');
      let sent: ValidSubmitDetail | undefined;
      const onSubmit = ({ detail }: CustomEvent<ValidSubmitDetail>): void => void quietly((sent = detail));
      this.#onInvalid = onInvalid ?? this.#onInvalid;
      element.addEventListener('valid-submit', onSubmit, { once: true });
      element.requestSubmit();
      await element.settled;
      element.removeEventListener('valid-submit', onSubmit);
      return sent && run(sent);
    };
  };
}
