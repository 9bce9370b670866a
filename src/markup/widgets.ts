/** Finding what the user operates in place of a control that is concealed: a select box, an editor, a picker. */
import { isToggle } from '../core/field-value.js';
import type { Markup } from '../core/markup.js';
import { firstOf } from '../core/objects.js';

export const WIDGET_ATTRIBUTE = 'data-vf-widget';

/** Has something to check, which tells of a hidden input that a user must fill it. */
export const CHECKED_CONTROL = '[required],[data-vf-rules]';

/** Concealed as far as the markup tells. */
const CONCEALED = '[hidden],[aria-hidden="true"],[style*="display:none"],[style*="display: none"]';

const DRAWN_TOGGLE = ':is([role=checkbox],[role=switch],[role=radio]):not(input)';
const DRAWN_RADIO = '[role=radio]:not(input)';
const EDITOR = '[contenteditable]:not([contenteditable=false])';
const COMBOBOX = '[role=combobox]:is(input,button,[tabindex])';
const ENTRY = 'input:not([type=hidden],[type=button],[type=submit],[type=reset],[type=image]),select,textarea';
const OTHER_FIELD = ':is(input,select,textarea)[name]:not([name=""],[disabled])';

/** What may be the widget, likeliest first. An editor has its toolbar before it. */
const KINDS = [EDITOR, `${ENTRY},${COMBOBOX}`, 'iframe', '[tabindex]', 'button[type=button]'];

/** What is surely a widget, wherever it stands. */
const SURE_KINDS = [EDITOR, `${COMBOBOX},button[aria-haspopup=listbox]`, DRAWN_RADIO];

export const SURE_WIDGET = SURE_KINDS.join();

/** How far from its control a widget may be: an editor may have a toolbar and a label in between. */
const SIBLINGS = 3;

export interface Widget<E> {
  /** It takes the focus, and the field's ARIA. */
  element: E;
  /** The elements beside the control that make up the widget, toolbars included. */
  parts: readonly E[];
}

export function asWidget<E>(element: E | undefined): Widget<E> | undefined {
  return element && { element, parts: [element] };
}

function inOrAt<E>(markup: Markup<E>, root: E, selector: string): E[] {
  const inner = [...markup.all(root, selector)];
  return markup.matches(root, selector) ? [root, ...inner] : inner;
}

/** `selectors` are tried in turn. A custom element may keep what takes the focus in its shadow root. */
function bestIn<E>(markup: Markup<E>, roots: readonly E[], selectors: readonly string[]): E | undefined {
  const isUsable = (element: E): boolean =>
    markup.attribute(element, 'tabindex') !== '-1' && !markup.closest(element, `[role=toolbar],${markup.messages}`);
  return firstOf(selectors, (selector) => firstOf(roots, (root) => inOrAt(markup, root, selector).find(isUsable)));
}

function hasOtherField<E>(markup: Markup<E>, root: E): boolean {
  const others = inOrAt(markup, root, `${OTHER_FIELD},${markup.wrappers}`);
  // An editor may have a file input of its own, for the pictures in its text.
  const areUploads = others.every((other) => markup.matches(other, '[type=file]'));
  return others.length > 0 && !(areUploads && inOrAt(markup, root, EDITOR).length);
}

/** The siblings on one side of `element`, up to the first that belongs to another field. */
function neighbours<E>(markup: Markup<E>, element: E, side: 'next' | 'previous'): E[] {
  const found: E[] = [];
  for (let at = markup.sibling(element, side); at && found.length < SIBLINGS; at = markup.sibling(at, side)) {
    if (hasOtherField(markup, at)) break;
    if (!markup.matches(at, `label,${markup.messages}`)) found.push(at);
  }
  return found;
}

/** Many kits render a label, a widget and then a hidden input. Those that follow this control are another field. */
function isNextAnothers<E>(markup: Markup<E>, control: E, next: readonly E[]): boolean {
  if (!next.length || markup.matches(control, CONCEALED)) return false;
  const [before, after] = [markup.sibling(next[0]!, 'previous')!, markup.sibling(next.at(-1)!, 'next')];
  const startsField = markup.tag(before) === 'label' || inOrAt(markup, next[0]!, 'label,[role=group]').length > 0;
  return startsField && !!after && markup.matches(after, `[type=hidden]:not(${CONCEALED})`);
}

function beside<E>(markup: Markup<E>, control: E, kinds: readonly string[]): Widget<E> | undefined {
  const [next, previous] = [neighbours(markup, control, 'next'), neighbours(markup, control, 'previous')];
  const skipsNext = markup.matches(control, '[type=hidden]') && isNextAnothers(markup, control, next);
  return firstOf(kinds, (kind) =>
    // An editor mostly comes after its input.
    firstOf(skipsNext && kind !== EDITOR ? [previous] : [next, previous], (side) => {
      const at = side.findIndex((root) => bestIn(markup, [root], [kind]));
      return at < 0 ? undefined : { element: bestIn(markup, [side[at]!], [kind])!, parts: side.slice(0, at + 1) };
    }),
  );
}

/** A widget that has been built around its control. */
function around<E>(markup: Markup<E>, control: E): E | undefined {
  const parent = markup.parent(control);
  const drawsRadios = (group: E): boolean =>
    inOrAt(markup, group, DRAWN_RADIO).length > 0 &&
    inOrAt(markup, group, OTHER_FIELD).every((each) => each === control);
  const isWidget = (outer: E): boolean =>
    markup.matches(outer, '[role=combobox],[role=listbox]') ||
    (markup.matches(outer, '[role=radiogroup]') && drawsRadios(outer));
  return [parent, parent && markup.parent(parent)].find((outer) => outer && isWidget(outer));
}

/** The nearest match of the selector, so that each row of a list finds its own. Throws for a bad selector. */
function namedWidget<E>(markup: Markup<E>, control: E, selector: string): Widget<E> | undefined {
  for (let scope = markup.parent(control); scope; scope = markup.parent(scope)) {
    const [root] = inOrAt(markup, scope, selector);
    if (root) return { element: bestIn(markup, [root], [...KINDS, 'button']) ?? root, parts: [root] };
  }
  return undefined;
}

/**
 * With `isCertain` the control is known to have a widget, so anything beside it that takes the focus will do.
 * Otherwise only an editor, a select box or a drawn radio is taken for one.
 */
export function findWidget<E>(
  markup: Markup<E>,
  control: E,
  { wrapper, isCertain }: { wrapper: E | undefined; isCertain: boolean },
): Widget<E> | undefined {
  const box = around(markup, control);
  const inside = box ?? (isCertain ? wrapper : undefined);
  if (box && markup.matches(box, '[tabindex]')) return asWidget(box);
  const near = box ? undefined : beside(markup, control, isCertain ? KINDS : SURE_KINDS);
  if (near || !inside) return near;
  const found = widgetIn(markup, inside);
  return found && found.element !== control ? { ...found, parts: box ? [box] : found.parts } : undefined;
}

/** ARIA takes all that is inside a checkbox, a switch or a radio for its drawing, an input too. */
function drawnAround<E>(markup: Markup<E>, element: E): E | undefined {
  return markup.closest(element, `${DRAWN_TOGGLE}:is(button,[tabindex])`);
}

const SHOWN_KINDS = [...KINDS, 'button'].map((kind) => `:is(${kind}):not([hidden],[aria-hidden=true])`);

export function widgetIn<E>(markup: Markup<E>, container: E): Widget<E> | undefined {
  const found = bestIn(markup, [...markup.children(container)], SHOWN_KINDS);
  return asWidget(found && (drawnAround(markup, found) ?? found));
}

/** Kits draw a checkbox, a switch or a radio as a button, and keep a concealed input beside or inside it. */
function drawnToggle<E>(markup: Markup<E>, input: E): E | undefined {
  if (!markup.matches(input, CONCEALED)) return drawnAround(markup, input);
  const drawn = (element: E | undefined): E | undefined =>
    element && markup.matches(element, DRAWN_TOGGLE) ? element : undefined;
  const before = drawn(markup.sibling(input, 'previous'));
  const other = before && markup.sibling(before, 'previous');
  // In a row of them, one that comes after its own input is taken.
  const isTaken = !!other && markup.tag(other) === 'input' && drawnToggle(markup, other) === before;
  const outer = drawnAround(markup, input) ?? drawn(markup.parent(input));
  return outer ?? (isTaken ? undefined : before) ?? drawn(markup.sibling(input, 'next'));
}

/** What a widget stands beside: the control if it is concealed, or else a box that conceals it and no other. */
function concealedPart<E>(markup: Markup<E>, control: E): E | undefined {
  if (markup.matches(control, CONCEALED)) return control;
  if (!markup.attribute(control, 'tabindex')?.startsWith('-')) return undefined;
  const parent = markup.parent(control);
  const box = parent && markup.tag(parent) === 'label' ? markup.parent(parent) : parent;
  const conceals = !!box && markup.matches(box, '[aria-hidden="true"]:not(form)');
  return conceals && [...markup.all(box, 'input,select,textarea')].length === 1 ? box : undefined;
}

/** A hidden box that has only hidden inputs in it, which a kit puts at the end of a field. */
function hiddenBoxOf<E>(markup: Markup<E>, control: E): E | undefined {
  const box = markup.matches(control, '[hidden] > [hidden]') ? markup.parent(control) : undefined;
  const isHidden = (child: E): boolean => markup.matches(child, `input[hidden],${markup.messages}`);
  return box && [...markup.children(box)].every(isHidden) ? box : undefined;
}

/** The text box of a kit that keeps the value in a hidden input. Only a check that fails tells the two belong together. */
export function textBoxBeside<E>(markup: Markup<E>, hidden: E): Widget<E> | undefined {
  return beside(markup, hidden, [ENTRY]);
}

/** A custom element beside the control, which may draw a widget in its shadow root, or once it is defined. */
function customElementBeside<E>(markup: Markup<E>, control: E): E | undefined {
  return [...neighbours(markup, control, 'next'), ...neighbours(markup, control, 'previous')].find(
    (element) => markup.tag(element).includes('-') && markup.attribute(element, 'name') === null,
  );
}

/**
 * The widget of a control, as far as the markup tells. Throws for a bad `data-vf-widget`.
 * `searchShadows` finds what takes the focus in a wrapper's custom elements, which only a page can see.
 */
export function widgetOf<E>(
  markup: Markup<E>,
  { element, type, wrapper }: { element: E; type: string; wrapper?: E },
  searchShadows?: (wrapper: E) => E | undefined,
): Widget<E> | undefined {
  const selector = markup.attribute(element, WIDGET_ATTRIBUTE);
  if (selector) return namedWidget(markup, element, selector);
  if (markup.tag(element).includes('-')) return undefined;
  if (type !== 'hidden' && !isToggle({ type })) {
    const concealed = concealedPart(markup, element);
    return concealed && findWidget(markup, concealed, { wrapper, isCertain: true });
  }
  const box = hiddenBoxOf(markup, element);
  if (isToggle({ type })) {
    const isApart = markup.matches(element, '[hidden]');
    return (
      asWidget(drawnToggle(markup, element)) ?? (isApart ? beside(markup, box ?? element, [DRAWN_TOGGLE]) : undefined)
    );
  }
  const isCertain = !!wrapper || markup.matches(element, CHECKED_CONTROL);
  const found = findWidget(markup, box ?? element, { wrapper, isCertain });
  if (found || !isCertain) return found;
  return asWidget((wrapper && searchShadows?.(wrapper)) ?? customElementBeside(markup, element));
}
