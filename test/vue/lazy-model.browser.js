import 'v-form-elements';
import { reactive, ref } from 'vue';
import { blur, click, control, expect, press, tick, type } from '../support/page.js';
import { mountApp } from '../support/vue.js';

describe('v-model.lazy on a form whose state is rendered', () => {
  async function mountLazy(more = '') {
    const user = ref({ name: 'A', news: false });
    const saved = [];
    const form = await mountApp(
      `<p>{{ state.name?.$dirty }} {{ state.name?.$messages }}</p>
      <v-form v-model.lazy="user" :state="state" @valid-submit.prevent="save"><form>
        <input name="name" minlength="3"><input type="checkbox" name="news">${more}
        <button>Go</button><button type="reset">Reset</button>
      </form></v-form>`,
      { user, state: reactive({}), save: () => saved.push(user.value.name) },
    );
    return { form, user, saved };
  }

  it('keeps each key, and gives the text when the field is left', async () => {
    const { user } = await mountLazy();
    await type('name', 'nna');
    expect([control('name').value, user.value.name]).to.deep.equal(['Anna', 'A']);
    await blur();
    expect([control('name').value, user.value.name]).to.deep.equal(['Anna', 'Anna']);
  });

  it('gives the text before a submit by Enter', async () => {
    const { saved } = await mountLazy();
    await type('name', 'nna');
    await press('Enter');
    expect(saved).to.deep.equal(['Anna']);
  });

  it('gives a tick, a reset and a value set by script at once', async () => {
    const { form, user } = await mountLazy();
    await click('news');
    expect(user.value).to.deep.equal({ name: 'A', news: true });
    await click('[type=reset]');
    expect(user.value).to.deep.equal({ name: 'A', news: false });
    form.setFieldValue('name', 'Bob');
    await tick();
    expect([control('name').value, user.value.name]).to.deep.equal(['Bob', 'Bob']);
  });

  it('gives an edit that no `change` follows', async () => {
    const { user } = await mountLazy('<input name="city">');
    control('city').value = 'Rome';
    control('city').dispatchEvent(new Event('input', { bubbles: true }));
    await tick();
    expect(user.value.city).to.equal('Rome');
  });

  it('takes a new model, or a change in place, in the middle of typing', async () => {
    const { user } = await mountLazy();
    await type('name', 'n');
    user.value.news = true;
    await tick();
    expect([control('name').value, control('news').checked]).to.deep.equal(['An', true]);
    user.value = { name: 'Bob', news: false };
    await tick();
    expect([control('name').value, control('news').checked]).to.deep.equal(['Bob', false]);
  });
});
