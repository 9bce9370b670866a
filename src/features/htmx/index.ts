/** Holds back what htmx sends for an invalid form with no `submit` event: at another trigger, or from a submit button. */
import { closest, listen, rootOf } from '../../kernel/dom.js';
import type { Form } from '../../kernel/form.js';
import type { Feature } from '../../kernel/hooks.js';
import { showProblems } from '../../kernel/problems.js';
import { decide, requestVerdicts } from '../../kernel/validation.js';

/** Of version 2, and of version 4. */
interface Detail {
  triggeringEvent?: Event;
  ctx?: { sourceEvent?: Event };
}

/** By form: the request that waits for its checks. A newer one takes its place. */
const waiting = new WeakMap<Form, Event>();

const isValid = (form: Form): boolean => form.all.every(({ failures }) => !failures.length);

async function resume(form: Form, request: Event, finish: () => void): Promise<void> {
  const { userEdits } = form.values;
  const isOn = (): boolean => waiting.get(form) === request && userEdits === form.values.userEdits;
  while (isOn() && !decide(form, form.all)) await form.nextFlush();
  // In a later task, when htmx has done with the request that was called off.
  setTimeout(() => isOn() && finish());
}

function onRequest(form: Form, request: Event): void {
  const { triggeringEvent, ctx } = (request as CustomEvent<Detail>).detail;
  const type = (triggeringEvent ?? ctx?.sourceEvent)?.type;
  const source = request.target as HTMLButtonElement;
  const isForm = source === form.owner.element;
  const isButton = !isForm && source.type === 'submit' && source.form === form.owner.element && !source.formNoValidate;
  if (!(isForm || isButton) || type === 'submit' || closest(source, '[hx-validate=false]')) return;
  waiting.set(form, request);
  // A form that is sent at each change must not have its errors shown, and the focus moved, at each.
  if (isButton) form.submits.begin();
  else requestVerdicts(form, form.all, true);
  const isDecided = decide(form, form.all);
  if (isDecided && isValid(form)) return;
  request.preventDefault();
  const finish = (): void => {
    if (!isValid(form)) return isButton ? showProblems(form) : undefined;
    if (type) source.dispatchEvent(new Event(type, { cancelable: true }));
  };
  if (isDecided) finish();
  else form.waitFor(resume(form, request, finish));
}

export const htmx: Feature = {
  name: 'htmx',

  connect(form, signal) {
    for (const type of form.host ? ['htmx:configRequest', 'htmx:config:request'] : [])
      listen(rootOf(form.scope), type, (event) => onRequest(form, event), signal);
  },
};
