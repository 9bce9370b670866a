/** Holds back what htmx sends for an invalid form with no `submit` event: at another trigger, or from a submit button. */
import { closest, listen, rootOf } from '../../dom/nodes.js';
import { decide, type Feature, type Form, requestVerdicts, showProblems } from '../../kernel/index.js';

/** Of version 2, and under `ctx` of version 4. */
interface Detail {
  triggeringEvent?: Event;
  verb?: string;
  formData?: FormData;
  ctx?: { sourceEvent?: Event; request: { method: string; body?: FormData } };
}

/** Where version 4 keeps what starts an element's request. */
interface Processed {
  _htmx?: { eventHandler?(event: Event | undefined): unknown };
}

/** By element: what version 2 gave to make its last request again. */
const issuers = new WeakMap<EventTarget, (skipsConfirmation: boolean) => unknown>();

function noteIssuer({ target, detail }: CustomEvent<{ issueRequest: () => unknown }>): void {
  issuers.set(target!, detail.issueRequest);
}

/** Whether a button's request has the form's values. A GET has them only by `hx-include`, and a DELETE saves none. */
function sendsValues(
  { ctx, verb = ctx?.request.method, formData = ctx?.request.body }: Detail,
  form: HTMLFormElement,
): boolean {
  if (!/get|delete/i.test(verb!)) return true;
  const names = [...new FormData(form).keys()];
  return /get/i.test(verb!) && !!names.length && names.every((name) => formData?.has(name));
}

/** By form: the request that waits for its checks. A newer one takes its place. */
const waiting = new WeakMap<Form, Event>();

const isValid = (form: Form): boolean => form.all.every(({ verdict }) => !verdict.failures.length);

async function resume(form: Form, request: Event, finish: () => void): Promise<void> {
  const { userEdits } = form.values;
  const isOn = (): boolean => waiting.get(form) === request && userEdits === form.values.userEdits;
  while (isOn() && !decide(form, form.all)) await form.nextFlush();
  // In a later task, when htmx has done with the request that was called off.
  setTimeout(() => isOn() && finish());
}

function onRequest(form: Form, request: Event): void {
  const { detail } = request as CustomEvent<Detail>;
  const trigger = detail.triggeringEvent ?? detail.ctx?.sourceEvent;
  const source = request.target as HTMLButtonElement & Processed;
  const isForm = source === form.owner.element;
  const isButton = !isForm && source.type === 'submit' && source.form === form.owner.element && !source.formNoValidate;
  if (!(isForm || (isButton && sendsValues(detail, source.form))) || trigger?.type === 'submit') return;
  if (closest(source, '[hx-validate=false],[data-hx-validate=false]')) return;
  if (source.matches('[hx-params=none],[data-hx-params=none]')) return;
  // htmx is asked itself, as its trigger may be `load`, or an event on another element.
  const sendAgain = (): void => void (detail.ctx ? source._htmx?.eventHandler?.(trigger) : issuers.get(source)?.(true));
  if (form.backlog.review(true) && form.backlog.lack === 'coming') {
    request.preventDefault();
    // A press waits as a submit does, and the user's next edit calls it off.
    if (!isButton) return form.backlog.run(() => setTimeout(sendAgain));
    const isLast = form.backlog.addAction(source, () => isLast() && sendAgain());
    return;
  }
  waiting.set(form, request);
  // A form that is sent at each change must not have its errors shown, and the focus moved, at each.
  if (isButton) form.submits.begin();
  else requestVerdicts(form, form.all, true);
  const isDecided = decide(form, form.all);
  if (isDecided && isValid(form)) return;
  request.preventDefault();
  const finish = (): void => {
    if (!isValid(form)) return isButton ? showProblems(form) : undefined;
    sendAgain();
  };
  if (isDecided) finish();
  else form.waitFor(resume(form, request, finish));
}

export const htmx: Feature = {
  name: 'htmx',

  connect(form, signal) {
    if (!form.host) return;
    listen(rootOf(form.scope), 'htmx:confirm', (event) => noteIssuer(event as never), signal);
    for (const type of ['htmx:configRequest', 'htmx:config:request'])
      listen(rootOf(form.scope), type, (event) => onRequest(form, event), signal);
  },
};
