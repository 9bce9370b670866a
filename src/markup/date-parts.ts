/** A date or a time that is asked for in several controls, side by side and under one label. */
import { type Markup, neighbour } from '../core/markup.js';

const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** Rails's `due_on(1i)`, Django's `born_year` and Symfony's `born[year]`. */
const PART = new RegExp(String.raw`(?:\(([1-6])i\)|(?<![a-z])(${PARTS.join('|')}))\]?$`, 'i');

export function readDatePart<E>(markup: Markup<E>, control: E | undefined): { stem: string; part: string } | undefined {
  const match = control && PART.exec(markup.attribute(control, 'name') ?? '');
  if (!match) return undefined;
  return { stem: match.input.slice(0, match.index), part: match[2]?.toLowerCase() ?? PARTS[Number(match[1]) - 1]! };
}

/** The parts of the control's date in their order, or else the control alone. */
export function partsOfDate<E>(markup: Markup<E>, control: E): E[] {
  const stem = readDatePart(markup, control)?.stem;
  if (stem === undefined) return [control];
  const partsOn = (side: 'next' | 'previous'): E[] => {
    const found: E[] = [];
    for (let at = neighbour(markup, control, side); at && found.length < PARTS.length; at = neighbour(markup, at, side))
      if (readDatePart(markup, at)?.stem === stem) found.push(at);
      else break;
    return found;
  };
  return [...partsOn('previous').reverse(), control, ...partsOn('next')];
}
