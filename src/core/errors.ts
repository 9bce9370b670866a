import { isArray, isContainer, isPlain, toList } from './objects.js';

/** A mistake in what the author wrote: rules, a `show` expression, a name or a schema. */
export class RuleError extends Error {
  override name = 'RuleError';
}

export function refuse(cause: string): never {
  throw new RuleError(cause);
}

/** Quotes text for an error message, cut short if it is long. */
export function quote(text: unknown): string {
  const whole = String(text);
  return `"${whole.length > 80 ? `${whole.slice(0, 80)}…` : whole}"`;
}

export function aboutField(name: string, cause: unknown): string {
  return `Field ${quote(name)}: ${cause instanceof Error ? cause.message : String(cause)}`;
}

export function report(message: string, ...details: unknown[]): void {
  console.error(`[v-form-elements] ${message}`, ...details);
}

/** Each name with its messages. Some servers nest their errors as the values are nested. */
export function flattenErrors(errors: object | undefined, prefix = ''): [name: string, messages: string[]][] {
  return Object.entries(errors ?? {}).flatMap(([step, inner]: [string, unknown]) => {
    const name = prefix + step;
    if (isPlain(inner) || (isArray(inner) && inner.some(isContainer))) return flattenErrors(inner, `${name}.`);
    return [[name, toList(inner).filter(Boolean).map(String)]];
  });
}
