// What the kernel's tests import in place of the root entry under `ENTRY=lite`: no feature but `rules`.
export * from 'v-form-elements/core';
export { VFieldMessages, VForm, VValidate } from 'v-form-elements/lite';
