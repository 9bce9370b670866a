/** What a field's messages call it, and in which language. The `labels` feature knows more ways to find a name. */
import { captionText, labelElementOf, legendOf, looseLabelIn } from '../core/captions.js';
import { raw } from '../core/data.js';
import { controlsInUse, isChoiceGroup, isLoneBox } from '../core/field-value.js';
import { fieldAttribute, GROUP, oneLine } from '../core/markup.js';
import { phrase, readMessages, type Subject } from '../core/messages.js';
import { ensure, NONE } from '../core/objects.js';
import type { Messages } from '../core/types.js';
import { attributeOf, closest, languageOf } from '../dom/nodes.js';
import { authored } from './attributes.js';
import { domMarkup } from './dom-markup.js';
import type { Field } from './field.js';
import { call } from './hooks.js';

/** The text that the markup ties to the field, without a colon or a star at its end. */
function tiedLabel(field: Field): string {
  const { visible, wrapper } = field;
  const control = visible[0]!.widget ?? visible[0]!.element;
  const textOf = (caption: HTMLElement | undefined): string => captionText(domMarkup, caption);
  const ariaName = (element: HTMLElement | null): string | null | undefined =>
    element &&
    (attributeOf(element, 'aria-labelledby')?.replace(/\S+/g, (id) => textOf(domMarkup.byId(element, id))) ||
      authored(element, 'aria-label'));
  const own = isChoiceGroup(visible) ? '' : textOf(labelElementOf(domMarkup, control)) || ariaName(control);
  const loose = wrapper?.element.autoLabel && textOf(looseLabelIn(domMarkup, wrapper.element));
  const text = loose || own || ariaName(closest(control, GROUP)) || textOf(legendOf(domMarkup, control));
  return text.replace(/[ :*]{1,4}$/, '');
}

/** By field: the last label and the last `title` that had no message of its own in them. */
const plainTexts = new WeakMap<Field, Partial<Record<'label' | 'title', string>>>();

/**
 * A label or a `title` without the field's own messages in it. A template may show them there, and each new message
 * would then have the last one inside.
 */
export function withoutEcho(field: Field, kind: 'label' | 'title', text: string | undefined): string | undefined {
  const texts = ensure(plainTexts, field, (): { label?: string; title?: string } => ({}));
  const former = texts[kind];
  const state = text && text !== former ? raw(field.entry?.state) : undefined;
  let rest = state ? oneLine(text!) : '';
  const whole = rest;
  for (const message of state ? Object.values({ ...state.$warnings, ...state.$messages }) : NONE) {
    const at = rest.toLowerCase().indexOf(oneLine(message).toLowerCase());
    if (at >= 0) rest = rest.slice(0, at) + rest.slice(at + oneLine(message).length);
  }
  if (rest === whole) return (texts[kind] = text);
  rest = oneLine(rest).replace(/[ :*]{1,4}$/, '');
  // Words that came together with the message, such as "Error:", are no part of the label either.
  return (texts[kind] = rest && !(former && rest.includes(oneLine(former))) ? rest : former);
}

function ownMessages(field: Field): Messages | undefined {
  const written = field.wrapper?.element.messages;
  const attribute = fieldAttribute(controlsInUse(field.controls), 'data-vf-messages');
  const others = call('messages', field);
  try {
    return written || attribute ? { ...others, ...readMessages(attribute), ...readMessages(written) } : others;
  } catch (cause) {
    field.report(cause);
    return undefined;
  }
}

export function describe(field: Field): Subject {
  const { name, visible, wrapper, controls, form } = field;
  const first = visible[0];
  const locale = languageOf(first?.widget ?? first?.element ?? form.scope);
  const given = wrapper?.element.label || fieldAttribute(controlsInUse(controls), 'data-vf-label');
  const written = first && (given ?? call('label', field) ?? tiedLabel(field));
  const label =
    withoutEcho(field, 'label', written || undefined) ??
    (first?.name ? undefined : phrase(first ? '_field' : '_form', locale));
  return { name, locale, label, isBox: isLoneBox(visible), messages: ownMessages(field), value: undefined };
}
