// Components whose inner input tells nothing of the field, in a wrapper that has the name.
import 'v-form-elements';
import { NInput } from 'naive-ui';
import { useForm } from 'v-form-elements/vue';
import { ref, watch } from 'vue';
import { useCurrencyInput } from 'vue-currency-input';
import { $, expect, retype, tick } from '../test/support/page.js';
import { mountApp } from '../test/support/vue.js';

const CurrencyInput = {
  props: ['modelValue'],
  template: '<input ref="inputRef">',
  setup(props) {
    const { inputRef, setValue } = useCurrencyInput({ currency: 'USD', locale: 'en' });
    watch(() => props.modelValue, setValue);
    return { inputRef };
  },
};

function mountAround(html, initialValues, data) {
  return mountApp(
    `<v-form ref="form"><v-validate name="x" rules="required">${html}</v-validate></v-form>`,
    () => ({ ...useForm({ initialValues }), ...data }),
    { components: { NInput, CurrencyInput } },
  );
}

it("Naive UI's input is the field of its wrapper's name though the model lacks it, and is skipped while disabled", async () => {
  const isDisabled = ref(false);
  const form = await mountAround('<NInput v-model:value="values.x" :disabled="isDisabled" />', {}, { isDisabled });
  expect(Object.keys(form.errors)).to.deep.equal(['x']);
  isDisabled.value = true;
  await tick();
  expect((await form.validate()).valid).to.equal(true);
  isDisabled.value = false;
  await tick();
  await retype('input', 'Hi');
  expect([form.value, form.errors]).to.deep.equal([{ x: 'Hi' }, {}]);
});

it('vue-currency-input shows its value after a reset, whether or not it was edited', async () => {
  const form = await mountAround('<CurrencyInput v-model="values.x" />', { x: 10 });
  const afterReset = async () => {
    form.resetForm();
    await form.settled;
    await tick();
    return [form.value.x, $('input').value];
  };
  expect(await afterReset()).to.deep.equal([10, '$10']);
  await retype('input', '25');
  $('input').blur();
  await tick();
  expect(form.value.x).to.equal(25);
  expect(await afterReset()).to.deep.equal([10, '$10']);
});
