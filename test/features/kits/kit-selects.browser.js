// Selects of kits, which find their selected options only after they have rendered.
import 'v-form-elements';
import '@awesome.me/webawesome/dist/components/select/select.js';
import '@material/web/select/outlined-select.js';
import '@material/web/select/select-option.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import { $, click, expect, mountForm, record, sleep, submit, until } from '../../support/page.js';
import { mountApp } from '../../support/vue.js';

const OPTION_TAGS = { 'wa-select': 'wa-option', 'md-outlined-select': 'md-select-option', 'sl-select': 'sl-option' };

function select(tag, selected, attributes = '') {
  const option = (value) =>
    `<${OPTION_TAGS[tag]} value="${value}" ${selected.includes(value) ? 'selected' : ''}>${value}</${OPTION_TAGS[tag]}>`;
  return `<${tag} name="x" ${attributes}>${[...'abc'].map(option).join('')}</${tag}>`;
}

async function rendered(form) {
  await sleep(60);
  await form.settled;
  return form;
}

const mountRendered = async (html, prepare) => rendered(await mountForm(html, 'auto-messages', prepare));

async function choose(tag, value) {
  const opened = record($(tag), 'wa-after-show', 'opened');
  await click(tag);
  await until(() => opened.length);
  await click(`[value=${value}]`);
}

const STARTS = [
  ['wa-select', '', 'b', 'a'],
  ['wa-select', 'multiple', ['a', 'b'], ['c']],
  ['md-outlined-select', '', 'b', 'a'],
];

for (const [tag, attributes, start, other] of STARTS)
  describe(`${tag} ${attributes} with a selected option`, () => {
    for (const [title, before] of [
      ['', ''],
      [', after a hidden fallback', '<input type="hidden" name="x">'],
    ])
      it(`starts on it, unmodified, and a reset comes back to it${title}`, async () => {
        const form = await mountRendered(before + select(tag, start, `required ${attributes}`));
        const seen = () => [form.value.x, $(tag).value, form.state.$modified, form.state.$valid];
        expect([...seen(), form.state.$dirty]).to.deep.equal([start, start, false, true, false]);
        for (const reset of [() => form.form.reset(), () => form.resetForm()]) {
          form.setValues({ x: other });
          await rendered(form);
          expect(seen()).to.deep.equal([other, other, true, true]);
          reset();
          await rendered(form);
          expect(seen()).to.deep.equal([start, start, false, true]);
        }
      });

    it('starts on it in Vue, which sets that as a property', async () => {
      const form = await rendered(await mountApp(`<v-form auto-messages>${select(tag, start, attributes)}</v-form>`));
      expect([form.value.x, $(tag).value, form.state.$modified]).to.deep.equal([start, start, false]);
      form.setValues({ x: other });
      await rendered(form);
      form.resetForm();
      await rendered(form);
      expect([form.value.x, $(tag).value, form.state.$modified]).to.deep.equal([start, start, false]);
    });

    it('gives it to a model that lacks the key', async () => {
      const form = await mountRendered(select(tag, start, attributes), (host) => (host.value = {}));
      expect([form.value, form.state.$modified]).to.deep.equal([{ x: start }, false]);
    });

    for (const property of ['value', 'initialValues'])
      it(`gives way to the form's ${property}, even an empty one`, async () => {
        for (const given of [other, attributes ? [] : '']) {
          const form = await mountRendered(select(tag, start, attributes), (host) => (host[property] = { x: given }));
          const shownValue = $(tag).value ?? (attributes ? [] : '');
          expect([form.value.x, shownValue, form.state.$modified]).to.deep.equal([given, given, false]);
        }
      });

    // Material's own value does not follow them.
    if (tag === 'wa-select')
      it('is followed when its options come later', async () => {
        const form = await mountRendered(`<${tag} name="x" ${attributes}></${tag}>`);
        $(tag).innerHTML = select(tag, start).replace(/^<.*?>|<\/[^<]*$/g, '');
        await rendered(form);
        expect([form.value.x, form.state.$modified]).to.deep.equal([start, false]);
      });
  });

for (const tag of ['wa-select', 'md-outlined-select']) {
  it(`${tag} keeps the user's choice of the selected option over the model's value`, async () => {
    const form = await mountRendered(select(tag, 'b'), (host) => (host.value = { x: 'a' }));
    await choose(tag, 'b');
    await rendered(form);
    expect([form.value.x, $(tag).value, form.state.$dirty, form.state.$modified]).to.deep.equal(['b', 'b', true, true]);
  });

  it(`${tag} with no selected option is modified by its first value`, async () => {
    const form = await mountRendered(select(tag, ''));
    await choose(tag, 'b');
    await rendered(form);
    expect([form.value.x, form.state.$modified]).to.deep.equal(['b', true]);
  });
}

for (const tag of Object.keys(OPTION_TAGS))
  it(`${tag} is emptied by an empty value, and can be filled again`, async () => {
    const form = await mountRendered(select(tag, '', 'required'));
    for (const value of ['a', '', 'a', null, 'b']) {
      form.setValues({ x: value });
      await rendered(form);
      expect([form.value.x || '', $(tag).value || '', form.state.$valid]).to.deep.equal([
        value ?? '',
        value ?? '',
        !!value,
      ]);
    }
  });

for (const tag of Object.keys(OPTION_TAGS))
  it(`${tag} ends on the last of several values that come at once`, async () => {
    const form = await mountRendered(select(tag, ''));
    for (const values of [['a'], ['', 'a'], ['', 'b'], ['a', ''], ['b', '', 'c']]) {
      for (const x of values) {
        form.setValues({ x });
        expect(form.value.x || '').to.equal(x);
      }
      await rendered(form);
      expect([form.value.x || '', $(tag).value || '']).to.deep.equal([values.at(-1), values.at(-1)]);
    }
  });

it('a selected option that the kit ignores is no answer', async () => {
  const form = await mountRendered(select('sl-select', 'b', 'required'));
  const events = record(form, 'valid-submit');
  await submit();
  expect([form.value.x, events.length]).to.deep.equal(['', 0]);
});

for (const tag of ['wa-select', 'sl-select']) {
  for (const name of ['x', 'x[]'])
    it(`${tag} multiple named ${name} starts as an empty list, unmodified, and takes a whole one`, async () => {
      const form = await mountRendered(select(tag, '', 'multiple').replace('"x"', `"${name}"`));
      expect([form.value, form.state.$modified]).to.deep.equal([{ x: [] }, false]);
      form.setValues({ x: ['a', 'c'] });
      await rendered(form);
      expect([form.value.x, $(tag).value]).to.deep.equal([
        ['a', 'c'],
        ['a', 'c'],
      ]);
    });

  it(`${tag} multiple leaves a text box of its name the item that is no option`, async () => {
    const form = await mountRendered(`${select(tag, '', 'multiple')}<input name="x" value="first">`);
    form.setValues({ x: ['a', 'c', 'other'] });
    await rendered(form);
    expect([$(tag).value, $('input[name=x]').value]).to.deep.equal([['a', 'c'], 'other']);
    form.resetForm();
    await rendered(form);
    expect([$(tag).value, $('input[name=x]').value, form.state.$modified]).to.deep.equal([[], 'first', false]);
  });
}
