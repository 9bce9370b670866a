import 'v-form-elements';
import { $, $$, control, expect, mountForm, submit, tick } from '../support/page.js';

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
