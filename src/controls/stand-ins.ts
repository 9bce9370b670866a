/** Widgets that stand in for a concealed control: which control has which, and which elements are a part of one. */
import { isToggle } from '../core/field-value.js';
import type { Markup } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import {
  asWidget,
  CHECKED_CONTROL,
  findWidget,
  SURE_WIDGET,
  textBoxBeside,
  type Widget,
  WIDGET_ATTRIBUTE,
  widgetIn,
  widgetOf,
} from '../core/widgets.js';
import { type Control, controlOf } from './control.js';
import { isNative } from './element-facts.js';
import { isHeld } from './kinds/held.js';
import { descendants, focusableIn, hasFewChildren, isForm, member } from './nodes.js';

type StandIn = Widget<HTMLElement>;

const owners = new WeakMap<Element, Control>();

/** Most controls are in a small box with a label and a hint. One search of that spares a look at each neighbour. */
function mayHaveWidget(element: HTMLElement): boolean {
  if (!element.nextElementSibling && !element.previousElementSibling) return false;
  const box = element.parentElement;
  const isSmall = !!box && !isForm(box) && hasFewChildren(box);
  return !isSmall || !!box.querySelector(SURE_WIDGET) || element.matches('[role] > *,[role] > * > *');
}

/** For a control that only a stylesheet conceals. */
function besideUndrawn(markup: Markup<HTMLElement>, control: Control): StandIn | undefined {
  const { element, wrapper, type } = control;
  if (!isNative(element) || isToggle(control) || type === 'hidden' || !mayHaveWidget(element)) return undefined;
  // Styles are read last, as that is slow.
  const found = findWidget(markup, element, { wrapper, isCertain: false });
  return found && (element.tabIndex < 0 || getComputedStyle(element).display === 'none') ? found : undefined;
}

function search(markup: Markup<HTMLElement>, control: Control): StandIn | undefined {
  const { element } = control;
  if (element.getAttribute(WIDGET_ATTRIBUTE)) return widgetOf(markup, control);
  if (isHeld(element)) return widgetIn(markup, element) ?? asWidget(focusableIn(element));
  // One with no name and nothing to check is itself a part of some widget, as in an editor's toolbar.
  if (!control.name && !element.matches(CHECKED_CONTROL)) return undefined;
  return widgetOf(markup, control, focusableIn) ?? besideUndrawn(markup, control);
}

/** Looks for the control's widget again, and returns whether it is another. Throws for a bad `data-vf-widget`. */
export function updateStandIn(markup: Markup<HTMLElement>, control: Control, { fails }: { fails: boolean }): boolean {
  const before = control.standIn?.element;
  control.useStandIn(undefined);
  // A hidden input tells nothing in its markup if its rules are in a schema.
  const needsOne = control.type === 'hidden' && (fails || !!before);
  const found = search(markup, control) ?? (needsOne ? textBoxBeside(markup, control.element) : undefined);
  control.useStandIn(found);
  for (const part of found?.parts ?? NONE) owners.set(part, control);
  return found?.element !== before;
}

/** The control whose widget has this element in it. */
export function controlBehind(element: Element | null): Control | undefined {
  for (let node = element; node && !isForm(node); node = node.parentElement) {
    const control = owners.get(node);
    if (control?.standIn?.parts.includes(node as HTMLElement) && controlOf(control.element) === control) return control;
  }
  return undefined;
}

/** The controls near an element that has just appeared, which may be their widget. */
export function controlsNear(element: Element): Control[] {
  const found: Control[] = [];
  let node: Element | null = element;
  for (let depth = 0; depth < 3 && node && !isForm(node); depth++, node = node.parentElement) {
    for (const side of ['previousElementSibling', 'nextElementSibling'] as const) {
      const sibling = node[side];
      const control = controlOf(sibling) ?? controlOf(sibling && member(sibling, side));
      if (control) found.push(control);
    }
  }
  return found;
}

const INNER_CONTROL =
  ':is(input,textarea,select,[role=combobox]):not([type=hidden],[hidden],[aria-hidden=true],[tabindex="-1"])';

/** What really takes the focus inside a custom element. ARIA on the element itself does not reach these. */
export function focusTargetsIn(widget: HTMLElement): readonly HTMLElement[] {
  if (!widget.shadowRoot || widget.tabIndex >= 0) return NONE;
  const inner = widget.shadowRoot.querySelector<HTMLElement>(INNER_CONTROL);
  return inner ? [inner] : [...descendants(widget, '[role=radio]')];
}
