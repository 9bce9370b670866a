/** What a field is called in its messages. */
import { oneLine, type Markup } from './markup.js';

export const GROUP = 'fieldset,[role=group],[role=radiogroup]';

const NOT_LABEL_TEXT = 'select,textarea,button,script,style,[hidden],[aria-hidden=true]';

/** The text of a label or a legend, without that of the controls and messages inside it. */
export function captionText<E>(markup: Markup<E>, caption: E | undefined): string {
  return caption ? oneLine(markup.text(caption, `${NOT_LABEL_TEXT},${markup.messages}`)) : '';
}

/** Without the colon or asterisk at its end. */
function tidy(text: string | null | undefined): string | undefined {
  return oneLine(text ?? '').replace(/[ :*：]{1,6}$/, '') || undefined;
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
    if (markup.matches(child, 'legend')) return child;
    // A legend comes first, and a fieldset may have thousands of children.
    if (++looked === 3) break;
  }
  return undefined;
}

function ariaName<E>(markup: Markup<E>, element: E): string | undefined {
  const ids = markup.attribute(element, 'aria-labelledby')?.split(/\s+/);
  return (
    tidy(ids?.map((id) => captionText(markup, markup.byId(element, id))).join(' ')) ??
    tidy(markup.attribute(element, 'aria-label'))
  );
}

function groupName<E>(markup: Markup<E>, control: E): string | undefined {
  const group = markup.closest(control, GROUP);
  return group && (ariaName(markup, group) ?? tidy(captionText(markup, legendOf(markup, control))));
}

function controlName<E>(markup: Markup<E>, control: E): string | undefined {
  return (
    tidy(captionText(markup, labelElementOf(markup, control))) ??
    ariaName(markup, control) ??
    tidy(markup.ownLabel(control) || (markup.isCustomToggle(control) ? captionText(markup, control) : ''))
  );
}

export interface Labelled<E> {
  /** What the user operates. */
  widget: E;
  /** A group goes by its legend, not by the label of its first choice. */
  isGroup: boolean;
  /** The wrapper, if it has `auto-label`. */
  autoLabelIn?: E;
}

export function fieldLabel<E>(markup: Markup<E>, { widget, isGroup, autoLabelIn }: Labelled<E>): string | undefined {
  return (
    (autoLabelIn && tidy(captionText(markup, looseLabelIn(markup, autoLabelIn)))) ??
    (isGroup ? undefined : controlName(markup, widget)) ??
    groupName(markup, widget)
  );
}
