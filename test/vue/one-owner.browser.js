import 'v-form-elements';
import { useForm } from 'v-form-elements/vue';
import { reactive, ref } from 'vue';
import { $, $$, control, errorKeys, expect, retype, tick } from '../support/page.js';
import { mountApp } from '../support/vue.js';

describe('a bound model is the data', () => {
  it('keeps the rows of a page that is not shown, and submits them', async () => {
    const page = ref(0);
    const rows = ['a', 'b', 'c', 'd'].map((text) => ({ text }));
    let values;
    const form = await mountApp(
      `<v-form ref="form"><template v-for="(row, at) in values.rows">
        <input v-if="at >> 1 === page" :name="'rows[' + at + '].text'"></template></v-form>`,
      () => {
        const used = useForm({ initialValues: { rows } });
        ({ values } = used);
        return { ...used, page };
      },
    );
    await retype('rows[1].text', 'x');
    page.value = 1;
    await tick();
    const expected = { rows: rows.with(1, { text: 'x' }) };
    expect([values, (await form.validate()).values]).to.deep.equal([expected, expected]);
    page.value = 0;
    await tick();
    expect($$('input').map(({ value }) => value)).to.deep.equal(['a', 'x']);
  });

  it('fails a town that the options no longer offer, until they do or another is chosen', async () => {
    const [model, towns] = [ref({ town: 'Rome' }), ref(['Rome', 'Pisa'])];
    const form = await mountApp(
      '<v-form v-model="model"><select name="town"><option v-for="town in towns" :key="town">{{ town }}</option></select></v-form>',
      { model, towns },
    );
    const offer = async (...next) => {
      towns.value = next;
      await tick();
      return [model.value.town, errorKeys(form, 'town'), (await form.validate()).valid];
    };
    expect(await offer('Lyon', 'Nice')).to.deep.equal(['Rome', ['unexpected'], false]);
    expect(await offer('Pisa', 'Rome')).to.deep.equal(['Rome', [], true]);
    await offer('Lyon', 'Nice');
    control('town').selectedIndex = 1;
    control('town').dispatchEvent(new Event('change', { bubbles: true }));
    expect(await offer('Lyon', 'Nice')).to.deep.equal(['Nice', [], true]);
  });

  it('spares a field that it lacks, also in a form that is mounted after the app', async () => {
    const [model, isShown] = [ref({ a: 'given' }), ref(false)];
    await mountApp('<v-form v-if="isShown" v-model="model"><input name="a"><input name="b" value="own"></v-form>', {
      model,
      isShown,
    });
    isShown.value = true;
    await tick();
    expect([control('b').value, model.value]).to.deep.equal(['own', { a: 'given', b: 'own' }]);
  });
});

for (const [way, template] of Object.entries({
  'on the control': '<v-form lazy><input name="text" v-model="model.text"></v-form>',
  'on the form': '<v-form lazy v-model="holder.model"><input name="text"></v-form>',
})) {
  it(`a lazy form with v-model ${way} starts from what the app has set just before activate()`, async () => {
    const model = reactive({ text: '' });
    const form = await mountApp(template, { model, holder: reactive({ model }) });
    model.text = 'loaded';
    form.activate();
    await tick();
    expect(form.state.$modified).to.equal(false);
    await retype('text', 'x');
    form.resetForm();
    await tick();
    expect($('input').value).to.equal('loaded');
  });
}
