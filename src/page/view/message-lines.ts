import { arrange } from './create.js';

/** A message in its `part`, a `slot` for the author's children, or a slot that falls back on the message. */
export interface Line {
  part?: string;
  text?: string;
  slot?: string;
}

function isSameLine(a: Line, b: Line): boolean {
  return a.slot === b.slot && a.text === b.text && a.part === b.part;
}

function drawLine({ part, text = '', slot }: Line): Element {
  const content =
    slot === undefined ? text : Object.assign(document.createElement('slot'), { name: slot, textContent: text });
  if (!part) return content as Element;
  const line = document.createElement('div');
  line.setAttribute('part', part);
  line.append(content);
  return line;
}

/** Leaves an unchanged line alone, or a live region of the author's would announce it again. */
export function drawLines(root: ParentNode, before: readonly Line[], lines: readonly Line[]): void {
  if (lines.length === before.length && lines.every((line, at) => isSameLine(line, before[at]!))) return;
  if (lines.length > 1 || before.length > 1) {
    return arrange(
      root,
      lines.map((line) => root.children[before.findIndex((old) => isSameLine(old, line))] ?? drawLine(line)),
    );
  }
  // The usual single line is drawn by hand: a submit does this for every field.
  if (lines[0]) root.replaceChildren(drawLine(lines[0]));
  else root.replaceChildren();
}
