/** Which elements are a form's controls. */
import { isControl } from '../../controls/adapters.js';
import { isNative, nameOf } from '../../controls/element-facts.js';
import { isLeaving } from '../../controls/frameworks.js';
import { isHeld } from '../../controls/kinds/held.js';
import { invoke, isForm, member } from '../../controls/nodes.js';
import { INVARIANT_MARK } from '../../core/management-form.js';
import { readAutoMessages } from '../../core/markup.js';
import { formTags, messagesTags, wrapperTags } from '../tags.js';

/** The author has wrapped it or given it rules, or has asked for a form that exists to be taken as it is. */
function isMeantAsField(element: Element): boolean {
  if (wrapperTags.around(element) || element.hasAttribute('data-vf-rules')) return true;
  const host = formTags.around(element) as { autoMessages?: string | boolean | null } | null;
  // One that has named controls inside is a group of fields.
  return (
    readAutoMessages(host?.autoMessages) !== undefined && !element.querySelector(':is(input,select,textarea)[name]')
  );
}

function isOurs(element: Element): boolean {
  return wrapperTags.has(element) || messagesTags.has(element) || formTags.has(element);
}

function* ancestorsInForm(element: Element): Generator<HTMLElement> {
  for (let parent = element.parentElement; parent && !isForm(parent);) {
    yield parent;
    parent = member(parent, 'parentElement');
  }
}

/** The custom element whose inner input this is. The two have one name, and are one control. */
export function outerControlOf(element: HTMLElement): HTMLElement | undefined {
  // A wrapper or a form is never inside a control.
  for (let outer = element.parentElement; outer && !isForm(outer); outer = outer.parentElement) {
    if (!outer.localName.includes('-')) continue;
    if (isOurs(outer)) break;
    const isSameName = !!nameOf(outer) && nameOf(outer) === nameOf(element);
    if (isSameName && isControl(outer, isMeantAsField)) return outer;
  }
  return undefined;
}

function isMarkInFormWithRows(element: HTMLElement): boolean {
  const host = nameOf(element) === INVARIANT_MARK ? formTags.around(element) : undefined;
  return !!host && !!invoke(host, 'querySelector', host.localName.replace(/form$/, 'rows'));
}

export function isFieldControl(element: HTMLElement): boolean {
  // What is inside a wrapper that is its own field is a part of that.
  const wrapper = wrapperTags.around(element);
  if (isHeld(wrapper)) return wrapper === element;
  if (!isControl(element, isMeantAsField) || outerControlOf(element)) return false;
  if (isNative(element)) return !isMarkInFormWithRows(element);
  if (isOurs(element)) return false;
  // A nameless option of a custom group is a part of that control.
  return (
    !!nameOf(element) ||
    ![...ancestorsInForm(element)].some((outer) => !isOurs(outer) && isControl(outer, isMeantAsField))
  );
}

/** The element around a control that Vue has removed, and that is in the page only until its transition ends. */
export function leavingAround(element: HTMLElement): HTMLElement | undefined {
  return [element, ...ancestorsInForm(element)].find(isLeaving);
}
