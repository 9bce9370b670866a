// What the tests import in place of the root entry and the elements' entries under `ENTRY=auto`.
export * from 'v-form-elements/auto';
export { validate, validateObject } from '../../dist/core/validate.js';
