/** `<v-steps>`. */
import type { Failure } from '../../core/types.js';
import type { Form } from '../../kernel/form.js';
import type { Feature } from '../../kernel/hooks.js';
import { stepsByForm } from './steps.js';

export type { StepChange, StepState } from './steps.js';
export { VSteps, type VStepsEventMap } from './v-steps.js';

const seenErrors = new WeakSet<Failure>();
const withNewErrors = new WeakSet<Form>();

export const steps: Feature = {
  name: 'steps',

  rendered({ form, serverErrors: [error] }) {
    if (!error || seenErrors.has(error)) return;
    seenErrors.add(error);
    withNewErrors.add(form);
  },

  flushed(form) {
    const ofForm = stepsByForm.get(form);
    ofForm?.follow();
    if (ofForm && withNewErrors.delete(form)) ofForm.serverErrorsCame();
  },

  willSubmit(form) {
    const ofForm = stepsByForm.get(form);
    if (!ofForm?.hasNext) return undefined;
    void ofForm.next();
    return true;
  },

  submitted(form, outcome) {
    if (outcome === 'refused') stepsByForm.get(form)?.revealFirst();
  },

  reset(form, { values }) {
    if (!values) stepsByForm.get(form)?.want(0, 'forced');
  },

  reveal: (form, element) => stepsByForm.get(form)?.reveal(element),
  resume: (form, position) => stepsByForm.get(form)?.want(position, 'start'),
};
