/** What takes the focus inside the shadow root of a custom element. */
import { FOCUSABLE } from '../../core/markup.js';
import { NONE } from '../../core/objects.js';
import { byId, descendants, hasFocus, rootOf } from '../../dom/nodes.js';
import { featureNamed, type Field, idOf, setOurs } from '../../kernel/index.js';
import type { CountFeature } from '../count/index.js';

const INNER_CONTROL =
  ':is(input,textarea,select,[role=combobox]):not([type=hidden],[hidden],[aria-hidden=true],[tabindex="-1"])';

/** What really takes the focus inside a custom element. ARIA on the element itself does not reach these. */
export function focusTargetsIn(widget: HTMLElement): readonly HTMLElement[] {
  if (!widget.shadowRoot || widget.tabIndex >= 0) return NONE;
  const inner = widget.shadowRoot.querySelector<HTMLElement>(INNER_CONTROL);
  return inner ? [inner] : [...descendants(widget, '[role=radio]')];
}

/** All that may take the focus below `root`, also in the shadow roots there. */
function* focusablesIn(root: Node): Generator<HTMLElement> {
  for (const inner of descendants(root)) {
    if (inner.matches(FOCUSABLE) && inner.tabIndex >= 0) yield inner;
    if (inner.shadowRoot) yield* focusablesIn(inner.shadowRoot);
  }
}

/** For a custom element that does not pass the focus on. */
export function focusInside(element: HTMLElement): void {
  const { shadowRoot } = element;
  if (!shadowRoot || hasFocus(element)) return;
  for (const targets of [focusTargetsIn(element).slice(0, 1), focusablesIn(shadowRoot), focusablesIn(element)]) {
    for (const target of targets) {
      target.focus({ preventScroll: true });
      if (hasFocus(element)) return;
    }
  }
}

/** By element in a shadow root: the ids that it was described by before our messages were added. */
const innerDescriptions = new WeakMap<Element, string | null>();

/** Ids do not reach out of a shadow root, but references to elements do. */
function describeInner(inner: HTMLElement, messages: readonly HTMLElement[]): void {
  if (messages.length && !innerDescriptions.has(inner))
    innerDescriptions.set(inner, inner.getAttribute('aria-describedby'));
  const own = innerDescriptions.get(inner);
  if (own === undefined) return;
  if (messages.length) {
    inner.ariaDescribedByElements = [
      ...(own?.split(/\s+/).flatMap((id) => byId(inner, id) ?? []) ?? NONE),
      ...messages,
    ];
    return;
  }
  inner.ariaDescribedByElements = null;
  if (own !== null) inner.setAttribute('aria-describedby', own);
  innerDescriptions.delete(inner);
}

/** By field: what is described by its messages now. */
const described = new WeakMap<Field, readonly HTMLElement[]>();

/** No screen reader sees the description of a shadow root's host, so what is inside gets it: the count, and an error that shows. */
export function describeInside(field: Field): void {
  const { view, visible } = field;
  const before = described.get(field) ?? [];
  const counts = featureNamed<CountFeature>('count')?.elementsFor(field) ?? NONE;
  const notes = [...counts, ...(view.showsError ? view.messages.map(({ element }) => element) : NONE)];
  const now: readonly HTMLElement[] = notes.length
    ? visible.flatMap(({ widget }) => (widget ? focusTargetsIn(widget) : NONE))
    : NONE;
  if (!before.length && !now.length) return;
  const describe = (inner: HTMLElement, elements: readonly HTMLElement[]): void => {
    if (rootOf(inner) !== rootOf(field.form.scope)) describeInner(inner, elements);
    else setOurs(inner, 'aria-describedby', elements.map((element) => idOf(element)).join(' ') || null);
  };
  for (const inner of before) if (!now.includes(inner)) describe(inner, NONE);
  for (const inner of now) describe(inner, notes);
  described.set(field, now);
}
