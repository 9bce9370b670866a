import 'v-form-elements';
import { reactive, ref } from 'vue';
import { expect, mountForm, takeErrors, tick, type, until } from '../support/page.js';
import { mountApp } from '../support/vue.js';

describe('A template that undoes each state by what it renders', () => {
  it('is reported once by the name of the field, leaves the page alive, and can be mended', async function () {
    this.timeout(60_000);
    const isWrong = ref(true);
    let renders = 0;
    // With no guard, the count is all that would end the loop.
    const form = await mountApp(
      `<v-form :state="state"><form>
        <input name="x"><input v-if="state.$valid && isWrong && goesOn()" name="y" required>
      </form></v-form>`,
      { state: reactive({}), isWrong, goesOn: () => ++renders < 20_000 },
    );
    const before = renders;
    await until(() => renders > before + 1);
    expect(takeErrors()).to.deep.equal([
      '[v-form-elements] Field "y": its state never stops changing. Something that is rendered from the state changes it in turn.',
    ]);

    await type('x', 'a');
    isWrong.value = false;
    await form.settled;
    await tick();
    expect(form.state.x.$modified).to.equal(true);
    // It no longer pauses.
    const { state } = form;
    form.form.x.value = '';
    await Promise.resolve();
    expect(state.x.$modified).to.equal(false);
  });

  it('is mended by the state of a group of the other fields', async () => {
    const form = await mountApp(
      `<v-form :state="state"><form>
        <fieldset name="first"><input name="x" required></fieldset>
        <input v-if="state.$groups?.first?.$valid" name="y" required>
      </form></v-form>`,
      { state: reactive({}) },
    );
    await type('x', 'a');
    expect([Object.keys(form.errors), takeErrors()]).to.deep.equal([['y'], []]);
  });

  it('is not what a script is that waits for the form in a long loop', async function () {
    this.timeout(60_000);
    const form = await mountForm('<input name="x">');
    for (let round = 0; round < 6000; round++) {
      form.setFieldValue('x', String(round));
      await form.settled;
    }
    expect(takeErrors()).to.deep.equal([]);
  });
});
