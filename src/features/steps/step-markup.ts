/** Which children of a `<v-steps>` are steps, what each is called, and what belongs to it. */
import { captionText } from '../../core/captions.js';
import { resolveMessage } from '../../core/messages.js';
import { keyOfName } from '../../core/paths.js';
import { isRealBrowser } from '../../dom/internals.js';
import { descendants, languageOf, nameOf } from '../../dom/nodes.js';
import { authored, domMarkup, type Field, type Form, setOurs, setOurStyle } from '../../kernel/index.js';
import { stepsEnglish } from '../../markup/step-messages.js';

/** On each step that does not show. `hidden` is left to the page and to `data-vf-when`, and skips a step. */
export const AWAY = 'data-vf-away';

export function stepsIn(element: HTMLElement): HTMLElement[] {
  const children = [...element.children] as HTMLElement[];
  const marked = children.filter((child) => child.matches('[data-vf-step]'));
  return marked.length ? marked : children.filter((child) => child.matches('fieldset,section'));
}

export function isSkipped(step: HTMLElement): boolean {
  return !!step.hidden || step.style.display === 'none';
}

export function setAway(step: HTMLElement, isAway: boolean): void {
  // A page from a cache has what we wrote before.
  if (authored(step, AWAY) !== null) step.removeAttribute(AWAY);
  setOurs(step, AWAY, isAway ? '' : null);
  // The DOMs of unit tests apply no styles from a shadow root.
  if (!isRealBrowser()) setOurStyle(step, 'visibility', isAway ? 'hidden' : null);
}

export function nameOfStep(step: HTMLElement): string {
  return step.dataset.vfStep || nameOf(step) || step.id;
}

export function labelOfStep(step: HTMLElement): string {
  return authored(step, 'aria-label') || captionText(domMarkup, descendants(step, 'legend,h1,h2,h3,h4,h5,h6')[0]);
}

/** With no name of its own, a screen reader would read out all of it. */
export function focusStep(step: HTMLElement): void {
  const wanted = { tabindex: '-1', role: 'group', 'aria-label': labelOfStep(step) };
  for (const [name, value] of Object.entries(wanted)) if (authored(step, name) === null) setOurs(step, name, value);
  step.focus({ preventScroll: true });
  // Its top, which a short step may have left above the screen.
  if (step.getBoundingClientRect().top < 0) step.scrollIntoView();
}

/** "Step 2 of 3: Address". */
export function placeInWords(step: HTMLElement, steps: readonly HTMLElement[]): string {
  const params = { number: steps.indexOf(step) + 1, count: steps.length };
  const place = resolveMessage({ key: '_step', params, english: stepsEnglish }, { name: '', locale: languageOf(step) });
  return [place, labelOfStep(step)].filter(Boolean).join(': ');
}

/** With the form's root first, if that has an error about a list in the step. */
export function fieldsIn(step: HTMLElement, form: Form): Field[] {
  const hasName = (key: string): boolean =>
    [...descendants(step, '[name]')].some((element) => `${keyOfName(nameOf(element))}.`.startsWith(`${key}.`));
  return [...form.view.inOrder()].filter((field) =>
    field === form.root
      ? field.verdict.failures.some(({ about }) => about && hasName(about))
      : step.contains(field.mainControl?.element ?? null),
  );
}
