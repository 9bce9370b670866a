/** The command `check`. */
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import type { ServerResult } from '../server/check-body.js';
import type { ServerForm } from '../server/form-from-html.js';
import type { Body } from '../server/read-body.js';
import { toJson } from './json.js';

/** In bytes. The rest of a longer line is not kept. */
const LONGEST_LINE = 64 * 1024 * 1024;

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\s*\n\s*/g, ' ');
}

/** A browser writes `{`, `[` and `"` as escapes, and gives each name an `=`. So any other text is meant as JSON. */
function parseBody(bytes: Uint8Array | undefined): Body {
  if (!bytes) throw new Error(`The body has more than ${LONGEST_LINE} bytes.`);
  const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes).replace(/\r?\n$|\r$/, '');
  if (!text || (text.includes('=') && !/^\s*[{["]/.test(text))) return new URLSearchParams(text);
  try {
    return JSON.parse(text) as Body;
  } catch {
    // The parser's own message quotes the body, which may have a password.
    throw new Error('The body is neither URL-encoded nor JSON.');
  }
}

/** `undefined` for a line that is too long. Not by `readline`, which also ends a line at other characters than LF. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<Uint8Array | undefined> {
  let [pieces, size]: [Buffer[], number] = [[], 0];
  const add = (piece: Buffer): unknown => (size += piece.length) <= LONGEST_LINE && pieces.push(piece);
  const line = (): Uint8Array | undefined => (size > LONGEST_LINE ? undefined : Buffer.concat(pieces));
  for await (let chunk of input) {
    for (let end; (end = chunk.indexOf('\n')) >= 0; chunk = chunk.subarray(end + 1)) {
      add(chunk.subarray(0, end));
      yield line();
      [pieces, size] = [[], 0];
    }
    add(chunk);
  }
  if (size) yield line();
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
}

/** Returns the exit status. */
export async function check(
  form: ServerForm,
  { lines, locale }: { lines: boolean; locale: string | undefined },
): Promise<number> {
  const resultOf = (bytes: Uint8Array | undefined): Promise<ServerResult> =>
    form.validate(parseBody(bytes), { locale });
  if (!lines) {
    const result = await resultOf(await buffer(process.stdin));
    await print(toJson(result));
    return result.valid ? 0 : 1;
  }
  let status = 0;
  for await (const line of linesOf(process.stdin)) {
    let answer: string;
    try {
      const result = await resultOf(line);
      answer = toJson(result);
      if (!result.valid) status = 1;
    } catch (error) {
      answer = toJson({ valid: false, error: causeOf(error) });
      status = 1;
    }
    await print(answer);
  }
  return status;
}
