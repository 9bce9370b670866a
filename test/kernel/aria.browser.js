import 'v-form-elements';
import { $, $$, control, expect, field, mountForm, retype, submit, tick, type } from '../support/page.js';

const aria = (element, ...names) => names.map((name) => element.getAttribute(`aria-${name}`));

describe('ARIA', () => {
  it('says invalid only while an error shows, and required while it is', async () => {
    await mountForm(field('x', { wrapper: 'rules="required_if:y"' }) + field('y', { input: 'value="a"' }));
    expect(aria(control('x'), 'invalid', 'required', 'describedby')).to.deep.equal([
      'false',
      'true',
      $('v-field-messages').id,
    ]);
    await submit();
    expect(aria(control('x'), 'invalid')).to.deep.equal(['true']);
    await retype('y', '');
    expect(aria(control('x'), 'invalid', 'required')).to.deep.equal([null, null]);
    expect(aria($('v-field-messages'), 'live')).to.deep.equal([null]);
  });

  it("keeps the author's ids and ARIA, also when the host rewrites them", async () => {
    await mountForm(
      field('x', { input: 'id="mine" aria-describedby="hint" aria-required="false" required', messages: 'id="said"' }),
    );
    expect([control('x').id, ...aria(control('x'), 'describedby', 'required')]).to.deep.equal([
      'mine',
      'hint said',
      'false',
    ]);
    control('x').setAttribute('aria-describedby', 'other');
    await tick();
    expect(aria(control('x'), 'describedby')).to.deep.equal(['other said']);
    $('v-field-messages').id = 'renamed';
    await tick();
    expect(aria(control('x'), 'describedby')).to.deep.equal(['other renamed']);
    $('v-field-messages').remove();
    await tick();
    expect(aria(control('x'), 'describedby')).to.deep.equal(['other']);
  });

  it('leaves an unchanged message alone, so that it is not announced again', async () => {
    await mountForm(field('x', { input: 'minlength="5"' }), 'show="always"');
    await type('x', 'a');
    const changes = [];
    new MutationObserver((records) => changes.push(...records)).observe($('v-field-messages').shadowRoot, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    await type('x', 'bc');
    await submit();
    expect(changes).to.have.length(0);
    await type('x', 'de');
    expect(changes).not.to.have.length(0);
  });

  it('points labels in the messages at the control with auto-label', async () => {
    await mountForm(
      field('x', { input: 'required', messages: 'auto-label', slots: '<label slot="required">Needed</label>' }),
    );
    expect($$('label')[1].control).to.equal(control('x'));
  });

  it('passes axe for every kind of control, before and after a failed submit', async () => {
    const types = ['text', 'number', 'date', 'file', 'range', 'color', 'checkbox'];
    const group = (type) =>
      `<v-validate rules="required"><fieldset><legend>${type}</legend>${[1, 2].map((value) => `<label><input type="${type}" name="${type}s" value="${value}">${value}</label>`).join('')}</fieldset><v-field-messages></v-field-messages></v-validate>`;
    const form = await mountForm(
      `<v-error-summary></v-error-summary>${types.map((type) => field(type, { wrapper: 'rules="required"', input: `type="${type}"` })).join('')}${group('radio')}${group('checkbox')}`,
    );
    await expect(form).to.be.accessible();
    await submit();
    await expect(form).to.be.accessible();
  });
});

describe('cleaning up', () => {
  it('leaves a control that is taken out as the author wrote it', async () => {
    const html =
      '<input name="a" class="c" aria-describedby="h" minlength="3"><input type="checkbox" name="b" value="1" required=""><input type="checkbox" name="b" value="2" checked=""><select name="s" required=""><option></option></select>';
    await mountForm(
      `<label>A <v-validate rules="numeric"><span>${html}</span><v-field-messages></v-field-messages></v-validate></label>`,
    );
    await type('a', 'x');
    await submit();
    const span = $('span');
    const tidy = (node) =>
      [...node.children].map((child) => [...child.attributes].map(({ name, value }) => `${name}=${value}`).sort());
    span.remove();
    await tick();
    expect(tidy(span)).to.deep.equal(tidy(Object.assign(document.createElement('span'), { innerHTML: html })));
    for (const element of span.querySelectorAll('*')) {
      expect(Object.getOwnPropertyNames(element).filter((name) => isNaN(name))).to.deep.equal([]);
      expect(element.validity?.customError ?? false).to.equal(false);
    }
    expect($('label').hasAttribute('for')).to.equal(false);
  });
});
