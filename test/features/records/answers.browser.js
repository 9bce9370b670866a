// Errors and edits belong to the data, whichever control shows it just now.
import 'v-form-elements';
import 'v-form-elements/rows';
import { useFieldArray, useForm } from 'v-form-elements/vue';
import { ref, shallowRef } from 'vue';
import { z } from 'zod';
import {
  $,
  $$,
  click,
  control,
  expect,
  keys,
  mount,
  mountForm,
  press,
  shown,
  sleep,
  submit,
  tick,
  type,
} from '../../support/page.js';
import { mountApp } from '../../support/vue.js';

const focused = () => document.activeElement.name ?? document.activeElement.localName;
const refusal = (errors) => new Response(JSON.stringify({ errors }), { status: 422 });

/** Has each save wait. Returns what ends the oldest one, with the result of `work`. */
function holdSaves(form) {
  const open = [];
  form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(new Promise((resolve) => open.push(resolve))));
  const end = async (work) => {
    open.shift()(work?.());
    await sleep(20);
    await tick();
    await form.settled;
  };
  return Object.assign(end, { open });
}

describe('a field in a closed tab', () => {
  async function tabs(options, { opensTab = false } = {}) {
    const isOpen = ref(false);
    const form = await mountApp(
      `<v-form ref="form" auto-messages @invalid-submit="onInvalid"><input name="a">
        <p v-if="isOpen"><input name="name"><input name="town"></p><button id="go" style="display: block; margin-top: 48px">Go</button></v-form>`,
      () => ({ form: useForm(options).form, isOpen, onInvalid: () => (isOpen.value ||= opensTab) }),
    );
    return [form, (value) => ((isOpen.value = value), tick())];
  }
  const initialValues = { a: '', name: '', town: '' };
  const validationSchema = z.object({ name: z.string().min(1, 'Required'), town: z.string().min(1, 'Required') });
  const messages = () => $$('v-field-messages').map(shown).filter(Boolean);

  it('has its error under its path, shown at the top by name, and at the field once that is drawn', async () => {
    const [form, setOpen] = await tabs({ initialValues, validationSchema });
    await submit();
    expect([form.errors, messages()]).to.eql([
      { name: 'Required', town: 'Required' },
      ['name: Required town: Required'],
    ]);
    await setOpen(true);
    expect(messages()).to.eql(['Required', 'Required']);
  });

  it('takes the focus if the listener of the failed submit draws it', async () => {
    await tabs({ initialValues, validationSchema }, { opensTab: true });
    await submit();
    await tick();
    expect([focused(), messages()]).to.eql(['name', ['Required', 'Required']]);
  });

  it("keeps its marks and the server's error until its value changes", async () => {
    const [form, setOpen] = await tabs({ initialValues });
    await setOpen(true);
    await type('name', 'Ann');
    await click('a');
    form.setErrors({ name: 'Taken' });
    await setOpen(false);
    expect([form.errors, form.state.$valid]).to.eql([{ name: 'Taken' }, false]);
    await setOpen(true);
    const { $dirty, $touched } = form.state.name;
    expect([messages(), $dirty, $touched]).to.eql([['Taken'], true, true]);
    await setOpen(false);
    form.setFieldValue('name', 'Bo');
    expect(form.errors).to.eql({});
  });
});

/** Each mounts an editor of the list `meds`, whose rows have a `q`. */
const HOSTS = {
  async '<v-rows>'(initialValues) {
    const html = '<v-rows name="meds"><template><p><input name="meds[0].q"></p></template></v-rows>';
    const form = await mountForm(html, '', (element) => (element.initialValues = initialValues));
    const rows = $('v-rows');
    return {
      form,
      add: (row) => rows.add(row),
      move: (a, b) => rows.move(a, b),
      load: (next) => (form.initialValues = next),
    };
  },
  async useFieldArray(initialValues) {
    const data = shallowRef(initialValues);
    let list;
    const form = await mountApp(
      `<v-form ref="form"><p v-for="row in rows" :key="row.key"><input :name="row.name + '.q'"></p>
        <button id="go" style="display: block; margin-top: 48px">Go</button></v-form>`,
      () => {
        const used = useForm({ initialValues: data });
        list = useFieldArray('meds', used);
        return { form: used.form, rows: list.rows };
      },
    );
    return { form, add: list.push, move: list.move, load: (next) => (data.value = next) };
  },
};

for (const [host, start] of Object.entries(HOSTS))
  describe(`an answer about the rows of ${host}`, () => {
    async function sendNew(...texts) {
      const editor = await start({ id: 1, meds: [] });
      const end = holdSaves(editor.form);
      for (const q of texts) editor.add({ q });
      await tick();
      await submit();
      return { ...editor, end };
    }

    it('has its errors follow the rows to where they are now', async () => {
      const { form, move, end } = await sendNew('a', 'b');
      move(0, 1);
      await tick();
      await end(() => refusal({ 'meds.0.q': ['Not a.'] }));
      expect(form.errors).to.eql({ 'meds[1].q': 'Not a.' });
    });

    for (const [way, give] of Object.entries({
      markSaved: ({ form }, answer) => form.markSaved(answer),
      initialValues: ({ load }, answer) => void load(answer),
    })) {
      it(`by ${way} gives each its own id, in the server's order, with the caret in the user's row`, async () => {
        const editor = await sendNew('Zoe', 'Ann');
        await type('meds[0].q', 'y');
        const meds = [
          { id: 8, q: 'Ann' },
          { id: 7, q: 'Zoe' },
        ];
        await editor.end(() => give(editor, { id: 1, meds }));
        await keys('!');
        expect(editor.form.value.meds).to.eql([meds[0], { id: 7, q: 'Zoey!' }]);
      });

      for (const saved of ['5.00', 'five'])
        it(`by ${way} has a row once that the server has written as ${saved}`, async () => {
          const editor = await sendNew('5');
          await editor.end(() => give(editor, { id: 1, meds: [{ id: 7, q: saved }] }));
          expect([editor.form.value.meds, editor.form.state.$modified]).to.eql([[{ id: 7, q: saved }], false]);
        });
    }
  });

describe("a record's key", () => {
  const load = (initialValues, attributes) =>
    mountForm('<input name="a">', attributes, (form) => (form.initialValues = initialValues));

  for (const key of ['id', 'ID', 'Id', '_id'])
    it(`may be ${key}`, async () => {
      const form = await load({ [key]: 1, a: 'one' });
      await type('a', '!');
      form.initialValues = { [key]: 2, a: 'two' };
      await tick();
      expect(form.value).to.eql({ [key]: 2, a: 'two' });
    });

  for (const id of [0, '', null])
    it(`is none yet while it is ${JSON.stringify(id)}`, async () => {
      const form = await load({ id, a: '' });
      const end = holdSaves(form);
      await type('a', 'new');
      await submit();
      await type('a', 'er');
      await end(() => form.markSaved({ id: 5 }));
      expect([form.value, form.changedValues]).to.eql([{ id: 5, a: 'newer' }, { a: 'newer' }]);
    });

  it("keeps a save's failure off the next record, which can be saved meanwhile", async () => {
    const form = await load({ id: 1, a: 'one' });
    const end = holdSaves(form);
    await submit();
    form.initialValues = { id: 2, a: 'two' };
    await tick();
    await submit();
    expect(end.open).to.have.length(2);
    await end(() => refusal({ a: ['No.'] }));
    expect([form.errors, form.state.$submitting]).to.eql([{}, true]);
  });
});

describe('the focus', () => {
  const TWO = '<input name="a"><input name="b">';

  it('stays with a user who is typing when a refusal comes, unless Enter there made the submit', async () => {
    const end = holdSaves(await mountForm(TWO));
    await submit();
    await type('b', 'x');
    await end(() => refusal({ a: ['No.'] }));
    expect(focused()).to.equal('b');
    await press('Enter');
    await end(() => refusal({ a: ['No.'] }));
    expect(focused()).to.equal('a');
  });

  it('keeps its caret when the app sets the value', async () => {
    const form = await mountForm(TWO);
    form.addEventListener('input', () => form.setFieldValue('a', control('a').value.toUpperCase()));
    await type('a', 'ad');
    await press('ArrowLeft');
    await keys('bc');
    expect(control('a').value).to.equal('ABCD');
  });

  it('goes to the errors that a page arrives with, and past a field that shows none', async () => {
    await mountForm('<input name="a" type="password" required><input name="b"><div data-vf-error="b">No.</div>');
    await tick();
    expect(focused()).to.equal('b');
  });

  it('goes to their summary', async () => {
    await mount(`<v-form><v-error-summary></v-error-summary>${TWO}<div data-vf-error="b">No.</div></v-form>`);
    await tick();
    expect(focused()).to.equal('v-error-summary');
  });
});
