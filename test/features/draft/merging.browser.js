// Mounting the markup again stands for a reload here.
import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/rows';
import stored from '../../support/draft-version-2.json';
import { $, control, expect, mountForm, retype, tick, type } from '../../support/page.js';

const KEY = 'v-draft:d';

async function open(html, initialValues) {
  const form = await mountForm(
    `<v-draft name="d"></v-draft>${html}`,
    '',
    (host) => (host.initialValues = initialValues),
  );
  await form.settled;
  await tick();
  return form;
}

const TWO = '<input name="a"><input name="b">';
const rows = (...ids) =>
  `<v-rows name="r">${ids.map((id, at) => `<p><input type="hidden" name="r[${at}].id" value="${id}"><input name="r[${at}].n" value="n${id}"></p>`).join('')}
  <template><p><input type="hidden" name="r[0].id"><input name="r[0].n"></p></template></v-rows>`;

describe('a draft that meets a record', () => {
  beforeEach(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));

  it('opens the stored sample of version 2, and would store the same', async () => {
    const html = `<input type="hidden" name="id" value="5"><input name="due" type="date" data-vf-as="date" value="2027-01-01">
      <input name="code" readonly>${rows(7)}`;
    await open(html);
    await type('r[0].n', '!');
    control('due').value = '2027-01-15';
    await tick();
    expect({ ...JSON.parse(sessionStorage.getItem(KEY)), savedAt: stored.savedAt }).to.eql(stored);
    await open('');
    sessionStorage.setItem(KEY, JSON.stringify({ ...stored, savedAt: Date.now() }));
    expect((await open(html)).changedValues).to.eql({ due: new Date('2027-01-15'), r: [{ id: '7', n: 'n7!' }] });
  });

  it('leaves out a change whose field has since got another saved value, or is now locked', async () => {
    const html = (c, d) => `${TWO}<input name="c" ${c}><input name="e" ${d}>`;
    await open(html('', ''), { a: 'a', b: 'b', c: 'c', e: 'e' });
    for (const name of 'abce') await type(name, '!');
    await open(html('readonly', 'disabled'), { a: 'A', b: 'b', c: 'c', e: 'e' });
    expect([...'abce'].map((name) => control(name).value)).to.eql(['A', 'b!', 'c', 'e']);
  });

  it('keeps the row that the server has gained beside its own edit', async () => {
    await open(rows(7));
    await type('r[0].n', '!');
    expect((await open(rows(8, 7))).value.r).to.eql([
      { id: '8', n: 'n8' },
      { id: '7', n: 'n7!' },
    ]);
  });

  it('keeps a picked name and its hidden id together, and never a token', async () => {
    const html =
      '<input name="who" value="Alice"><input type="hidden" name="who_id" value="1"><input type="hidden" name="_token" value="t">';
    await open(html);
    control('who').addEventListener('input', () => ((control('who_id').value = '2'), (control('_token').value = 'u')));
    await retype('who', 'Bob');
    expect(sessionStorage.getItem(KEY)).not.to.include('token');
    for (let reloads = 0; reloads < 2; reloads++) {
      expect((await open(html)).value).to.eql({ who: 'Bob' + '!'.repeat(reloads), who_id: '2', _token: 't' });
      await type('who', '!');
    }
  });

  it('is not applied to another record under its name, and is still there for its own', async () => {
    await open(TWO, { id: 'alice', a: '' });
    await type('a', 'for Alice');
    const form = await open(TWO, { id: 'bob', a: '' });
    expect(form.value.a).to.equal('');
    form.initialValues = { id: 'alice', a: '' };
    await tick();
    expect(form.value.a).to.equal('for Alice');
    form.initialValues = { id: 'bob', a: '' };
    await tick();
    expect([form.value.a, (await open(TWO, { id: 'alice', a: '' })).value.a]).to.eql(['', 'for Alice']);
  });

  for (const [how, load] of Object.entries({
    resetForm: (form, values) => form.resetForm({ values }, { force: true }),
    initialValues: (form, values) => (form.initialValues = values),
    value: (form, values) => (form.value = values),
  })) {
    for (const key of [{ id: 1 }, {}]) {
      it(`goes on top of ${key.id ? 'its' : 'a keyless'} record that comes by ${how} after a key was typed`, async () => {
        const record = () => ({ ...key, a: 'a', b: 'b' });
        await open(TWO, record());
        await type('a', '!');
        const form = await open(TWO);
        await type('b', 'x');
        load(form, record());
        await tick();
        expect([form.value, (await open(TWO, record())).value]).to.eql(Array(2).fill({ ...key, a: 'a!', b: 'x' }));
      });
    }
  }

  it('keeps the focus in its row when a refetch drops the row before it', async () => {
    const list = '<v-rows name="r"><template><p><input name="r[0].n"></p></template></v-rows>';
    const form = await open(list, { r: [1, 2, 3].map((id) => ({ id, n: `n${id}` })) });
    await type('r[1].n', '!');
    form.initialValues = { r: [2, 3].map((id) => ({ id, n: `n${id}` })) };
    await tick();
    expect([document.activeElement.value, $('input').value]).to.eql(['n2!', 'n2!']);
  });
});
