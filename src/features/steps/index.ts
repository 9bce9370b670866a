/** `<v-steps>`. */
import type { Failure } from '../../core/types.js';
import type { Feature, Form } from '../../kernel/index.js';
import { stepsByForm } from './steps.js';

export type { StepChange, StepState } from './steps.js';
export { VSteps, type VStepsEventMap } from './v-steps.js';

const seenErrors = new WeakSet<Failure>();
const withNewErrors = new WeakSet<Form>();

export interface StepsFeature extends Feature {
  name: 'steps';
  /** A draft has been restored that was left at this step. */
  resume(form: Form, step: number): void;
}

export const steps: StepsFeature = {
  name: 'steps',

  rendered({ form, verdict }) {
    const [error] = verdict.serverErrors;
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
  resume: (form, step) => stepsByForm.get(form)?.want(step, 'start'),
};
