import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/locales/de';
import 'v-form-elements/rows';
import '@material/web/textfield/outlined-text-field.js';
import {
  $,
  $$,
  blur,
  click,
  control,
  expect,
  mount,
  mountForm,
  onCleanup,
  retype,
  sleep,
  tick,
  type,
} from '../../support/page.js';
import { heard } from '../../support/speech.js';

const textOf = (element = $('v-count')) => element.shadowRoot.querySelector('[part=count]')?.textContent;
async function mountCount(attributes, form) {
  const element = await mountForm(
    `<label>Bio <textarea name="bio" ${attributes}></textarea></label><v-count name="bio"></v-count>`,
    form,
  );
  await element.settled;
  return element;
}

describe('<v-count>', () => {
  it('counts down, and then says how many are too many', async () => {
    const form = await mountCount('data-vf-rules="max:3"');
    const texts = [textOf()];
    for (const text of ['ab', 'c', 'd', 'e']) {
      await type('bio', text);
      texts.push(textOf());
    }
    expect(texts).to.deep.equal([
      'You have 3 characters remaining',
      'You have 1 character remaining',
      'You have 0 characters remaining',
      'You have 1 character too many',
      'You have 2 characters too many',
    ]);
    expect([$('v-count').matches(':state(over)'), Object.keys(form.value)]).to.deep.equal([true, ['bio']]);
    form.resetForm();
    expect([$('v-count').matches(':state(over)'), textOf()]).to.deep.equal([false, texts[0]]);
  });

  for (const [attributes, left] of [
    ['maxlength="20"', 13],
    ['data-vf-rules="maxlength:20"', 13],
    ['data-vf-rules="max:20"', 16],
    ['data-vf-rules="length:2,20"', 16],
    ['data-vf-rules="max:20" data-vf-tidy="trim"', 17],
    ['data-vf-rules="max:18" maxlength="20"', 13],
    ['maxlength="5000"', '4,993'],
  ])
    it(`counts as the check does: ${attributes}`, async () => {
      const form = await mountCount(attributes);
      form.setValues({ bio: '👍🏽\na ' });
      expect(textOf()).to.equal(`You have ${left} characters remaining`);
    });

  it('describes the control by its limit, beside the hint and the messages', async () => {
    await mountForm(`<v-validate><textarea name="bio" maxlength="9" aria-describedby="hint"></textarea>
      <v-count id="count"></v-count><v-field-messages id="messages"></v-field-messages></v-validate>`);
    await $('v-form').settled;
    expect(control('bio').getAttribute('aria-describedby')).to.equal('hint count messages');
    expect($('v-count').shadowRoot.querySelector(':not([aria-hidden])').textContent).to.equal(
      'You can enter up to 9 characters',
    );
    $('v-count').remove();
    await tick();
    expect(control('bio').getAttribute('aria-describedby')).to.equal('hint messages');
  });

  it("describes the input inside a kit's text field", async () => {
    const form = await mountForm(
      '<md-outlined-text-field name="a" maxlength="9"></md-outlined-text-field><v-count name="a"></v-count>',
    );
    await form.settled;
    await type('a', 'x');
    await form.settled;
    expect(textOf()).to.equal('You have 8 characters remaining');
    expect(control('a').shadowRoot.querySelector('input').ariaDescribedByElements.includes($('v-count'))).to.equal(
      true,
    );
  });

  it('is spoken once the typing pauses, and not after the user has left', async () => {
    await mountCount('maxlength="50"');
    await heard();
    await type('bio', 'abc');
    await sleep(1000);
    expect((await heard()).at(-1)).to.equal('You have 47 characters remaining');
    control('bio').value = 'abcd';
    await blur();
    await sleep(1000);
    expect(await heard()).to.deep.equal([]);
  });

  it('follows the language and the limit, and shows its own content with no limit', async () => {
    const form = await mountCount('maxlength="5"');
    form.lang = 'de';
    control('bio').maxLength = 7;
    await tick();
    expect(textOf()).to.equal('Sie haben noch 7 Zeichen übrig');
    control('bio').removeAttribute('maxlength');
    await tick();
    expect($('v-count').shadowRoot.innerHTML).to.equal('<slot></slot>');
  });

  it('counts for its own row, as rows come and go', async () => {
    const form =
      await mountForm(`<v-rows name="r" min="1"><template><p><input name="r[0].t" maxlength="9"><v-count name="r[0].t"></v-count>
      <button data-vf-remove>Remove</button></p></template><button data-vf-add>Add</button></v-rows>`);
    await form.settled;
    await click('[data-vf-add]');
    await retype('r[1].t', 'abc');
    const left = () => $$('v-count').map((each) => /\d/.exec(textOf(each))[0]);
    expect(left()).to.deep.equal(['9', '6']);
    await click('[data-vf-remove]');
    expect(left()).to.deep.equal(['6']);
  });

  it('counts a bound model, and a draft', async () => {
    onCleanup(() => sessionStorage.clear());
    const html = '<v-draft name="c"></v-draft><input name="a" maxlength="9"><v-count name="a"></v-count>';
    const open = async () => (await mountForm(html, '', (host) => (host.value = { a: 'x' }))).settled;
    await open();
    expect(textOf()).to.equal('You have 8 characters remaining');
    await type('a', 'y');
    await mount('<p></p>');
    await open();
    expect(textOf()).to.equal('You have 7 characters remaining');
  });
});
