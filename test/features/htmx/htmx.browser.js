import 'v-form-elements';
import htmx4 from 'htmx-4';
import htmx from 'htmx.org';
import {
  $,
  click,
  control,
  expect,
  field,
  getStage,
  mount,
  mountForm,
  press,
  record,
  shown,
  slowRule,
  submit,
  tick,
  type,
  until,
} from '../../support/page.js';

describe('with htmx', () => {
  it('no request is sent while invalid, and swapped-in fields are picked up', async () => {
    const form = await mountForm(`${field('x', { wrapper: 'rules="required"' })}<div id="more"></div>`);
    for (const [name, value] of Object.entries({
      'hx-get': '/test/features/htmx/swapped-in.html',
      'hx-target': '#more',
    }))
      form.form.setAttribute(name, value);
    htmx.process(getStage());
    const requests = record(form, 'htmx:beforeRequest');
    await submit();
    expect(requests).to.have.length(0);
    await type('x', 'a');
    await submit();
    await until(() => control('code'));
    await submit();
    expect([requests.length, shown('code')]).to.deep.equal([1, 'Code is required.']);
  });
});

for (const [version, library, sending] of [
  [2, htmx, 'htmx:beforeRequest'],
  [4, htmx4, 'htmx:before:request'],
]) {
  describe(`htmx ${version}, with no submit event`, () => {
    const POST = 'hx-post="/save" hx-swap="none"';
    const fields = field('a', { input: 'required' }) + field('b');

    /** Returns the requests, which go no further. */
    async function start(form, buttons, prepare) {
      await mount(`<v-form><form ${form}>${fields}${buttons}</form></v-form>`, prepare);
      library.process($('v-form'));
      $('v-form').addEventListener(sending, (event) => event.preventDefault());
      return record($('v-form'), sending);
    }

    it('holds back a form that is sent at each change, and leaves the focus alone', async () => {
      const requests = await start(`${POST} hx-trigger="change"`, '<button id="go">Go</button>');
      await type('b', 'x');
      await press('Tab');
      expect([requests.length, document.activeElement.id, shown('a')]).to.deep.equal([0, 'go', '']);
      await type('a', 'x');
      await press('Tab');
      expect(requests).to.have.length(1);
    });

    it('holds back a submit button, shows the errors, and sends once a slow check has passed', async () => {
      const { rule, answer } = slowRule();
      const buttons = `<button id="go" ${POST}>Go</button>`;
      const requests = await start('', buttons, (form) => (form.querySelector('v-validate').rules = rule));
      await submit();
      expect([requests.length, document.activeElement.name, shown('a')]).to.deep.equal([0, 'a', 'a is required.']);
      await type('a', 'x');
      await submit();
      expect(requests).to.have.length(0);
      await answer(true);
      await tick();
      expect(requests).to.have.length(1);
    });

    it('sends what it would without us, when that is not the values of an invalid form', async () => {
      const buttons = [
        'hx-get="/cancel"',
        'hx-delete="/remove"',
        'hx-get="/towns" hx-include="[name=b]"',
        `${POST} data-hx-validate="false"`,
        `${POST} hx-params="none"`,
      ].map((attributes, at) => `<button id="b${at}" ${attributes}>Go</button>`);
      const sentFrom = async (tag) => {
        await mount(
          `<${tag} id="around"><form novalidate><input name="a" required><input name="b">${buttons.join('')}</form></${tag}>`,
        );
        library.process($('#around'));
        $('#around').addEventListener(sending, (event) => event.preventDefault());
        const requests = record($('#around'), sending);
        for (const at of buttons.keys()) await click(`#b${at}`);
        return requests.length;
      };
      expect([await sentFrom('div'), await sentFrom('v-form')]).to.deep.equal([5, 5]);
    });

    it('holds back a button that includes the whole form', async () => {
      const requests = await start('', '<button id="go" hx-get="/search" hx-include="closest form">Go</button>');
      await submit();
      expect([requests.length, shown('a')]).to.deep.equal([0, 'a is required.']);
    });

    it('sends a request that another element has triggered, once a slow check has passed', async () => {
      const { rule, answer } = slowRule();
      const attributes = `${POST} hx-trigger="click from:#far"`;
      const requests = await start(
        attributes,
        '<button id="far" type="button">Go</button>',
        (form) => (form.querySelector('v-validate').rules = rule),
      );
      await type('a', 'x');
      await click('#far');
      expect(requests).to.have.length(0);
      await answer(true);
      await until(() => requests.length === 1);
    });

    it('lets other buttons through', async () => {
      const buttons = `<button id="row" type="button" ${POST}>Add</button><button id="draft" formnovalidate ${POST}>Keep</button>`;
      const requests = await start('', buttons);
      await click('#row');
      await click('#draft');
      expect(requests).to.have.length(2);
    });
  });
}
