import 'v-form-elements';
import { $, click, control, expect, field, mount, mountForm, submit, tick, type } from '../../support/page.js';

const required = (name) => field(name, { input: 'required' });

describe('<v-error-summary>', () => {
  const links = () => [...$('v-error-summary').shadowRoot.querySelectorAll('li')];
  const texts = () => links().map(({ textContent }) => textContent);

  it('is empty until a failed submit, then takes the focus and lists errors in document order', async () => {
    const form = await mountForm(
      `<v-error-summary></v-error-summary>${field('b', { input: 'required', slots: '<i slot="required">Enter b</i>' })}`,
    );
    $('v-error-summary').insertAdjacentHTML('afterend', required('a'));
    form.validationSchema = { '~standard': { validate: () => ({ issues: [{ message: '<b>Whole</b>' }] }) } };
    await tick();
    expect($('v-error-summary').offsetHeight).to.equal(0);
    await submit();
    expect([texts(), document.activeElement.localName]).to.deep.equal([
      ['<b>Whole</b>', 'a is required.', 'Enter b'],
      'v-error-summary',
    ]);
    expect($('v-error-summary').shadowRoot.querySelector('[role=group] h2').textContent).to.equal('There is a problem');
    await click(links()[2].firstChild);
    expect([document.activeElement.name, location.hash]).to.deep.equal(['b', '']);
  });

  it('drops what is mended or removed, and goes with a reset', async () => {
    const form = await mountForm(`<v-error-summary></v-error-summary>${required('a')}${required('b')}${required('c')}`);
    await submit();
    await type('a', 'x');
    control('b').remove();
    await tick();
    expect(texts()).to.deep.equal(['c is required.']);
    form.resetForm();
    expect($('v-error-summary').offsetHeight).to.equal(0);
  });

  it('lists server errors from outside the form', async () => {
    const form = await mount(
      `<v-error-summary for="f"></v-error-summary><v-form id="f"><form>${field('a')}<button id="go">Go</button></form></v-form>`,
    );
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(tick().then(() => form.setErrors({ a: 'Taken', '': 'Sorry' }))),
    );
    await submit();
    await tick();
    expect([texts(), document.activeElement.localName]).to.deep.equal([['Sorry', 'Taken'], 'v-error-summary']);
  });
});
