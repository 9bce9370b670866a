// Never run: the typings for JSX and for the DOM.
import 'v-form-elements/jsx';

export const right = (
  <v-form keepValues onvalid-submit={({ detail }) => detail.waitUntil(Promise.resolve())}>
    <v-validate rules={{ min: 3, even: (value) => Number(value) % 2 === 0 }} className="row" />
  </v-form>
);
// @ts-expect-error No such moment.
export const wrong = <v-validate validateOn="never" />;

const form = document.querySelector('v-form')!;
form.addEventListener('invalid', ({ detail }) => detail.state.email?.$error.required);
form.addEventListener('click', ({ clientX }) => clientX);
// @ts-expect-error That event has no errors.
form.addEventListener('valid-submit', ({ detail }) => detail.errors);
