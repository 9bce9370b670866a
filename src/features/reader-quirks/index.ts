/** What particular browsers need, for a screen reader to say a field rightly and once. */
import { rootOf } from '../../dom/nodes.js';
import { type Feature, type Field, fieldAt } from '../../kernel/index.js';
import { keepBoxesForMessages, keepBoxesOnLeaving, messagesMoved } from './kept-boxes.js';

export { keepBox } from './kept-boxes.js';

/** Long enough for a browser to have told of the focus. */
export const AFTER_FOCUS = 200;

export const isFirefox = (): boolean => navigator.userAgent.includes('Gecko/');
export const isLinuxChromium = (): boolean => /\(X11; (?!CrOS).* Chrome\//.test(navigator.userAgent);

/** By field: the messages that we have made for it, as last seen. */
const made = new WeakMap<Field, HTMLElement>();

function onFocusOut({ target }: Event): void {
  const view = fieldAt(target)?.view;
  if (!view) return;
  const messages = view.messages.map(({ element }) => element);
  keepBoxesOnLeaving(view.widget, messages);
}

export const readerQuirks: Feature = {
  name: 'reader-quirks',

  connect({ scope }) {
    rootOf(scope).addEventListener('focusout', onFocusOut, true);
  },

  willPlace: keepBoxesForMessages,

  rendered(field) {
    const [before, now] = [made.get(field), field.view.made?.element];
    if (before && before !== now) messagesMoved(before);
    if (now) {
      made.set(field, now);
      messagesMoved(now);
    }
  },
};
