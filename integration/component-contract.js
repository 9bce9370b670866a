// What holds for any Vue component that is a field, under useForm and with a bound value.
import 'v-form-elements';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { createApp, reactive } from 'vue';
import {
  $,
  click,
  expect,
  getStage,
  onCleanup,
  press,
  record,
  shown,
  sleep,
  submit,
  until,
} from '../test/support/page.js';

export const CITIES = [
  { id: 1, name: 'Leeds' },
  { id: 2, name: 'York' },
];
const inPopup = async (selector, text) => {
  const find = () =>
    [...document.querySelectorAll(selector)].find((each) => each.textContent.trim() === text && each.checkVisibility());
  await until(find);
  // It slides open.
  await sleep(400);
  await click(find());
};
export const pickFrom =
  (opener, options, ...texts) =>
  async () => {
    await click(opener);
    for (const text of texts) await inPopup(options, text);
    if (texts.length > 1) await press('Escape');
    await sleep(400);
  };
export const day = new Date(2027, 0, 15);

const BINDINGS = {
  useForm: ['', (x) => useForm({ initialValues: { x } })],
  ':value': [':value="values.x" @field-write="values.x = $event.detail.value"', (x) => ({ values: reactive({ x }) })],
};

/** Each case is its markup, its empty value, its rules, what a user does, and the value after that. */
export function testComponents(cases, { components, install }) {
  for (const [title, [html, empty, rules, operate, filled]] of Object.entries(cases)) {
    for (const [binding, [attributes, setUp]] of Object.entries(BINDINGS)) {
      it(`${title} under ${binding} blocks, takes the focus, follows the user, and is reset`, async () => {
        const data = {};
        const app = createApp({
          components,
          setup: () => Object.assign(data, setUp(empty), { cities: CITIES, day }),
          template: `<v-form ref="form"><form><v-validate name="x" label="X" rules="${rules}" ${attributes}>${html}<v-field-messages /></v-validate>
          <button id="go" style="margin-left: 600px">Go</button></form></v-form>`,
        });
        app.config.compilerOptions.isCustomElement = isCustomElement;
        install(app);
        app.mount(getStage());
        onCleanup(() => app.unmount());
        const form = $('v-form');
        const events = record(form, 'valid-submit');
        const said = () => shown($('v-field-messages'));
        await form.settled;
        expect([form.value, Object.keys(form.errors), said(), form.form.checkValidity()]).to.deep.equal([
          { x: empty },
          ['x'],
          '',
          false,
        ]);

        await operate();
        expect([form.value, form.state.$valid, form.state.x.$dirty, said()]).to.deep.equal([
          { x: filled },
          true,
          true,
          '',
        ]);
        await submit();
        expect([events.map(({ detail }) => detail.values), form.state.x.$touched]).to.deep.equal([
          [{ x: filled }],
          true,
        ]);

        form.resetForm();
        await form.settled;
        expect([data.values, form.state.$dirty]).to.deep.equal([{ x: empty }, false]);
        await submit();
        const focused = document.activeElement;
        expect([
          events.length,
          /^X /.test(said()),
          $('v-validate').contains(focused),
          focused.ariaInvalid,
        ]).to.deep.equal([1, true, true, 'true']);
        expect(focused.getAttribute('aria-describedby')).to.include($('v-field-messages').id);
      });
    }
  }
}
