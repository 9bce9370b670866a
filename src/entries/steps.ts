import './lite.js';
import { define } from '../elements/define.js';
import { steps, VSteps } from '../features/steps/index.js';
import { install } from '../kernel/hooks.js';

install(steps);
define('v-steps', VSteps);

export { VSteps };
export type { StepChange, StepState, VStepsEventMap } from '../features/steps/index.js';
