import { isReactAction } from '../../controls/frameworks.js';
import { closest, isForm, member } from '../../controls/nodes.js';
import { flushConnections } from '../connection-queue.js';
import { formOf, formsByOwner } from '../forms.js';
import { fieldOfWrapper } from '../page-field.js';
import type { PageForm } from '../page-form.js';
import { wrapperOf } from '../wrapper.js';
import { catchUpWithDocument } from './document-observer.js';
import { finishEdit } from './edit-events.js';

function formAt(target: EventTarget | null | undefined): PageForm | undefined {
  flushConnections();
  if (!isForm(target)) return undefined;
  catchUpWithDocument(target);
  return formsByOwner.get(target);
}

export function onSubmit(event: Event): void {
  const form = formAt(event.target);
  if (!form) return;
  const { submitter = null } = event as Partial<SubmitEvent>;
  const skipsChecks =
    !!submitter?.hasAttribute('formnovalidate') ||
    (!form.host && member(event.target as HTMLFormElement, 'noValidate'));
  finishEdit();
  let passes = false;
  try {
    passes = form.submits.attempt(submitter, { skipsChecks });
    if (passes && isReactAction(event.target as HTMLFormElement, submitter)) form.reset.expectActionReset();
  } finally {
    // Also if something threw, as the browser's own checks are off.
    if (!passes) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
}

export function onReset(event: Event): void {
  formAt(event.target)?.reset.onReset(event);
}

/** A plain form that the browser blocks fires no `submit`, so its attempts are known by their click or Enter. */
export function onPossibleAttempt(event: Event): void {
  const isClick = event.type === 'click';
  if (!isClick && (event as KeyboardEvent).key !== 'Enter') return;
  const selector = isClick ? 'button,input[type=submit],input[type=image]' : 'input';
  const source = closest(event.target as Node, selector) as HTMLInputElement | null;
  const submits = source && !/^(button|reset)$/.test(source.type) && !source.formNoValidate;
  const form = submits ? formAt(source.form) : undefined;
  if (!form || form.host) return;
  form.view.passesPending = true;
  form.submits.begin();
  form.model.sync();
  setTimeout(() => {
    form.view.passesPending = false;
    for (const field of form.model.fields.all()) if (field.isPending) field.recheck();
  });
}

/** Gives the browser's own `invalid` the detail that ours has. */
export function onInvalid(event: Event): void {
  const field = 'detail' in event ? undefined : fieldOfWrapper(wrapperOf(event.target as Element));
  if (!field) return;
  formOf(field)?.model.publish();
  Object.defineProperty(event, 'detail', { value: { state: field.model.state } });
}
