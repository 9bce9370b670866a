import type { Check } from './bind-rule.js';
import type { RuleContext } from './types.js';

/** The parts of a rule's context that cost something to make. */
export type CallDetails = Pick<RuleContext, 'label' | 'values' | 'control' | 'text'>;

/** The functions of the built-in rules, which read none of those. */
export const needsNoDetails = new WeakSet<object>();

const READ_SIGNAL = Symbol();

/** One getter for all contexts. V8 keeps the first in their shared shape, so a closure would keep its form alive. */
const SIGNAL: PropertyDescriptor = {
  configurable: true,
  enumerable: true,
  get(this: { [READ_SIGNAL]: () => AbortSignal }) {
    return this[READ_SIGNAL]();
  },
};

/** One call of a field's rules. Their context and its signal are made only for a rule that may read them. */
export class RuleCall {
  readonly #describe: () => CallDetails;
  #details?: CallDetails;
  #controller?: AbortController;
  #isAborted = false;

  constructor(
    readonly name: string,
    readonly blank: boolean | undefined,
    readonly readLocale: () => string | undefined,
    describe: () => CallDetails,
  ) {
    this.#describe = describe;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#isAborted) this.#controller.abort();
    return this.#controller.signal;
  }

  abort(): void {
    this.#isAborted = true;
    this.#controller?.abort();
  }

  contextFor({ rule, use, paramsOf }: Check): RuleContext {
    const { name, blank, readLocale } = this;
    const fromText = !!use.params;
    if (needsNoDetails.has(rule.validate)) return { name, blank, paramsOf, fromText, readLocale } as RuleContext;
    const context = { name, ...(this.#details ??= this.#describe()), blank, paramsOf, fromText, readLocale };
    Object.defineProperty(context, READ_SIGNAL, { value: () => this.signal });
    return Object.defineProperty(context, 'signal', SIGNAL) as RuleContext & typeof context;
  }
}

/** The names of the other checkboxes in a wrapper that has nothing but checkboxes. */
export function otherBoxNames(name: string, controls: readonly { name: string; type: string }[]): string[] {
  const visible = controls.length > 1 ? controls.filter(({ type }) => type !== 'hidden') : [];
  const names = visible.every(({ type }) => type === 'checkbox') ? visible.map((control) => control.name) : [];
  return [...new Set(names)].filter((other) => other && other !== name);
}
