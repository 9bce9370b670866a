/** What looks like a control's label, in markup that does not tie the two together. */
import { FOCUSABLE, GROUP, type Markup, neighbour, oneLine } from '../core/markup.js';

const CONTROL = `${FOCUSABLE},[name]:not([type=hidden])`;
const TOGGLE = '[type=checkbox],[type=radio]';
const HEADING = 'th,dt,td:first-child:nth-last-child(2),[class*=form-label]';

/** What is outside one of these names more than the one control. */
const LIMIT = `form,${GROUP}`;

/** How many elements to look at, so that a field's cost does not grow with its form. */
const REACH = 8;

/** As "Name:" or "How old are you?". Longer text is an instruction. */
function readsAsLabel(line: string): boolean {
  return line.length <= 80 && /\p{L}.*[:：?？؟][ *＊]*$/u.test(line);
}

function hasControl<E>(markup: Markup<E>, element: E): boolean {
  return markup.matches(element, CONTROL) || [...markup.all(element, CONTROL)].length > 0;
}

/** Generators point `for` at the box around a group, at its first choice, or at an id that nothing has. */
function isForAnother<E>(markup: Markup<E>, label: E, control: E): boolean {
  const id = markup.attribute(label, 'for');
  const target = id ? markup.byId(label, id) : undefined;
  if (target) {
    for (let around: E | undefined = control; around; around = markup.parent(around))
      if (around === target) return false;
    return true;
  }
  // The label of a checkbox or a radio comes after it.
  const before = markup.sibling(label, 'previous');
  return !id && !!before && before !== control && markup.matches(before, TOGGLE) && !markup.labelFor(before);
}

/** The element's label if that is all that it holds, or the element if it heads a row of a table or reads as a label. */
function captionIn<E>(markup: Markup<E>, element: E, control: E): E | undefined {
  const textOf = (each: E): string => oneLine(markup.text(each, () => false));
  if (markup.matches(element, 'label')) return element;
  const [label] = markup.all(element, 'label');
  if (label) return /^[ :：*＊]*$/.test(textOf(element).replace(textOf(label), '')) ? label : undefined;
  if (markup.matches(element, HEADING)) return /\p{L}/u.test(textOf(element)) ? element : undefined;
  // A paragraph before a text box may introduce a whole section.
  const mayBeLabel = markup.matches(element, 'td,b,strong,span,font') || markup.matches(control, TOGGLE);
  return mayBeLabel && readsAsLabel(textOf(element)) ? element : undefined;
}

/** The first choice, or the box around it, among the children of the box that has the other choices too. */
function startOfGroup<E>(markup: Markup<E>, choice: E): E | undefined {
  const name = markup.attribute(choice, 'name');
  const hasChoice = (element: E): boolean =>
    [element, ...markup.all(element, 'input')].some((each) => markup.attribute(each, 'name') === name);
  let start: E | undefined = choice;
  for (let depth = 0; start && depth < REACH; depth++, start = markup.parent(start)) {
    let next = neighbour(markup, start, 'next');
    for (let step = 0; next && step < 3; step++, next = neighbour(markup, next, 'next'))
      if (hasChoice(next)) return start;
  }
  return undefined;
}

/** The nearest caption before `start` or a box around it, with no control between. */
function captionBefore<E>(markup: Markup<E>, start: E, control: E): E | undefined {
  let at = start;
  for (let step = 0; step < REACH; step++) {
    const before = neighbour(markup, at, 'previous');
    const parent = markup.parent(at);
    if (before ? hasControl(markup, before) : !parent || markup.matches(parent, LIMIT)) return undefined;
    at = before ?? parent!;
    const caption = before && captionIn(markup, before, control);
    if (caption) return isForAnother(markup, caption, control) ? undefined : caption;
    // It labels something else, such as a value that is only shown.
    if (before && [...markup.all(before, 'label')].length) return undefined;
  }
  return undefined;
}

function firstChild<E>(markup: Markup<E>, parent: E | undefined, selector: string): E | undefined {
  for (const child of parent ? markup.children(parent) : []) if (markup.matches(child, selector)) return child;
  return undefined;
}

function columnHeading<E>(markup: Markup<E>, cell: E): E | undefined {
  const top = firstChild(markup, firstChild(markup, markup.closest(cell, 'table'), 'thead,tbody'), 'tr');
  const headings = top ? [...markup.children(top)] : [];
  const cells = [...markup.children(markup.parent(cell)!)];
  const heading = headings[cells.indexOf(cell)];
  // With unequal counts, some cell spans columns.
  const isHeading = heading && headings.length === cells.length && markup.matches(heading, 'th,thead td');
  return isHeading && !hasControl(markup, heading) ? heading : undefined;
}

/** In a table, the heading of the column comes before anything outside the row. */
function captionOf<E>(markup: Markup<E>, start: E, control: E): E | undefined {
  const before = captionBefore(markup, start, control);
  const cell = markup.closest(start, 'td');
  if (!cell || cell === start || (before && markup.closest(before, 'tr') === markup.parent(cell))) return before;
  return columnHeading(markup, cell) ?? before;
}

export function labelNearGroup<E>(markup: Markup<E>, firstChoice: E): E | undefined {
  let start = startOfGroup(markup, firstChoice);
  const before = start && neighbour(markup, start, 'previous');
  // Each choice may have its own label before it.
  if (start === firstChoice && before && before === markup.labelFor(firstChoice)) start = before;
  return start && captionOf(markup, start, firstChoice);
}

export function labelNear<E>(markup: Markup<E>, control: E): E | undefined {
  const before = captionOf(markup, control, control);
  if (!markup.matches(control, TOGGLE)) return before;
  if (before && before === markup.sibling(control, 'previous') && markup.matches(before, 'label')) return before;
  const after = markup.sibling(control, 'next');
  const isLabel = after && markup.matches(after, 'label') && !hasControl(markup, after);
  return isLabel && !isForAnother(markup, after, control) ? after : before;
}

/** As in `Name: <input>`. */
export function bareLabelOf<E>(markup: Markup<E>, control: E): string | undefined {
  const line = oneLine(markup.textBefore(control));
  return readsAsLabel(line) ? line : undefined;
}

/** The input right before this one, past a separator or the end of a box around either. */
function inputBefore<E>(markup: Markup<E>, input: E): E | undefined {
  let at: E | undefined = input;
  for (let step = 0; at && step < 3; step++) {
    const before: E | undefined = neighbour(markup, at, 'previous');
    if (before && hasControl(markup, before)) return [before, ...markup.all(before, 'input')].at(-1);
    at = before ?? markup.parent(at);
  }
  return undefined;
}

/** The boxes of a split number, from the first up to this one. Their names differ only in a last number, or all are short. */
export function boxesUpTo<E>(markup: Markup<E>, box: E): E[] {
  const stemOf = (each: E): string | undefined => markup.attribute(each, 'name')?.replace(/\d+\]?$/, '');
  const isShort = (each: E): boolean => Number(markup.attribute(each, 'maxlength') ?? Infinity) <= 6;
  const boxes = [box];
  while (boxes.length < REACH && !markup.labelFor(boxes[0]!)) {
    const before = inputBefore(markup, boxes[0]!);
    const isAlike = before && (stemOf(before) === stemOf(box) || (isShort(before) && isShort(box)));
    if (!isAlike || !markup.matches(before, `input:not(${TOGGLE})`)) break;
    boxes.unshift(before);
  }
  return boxes;
}
