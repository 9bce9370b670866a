/** Names as steps, in every spelling that servers use for rows: `a[0].b`, `a[0][b]`, `a.0.b` and Django's `a-0-b`. */
import { STEP } from '../core/paths.js';

export const DJANGO_INDEX = /-(\d+|__prefix__)(?=-)/;

function eachStep(name: string): { text: string; at: number }[] {
  if (/[.[\]]/.test(name)) return [...name.matchAll(STEP)].map(({ 0: text, index }) => ({ text, at: index }));
  let next = 0;
  return name.split(DJANGO_INDEX).map((piece, position) => {
    // One hyphen comes before an index, and the one after it is still on the next piece.
    const text = position && position % 2 === 0 ? piece.slice(1) : piece;
    const at = next;
    next += text.length + 1;
    return { text, at };
  });
}

export function nameSteps(name: string): string[] {
  return /[-.[\]]/.test(name) ? eachStep(name).map(({ text }) => text) : [name];
}

/** The name cut at the steps in these positions, so that joining the pieces with other keys keeps its spelling. */
export function cutAtSteps(name: string, positions: readonly number[]): string[] {
  const steps = eachStep(name);
  let from = 0;
  const pieces = positions.map((position) => {
    const { text, at } = steps[position]!;
    const piece = name.slice(from, at);
    from = at + text.length;
    return piece;
  });
  return [...pieces, name.slice(from)];
}

export function joinPieces(pieces: readonly string[], keys: readonly string[]): string {
  return pieces.reduce((name, piece, at) => name + keys[at - 1]! + piece);
}
