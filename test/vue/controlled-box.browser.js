import 'v-form-elements';
import { useForm } from 'v-form-elements/vue';
import { ref } from 'vue';
import { click, control, expect } from '../support/page.js';
import { mountApp } from '../support/vue.js';

/** As kits write one: it gives the opposite of what it was given. */
const KitBox = {
  props: ['modelValue'],
  emits: ['update:modelValue'],
  template: `<input type="checkbox" name="x" :checked="modelValue" @change="$emit('update:modelValue', !modelValue)">`,
};

const BINDINGS = {
  useForm: [
    'ref="form"',
    () => {
      const { form, values } = useForm({ initialValues: { x: false } });
      return { form, model: ref(values) };
    },
  ],
  'v-model': ['v-model="model"', () => ({ model: ref({ x: false }) })],
};

for (const [binding, [attribute, setup]] of Object.entries(BINDINGS)) {
  describe(`A checkbox in a form under ${binding}`, () => {
    async function mountBox(markup) {
      let data;
      const heard = [];
      const form = await mountApp(
        `<v-form ${attribute}><form>${markup}</form></v-form>`,
        () => (data = { ...setup(), heard }),
        { components: { KitBox } },
      );
      return { form, model: data.model, heard };
    }

    for (const [name, markup] of [
      ['in the template', '<input type="checkbox" name="x" :checked="model.x" @change="model.x = !model.x">'],
      ['in a component', '<p v-for="each in 1" :key="each"><KitBox v-model="model.x" /></p>'],
    ]) {
      it(`is turned over once by a listener of its own, ${name}`, async () => {
        const { form, model } = await mountBox(markup);
        for (const isTicked of [true, false, true]) {
          await click('x');
          expect([control('x').checked, model.value.x, form.state.x.$modified]).to.deep.equal(Array(3).fill(isTicked));
        }
      });
    }

    it('has the model set for a listener that only reads it', async () => {
      const { heard } = await mountBox('<input type="checkbox" name="x" @change="heard.push(model.x)">');
      await click('x');
      expect(heard).to.deep.equal([true]);
    });
  });
}
