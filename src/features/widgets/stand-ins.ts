/** Widgets that stand in for a concealed control: which control has which, and which elements are a part of one. */
import { quote } from '../../core/errors.js';
import { isToggle } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { focusableIn } from '../../dom/inner-controls.js';
import { contains, findIn, hasFewChildren, isForm, isNative, member } from '../../dom/nodes.js';
import {
  type Control,
  controlOf,
  domMarkup,
  type Field,
  fieldOf,
  listenIn,
  type StandIn,
  wrapperTags,
} from '../../kernel/index.js';
import {
  asWidget,
  CHECKED_CONTROL,
  findWidget,
  SURE_WIDGET,
  textBoxBeside,
  WIDGET_ATTRIBUTE,
  widgetIn,
  widgetOf,
} from '../../markup/widgets.js';

const owners = new WeakMap<Element, Control>();

/** Most controls are in a small box with a label and a hint. One search of that spares a look at each neighbour. */
function mayHaveWidget(element: HTMLElement): boolean {
  if (!element.nextElementSibling && !element.previousElementSibling) return false;
  const box = element.parentElement;
  const isSmall = !!box && !isForm(box) && hasFewChildren(box);
  return !isSmall || !!box.querySelector(SURE_WIDGET) || element.matches('[role] > *,[role] > * > *');
}

/** For a control that only a stylesheet conceals. */
function besideUndrawn(control: Control): StandIn | undefined {
  const { element, wrapper, type } = control;
  if (!isNative(element) || isToggle(control) || type === 'hidden' || !mayHaveWidget(element)) return undefined;
  // Styles are read last, as that is slow.
  const found = findWidget<HTMLElement>(domMarkup, element, { wrapper: wrapper?.element, isCertain: false });
  return found && (element.tabIndex < 0 || getComputedStyle(element).display === 'none') ? found : undefined;
}

function search(control: Control): StandIn | undefined {
  const { element, type } = control;
  const facts = { element: element as HTMLElement, type, wrapper: control.wrapper?.element };
  if (element.getAttribute(WIDGET_ATTRIBUTE)) return widgetOf(domMarkup, facts);
  if (wrapperTags.has(element)) return widgetIn(domMarkup, element) ?? asWidget(focusableIn(element));
  // One with no name and nothing to check is itself a part of some widget, as in an editor's toolbar.
  if (!control.name && !element.matches(CHECKED_CONTROL)) return undefined;
  return widgetOf(domMarkup, facts, focusableIn) ?? besideUndrawn(control);
}

function findStandIn(control: Control): StandIn | undefined {
  const { field, type, element, standIn } = control;
  try {
    // A hidden input tells nothing in its markup if its rules are in a schema.
    const needsOne =
      type === 'hidden' && (standIn ?? (field.verdict.failures.length > 0 && !field.verdict.hasServerErrors));
    return search(control) ?? (needsOne ? textBoxBeside<HTMLElement>(domMarkup, element) : undefined);
  } catch {
    field.report(`${WIDGET_ATTRIBUTE}=${quote(control.attribute(WIDGET_ATTRIBUTE))} is not a selector.`);
    return undefined;
  }
}

/** Looks for the widgets of the field's controls again. */
export function updateStandIns({ controls, visible, form }: Field): void {
  const shown = visible === controls ? undefined : new Set(visible);
  for (const control of controls) {
    const before = control.standIn;
    const found = !shown || shown.has(control) ? findStandIn(control) : undefined;
    control.setStandIn(found);
    for (const part of found?.parts ?? NONE) {
      owners.set(part, control);
      if (!form.markup.trees.some((tree) => contains(tree, part))) listenIn(part);
    }
    if (found?.element === before?.element) continue;
    // A text box with no name in it has become a part of this field, or is its own again.
    for (const part of [...(before?.parts ?? NONE), ...(found?.parts ?? NONE)])
      for (const inner of findIn(part, 'input:not([name]),input[name=""]'))
        if (inner !== control.element) fieldOf(inner)?.refresh();
  }
}

/** A widget may have come, or the control may be shown again, with no change that is observed. */
export function checkWidgets(field: Field): void {
  if (field.visible.some((control) => findStandIn(control)?.element !== control.standIn?.element)) field.refresh();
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
