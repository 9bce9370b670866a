/** What a kit's select, radio group or slider can send, as far as its tag and its markup tell. */
import { isOptionTag, isRadioTag } from '../core/markup.js';
import { attributeOf, has, type HtmlElement, lineOf } from './html-tree.js';
import { NUMERIC_TYPES } from './html-values.js';
import { optionsOf, optionValue } from './read-control.js';

type Offers = (text: string) => boolean;

/** A template's binding or loop, by which only the page knows the choices. */
const SCRIPTED = /^(?:(?:[:.]|[vx]-bind:)value$|[vx]-for$)/;

/** What Shoelace makes of a value with spaces in it. */
export function underscored(text: string): string {
  return text.replaceAll(' ', '_');
}

function choicesOffered(control: HtmlElement, choices: readonly HtmlElement[]): Offers | undefined {
  const isScripted = (choice: HtmlElement): boolean => {
    const line = lineOf(choice);
    return line
      .slice(0, line.indexOf(control))
      .some(({ name, attribs }) => name === 'template' || Object.keys(attribs).some((key) => SCRIPTED.test(key)));
  };
  if (!choices.length || choices.some(isScripted)) return undefined;
  // Unlike a browser, a kit sends a disabled choice that it starts on.
  const preset = attributeOf(control, 'value')?.split(' ') ?? [];
  const isPreset = (choice: HtmlElement): boolean =>
    has(choice, 'selected') || has(choice, 'checked') || preset.includes(optionValue(choice));
  const values = choices.filter((choice) => !has(choice, 'disabled') || isPreset(choice)).map(optionValue);
  const offered = new Set(values.flatMap((value) => [value, underscored(value)]));
  const joinsByCommas = control.name === 'ion-select' && has(control, 'multiple');
  return (text) => offered.has(text) || (joinsByCommas && text.split(',').every((part) => offered.has(part)));
}

function rangeOffered(slider: HtmlElement): Offers {
  const limit = (name: string, usual: number): number => parseFloat(attributeOf(slider, name) ?? `${usual}`);
  const [min, max] = [limit('min', 0), limit('max', 100)];
  return (text) => {
    const number = NUMERIC_TYPES.number!.parse(text);
    return !isNaN(number) && !(number < min) && !(number > max);
  };
}

/** `undefined` if it may send any text. */
export function offersOf(control: HtmlElement): Offers | undefined {
  const { name: tag } = control;
  if (tag.endsWith('-select')) return choicesOffered(control, optionsOf(control, isOptionTag));
  if (tag.endsWith('-radio-group')) return choicesOffered(control, optionsOf(control, isRadioTag));
  const isSlider = /^(sl|wa|md|ion)-(range|slider)$/.test(tag) && !has(control, 'dual-knobs');
  return isSlider ? rangeOffered(control) : undefined;
}
