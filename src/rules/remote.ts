import { quote } from '../core/errors.js';
import { toList } from '../core/objects.js';
import type { OtherField, RuleDefinition, RuleResult } from '../core/types.js';
import { builtIn } from './english.js';

/** Gives the verdict in a response, or `undefined` if it has none. */
export type ReadAnswer = (response: Response) => RuleResult | undefined | Promise<RuleResult | undefined>;

export async function readJsonAnswer(response: Response): Promise<boolean | string | undefined> {
  const answer: unknown = response.ok ? await response.json() : undefined;
  return typeof answer === 'boolean' || typeof answer === 'string' ? answer : undefined;
}

/** A rule that asks the page's own server. Each question also has `data`. */
export function asking(readAnswer: ReadAnswer, method = 'GET', data: Record<string, unknown> = {}): RuleDefinition {
  return builtIn('remote', {
    params: [{ name: 'address' }],
    otherFieldsFrom: 1,
    isRemote: true,
    async validate(value, [address, ...others], { name, signal }) {
      const [before, after] = String(address).split('{value}');
      const url = new URL(
        after === undefined ? before! : before + encodeURIComponent(String(value)) + after,
        // eslint-disable-next-line no-restricted-globals -- A server skips this rule.
        document.baseURI,
      );
      // `fetch` refuses these, which the page's own address may have.
      url.username = url.password = '';
      const fixed = Object.entries(data).map(([name, value]) => ({ name, value }));
      const body = method === 'GET' ? undefined : new URLSearchParams();
      for (const field of [...(after === undefined ? [{ name, value }] : []), ...(others as OtherField[]), ...fixed])
        for (const item of toList(field.value))
          (body ?? url.searchParams).append(field.name, item instanceof Date ? item.toJSON() : String(item ?? ''));
      const headers = { accept: 'application/json', 'x-requested-with': 'XMLHttpRequest' };
      // `same-origin` also refuses to follow a redirect to another.
      const response = await fetch(url, { method, body, headers, signal, mode: 'same-origin', cache: 'no-store' });
      const verdict = await readAnswer(response);
      if (verdict === undefined) throw new Error(`${quote(address)} gave no verdict, with status ${response.status}.`);
      return verdict;
    },
  });
}

export const remote = asking(readJsonAnswer);
