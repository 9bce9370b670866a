import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/locales/de';
import { ref } from 'vue';
import {
  control,
  errorKeys,
  expect,
  mount,
  mountForm,
  onCleanup,
  record,
  retype,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';
import { mountApp } from '../../support/vue.js';

const input = (more = '') => `<input name="n" data-vf-as="local-number" ${more}>`;

describe('data-vf-as="local-number"', () => {
  for (const [lang, text, number] of [
    ['en', '12,500.5', 12500.5],
    ['de', '12.500,5', 12500.5],
    ['fr', '12 500,5', 12500.5],
    ['en-IN', '1,25,000', 125000],
  ])
    it(`reads ${text} in ${lang}, and shows a given number so`, async () => {
      const form = await mountForm(input(), `lang="${lang}"`);
      await type('n', text);
      expect([form.value, form.errors]).to.deep.equal([{ n: number }, {}]);
      form.setValues({ n: null });
      form.setValues({ n: number });
      expect(control('n').value.replace(/\s/g, ' ')).to.equal(text);
    });

  it('rules judge the number, and what is unclear fails with the way to write it', async () => {
    const form = await mountForm(input('data-vf-label="Preis" data-vf-rules="max_value:1000|decimal:2"'), 'lang="de"');
    await type('n', '1.000,555');
    expect(errorKeys(form, 'n')).to.deep.equal(['max_value', 'decimal']);
    await retype('n', '1.5');
    expect([form.value, form.errors]).to.deep.equal([
      { n: null },
      { n: 'Preis lässt sich als mehr als eine Zahl lesen. Schreiben Sie die Zahl wie 12.345,67.' },
    ]);
  });

  it('keeps its number when the language changes', async () => {
    const form = await mountForm(input(), 'lang="de"');
    await type('n', '1.500');
    form.lang = 'en';
    await tick();
    expect([form.value, control('n').value]).to.deep.equal([{ n: 1500 }, '1,500']);
  });

  it('shows a decimal object, which stays as it was given', async () => {
    const n = { toJSON: () => '1234.5' };
    const form = await mountForm(input(), 'lang="de"', (host) => (host.value = { n }));
    await form.settled;
    expect([control('n').value, form.errors]).to.deep.equal(['1.234,5', {}]);
  });

  it('fails beside a v-model of its own, which would show 1.234 for a German 1,234', async () => {
    const form = await mountApp(`<v-form v-model="m" lang="de">${input('v-model="m.n"')}</v-form>`, {
      m: ref({ n: 1.234 }),
    });
    await form.settled;
    expect(form.state.$invalid).to.equal(true);
    expect(takeErrors().join()).to.contain('Take it off the control');
  });

  it('a bound model has the number, and the text stays as it is typed', async () => {
    const m = ref({ n: 1.234 });
    const form = await mountApp(
      `<v-form v-model="m" lang="de"><form>${input()}<button id="go">Go</button></form></v-form>`,
      { m },
    );
    await form.settled;
    expect([control('n').value, form.errors, m.value]).to.deep.equal(['1,234', {}, { n: 1.234 }]);
    await retype('n', '1.000,05');
    const sent = record(form, 'valid-submit');
    await submit();
    expect([control('n').value, m.value, sent[0].detail.values]).to.deep.equal([
      '1.000,05',
      { n: 1000.05 },
      { n: 1000.05 },
    ]);
  });

  for (const [text, restored] of [
    ['1500,5', '1.500,5'],
    ['1.50', '1.50'],
  ])
    it(`a draft gives back ${text} as ${restored}`, async () => {
      onCleanup(() => sessionStorage.clear());
      const open = async () => (await mountForm(`<v-draft name="prices"></v-draft>${input()}`, 'lang="de"')).settled;
      await open();
      await type('n', text);
      await mount('<p></p>');
      await open();
      expect(control('n').value).to.equal(restored);
    });
});
