import 'v-form-elements';
import { ref } from 'vue';
import { $, $$, control, expect, mountForm, press, submit, tick } from '../support/page.js';
import { mountApp } from '../support/vue.js';

const input = (name) => `<input type="checkbox" name="${name}" required aria-hidden="true" tabindex="-1">`;
const drawn = (name, inside = '') =>
  `<span role="switch" tabindex="0" id="${name}" aria-label="${name.toUpperCase()}">${inside}</span>`;

describe('Boxes that a kit draws in one row', () => {
  for (const [place, pair] of [
    ['after', (name) => drawn(name) + input(name)],
    ['before', (name) => input(name) + drawn(name)],
    ['inside', (name) => drawn(name, input(name))],
  ]) {
    it(`each stand for their own input, which is ${place} them`, async () => {
      const form = await mountForm(['a', 'b', 'c'].map(pair).join(''));
      control('a').checked = true;
      await submit();
      expect([form.errors, document.activeElement.id, $$('[role=switch]').map((box) => box.ariaInvalid)]).to.deep.equal(
        [{ b: 'B is required.', c: 'C is required.' }, 'b', [null, 'true', 'true']],
      );
    });
  }

  it('are followed when a script ticks the input past its accessors, and fires only a click', async () => {
    const form = await mountForm(drawn('a') + input('a'));
    const tickBy = async (isTicked) => {
      Reflect.set(HTMLInputElement.prototype, 'checked', isTicked, control('a'));
      control('a').dispatchEvent(new Event('click'));
      await tick();
      return [form.state.a.$valid, form.state.a.$dirty];
    };
    expect(await tickBy(true)).to.deep.equal([true, false]);
    $('#a').focus();
    expect(await tickBy(false)).to.deep.equal([false, true]);
  });
});

describe('A box that is drawn around its input, which a stylesheet conceals', () => {
  const box =
    '<div role="checkbox" tabindex="0" aria-label="Terms"><p><input type="checkbox" name="a" required></p></div>';

  it('takes the focus and the error', async () => {
    const form = await mountForm(`<style>p { display: none }</style>${box}`);
    await submit();
    const { role, ariaInvalid } = document.activeElement;
    expect([form.errors, role, ariaInvalid]).to.deep.equal([{ a: 'Terms is required.' }, 'checkbox', 'true']);
  });

  it('is dirty once a key has changed it through the model, and not when the app has', async () => {
    const m = ref({ a: false });
    const form = await mountApp(
      `<v-form v-model="m"><form @keydown.space="m.a = !m.a" @keydown.r="$event.currentTarget.parentNode.setValues({ a: false })">${box}</form></v-form>`,
      { m },
    );
    const seen = () => [control('a').checked, form.state.a.$dirty];
    $('[role=checkbox]').focus();
    m.value.a = true;
    await tick();
    expect(seen()).to.deep.equal([true, false]);
    await press('r');
    expect(seen()).to.deep.equal([false, false]);
    await press('Space');
    expect(seen()).to.deep.equal([true, true]);
  });
});
