/** The rule for a control that says it is required, where the browser does not check that. */
import { type Markup, neighbour } from '../core/markup.js';
import type { RuleUse } from '../core/rule-list.js';
import { required } from '../rules/presence.js';
import { saysRequired, type TypedControl } from './dialect-signs.js';

const WIDGET = '[role=combobox],[role=listbox],[aria-haspopup],[contenteditable]';

/** Nobody can fill it in, as with a twin for autofill. A select that a widget stands for is hidden in the same way. */
export function isOutOfReach<E>(markup: Markup<E>, element: E): boolean {
  if (!markup.matches(element, '[aria-hidden=true][tabindex^="-"]:not([data-vf-widget])')) return false;
  const isWidget = (box: E | undefined): boolean =>
    !!box && (markup.matches(box, WIDGET) || [...markup.all(box, WIDGET)].length > 0);
  return !isWidget(neighbour(markup, element, 'next')) && !isWidget(neighbour(markup, element, 'previous'));
}

export function requiredAsSaid<E>(markup: Markup<E>, controls: readonly TypedControl<E>[]): RuleUse[] | undefined {
  const counts = (control: TypedControl<E>): boolean =>
    control.type !== 'hidden' && saysRequired(markup, control) && !isOutOfReach(markup, control.element);
  return controls.some(counts) ? [{ key: 'required', rule: required, params: [] }] : undefined;
}
