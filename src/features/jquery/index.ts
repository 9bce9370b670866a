/** `$(form).submit()` fires no event of the browser's, and ends in the form's own `submit()`, which checks nothing. */
import { type Feature, type Form, formAt, VALID } from '../../kernel/index.js';

interface TriggeredEvent {
  target: EventTarget | null;
  isTrigger?: number;
}

interface Special {
  trigger?: (this: EventTarget, event: TriggeredEvent) => false | undefined;
}

const judged = new WeakSet<TriggeredEvent>();
const attempting = new WeakSet<Form>();

/** With `false`, jQuery goes no further. */
function judge(event: TriggeredEvent, target = event.target): false | undefined {
  const form = event.isTrigger && !judged.has(event) ? formAt(target) : undefined;
  if (!form?.host) return undefined;
  judged.add(event);
  // A listener of a submit that has passed may send the form so.
  if ((attempting.has(form) || form.saves.isOpen) && form.state.bits & VALID) return undefined;
  attempting.add(form);
  try {
    return form.submits.attempt(new Event('submit') as SubmitEvent, 'unheard') && undefined;
  } finally {
    attempting.delete(form);
  }
}

function trigger(this: EventTarget, event: TriggeredEvent): false | undefined {
  return judge(event, this);
}

export const jquery: Feature = {
  name: 'jquery',

  /** Any jQuery calls this on its way up from the form, also one that a bundle keeps to itself. */
  connect({ host }) {
    if (host) host.onsubmit ??= judge;
  },

  /** A global one can be stopped sooner, before the page's handlers. It may load at any time. */
  flushed() {
    const special = (globalThis as { jQuery?: { event?: { special: { submit?: Special } } } }).jQuery?.event?.special;
    if (special) (special.submit ??= {}).trigger ??= trigger;
  },
};
