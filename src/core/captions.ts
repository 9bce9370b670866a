/** The label or the legend that the markup ties to a control. */
import { type Markup, oneLine } from './markup.js';

export const NO_TEXT = 'select,textarea,button,script,style,[hidden],[aria-hidden=true]';

/** The whole text of a label or a legend, without that of the controls and messages inside it. */
export function captionText<E>(markup: Markup<E>, caption: E | undefined): string {
  const skipped = `${NO_TEXT},${markup.messages}`;
  return caption ? oneLine(markup.text(caption, (inner) => markup.matches(inner, skipped))) : '';
}

export function labelElementOf<E>(markup: Markup<E>, control: E): E | undefined {
  return markup.closest(control, 'label') ?? markup.labelFor(control);
}

/** A label that has no control inside it, for `auto-label`. */
export function looseLabelIn<E>(markup: Markup<E>, wrapper: E): E | undefined {
  return [...markup.all(wrapper, 'label')].find(
    (label) => !markup.closest(label, markup.messages) && ![...markup.all(label, 'input,select,textarea')].length,
  );
}

export function legendOf<E>(markup: Markup<E>, control: E): E | undefined {
  const fieldset = markup.closest(control, 'fieldset');
  let looked = 0;
  for (const child of fieldset ? markup.children(fieldset) : []) {
    // A horizontal form may have it in a row.
    const [legend] = markup.matches(child, 'div') ? markup.children(child) : [child];
    if (legend && markup.matches(legend, 'legend')) return legend;
    // A legend comes first, and a fieldset may have thousands of children.
    if (++looked === 3) break;
  }
  return undefined;
}
