import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/locales/de';
import 'v-form-elements/rows';
import 'v-form-elements/steps';
import { ref } from 'vue';
import { z } from 'zod';
import {
  $,
  $$,
  click,
  control,
  expect,
  field,
  mount,
  onCleanup,
  press,
  record,
  retype,
  shown,
  slowRule,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';
import { heard } from '../../support/speech.js';
import { mountApp } from '../../support/vue.js';

const required = (name) => field(name, { input: 'required' });
const BUTTONS = '<button type="button" data-vf-back>Back</button><button type="button" data-vf-next>Next</button>';
const markup = ({ you = required('name'), address = required('town'), before = '', attributes = '' } = {}) => `
  <v-form><form>${before}<v-steps ${attributes}>
    <fieldset name="you"><legend>You</legend>${you}<label><input type="checkbox" name="gift"> Gift</label>${BUTTONS}</fieldset>
    <fieldset name="present" data-vf-when="gift"><legend>Gift</legend>${required('note')}${BUTTONS}</fieldset>
    <fieldset name="address"><legend>Address</legend>${address}<button type="button" data-vf-back>Back</button><button id="go">Order</button></fieldset>
  </v-steps></form></v-form>`;

const showing = () => $$('v-steps > fieldset').flatMap((step) => (step.checkVisibility() ? step.name : []));
const focused = () => document.activeElement.name;
const button = (kind) => click($$(`[data-vf-${kind}]`).find((each) => each.checkVisibility()));
const errorsShowing = () => $$('v-field-messages').flatMap((each) => shown(each) || []);

async function setStep(step) {
  $('v-steps').step = step;
  await $('v-form').settled;
}

describe('<v-steps>', () => {
  it('shows the first step, and Next goes to its first error and shows no other', async () => {
    await mount(markup({ before: '<v-error-summary></v-error-summary>' }));
    expect([showing(), document.activeElement]).to.deep.equal([['you'], document.body]);
    await button('next');
    expect([showing(), focused(), errorsShowing()]).to.deep.equal([['you'], 'name', ['name is required.']]);
    expect($('v-error-summary').offsetHeight).to.equal(0);
  });

  it('takes Enter for Next, opens the later step with no errors, and loses nothing on the way back', async () => {
    const form = await mount(markup());
    const submits = record(form, 'valid-submit', 'invalid-submit');
    await type('name', 'Ann');
    await press('Enter');
    expect([showing(), focused(), errorsShowing(), submits]).to.deep.equal([['address'], 'address', [], []]);
    await type('town', 'Ulm');
    await button('back');
    expect([showing(), focused(), control('name').value]).to.deep.equal([['you'], 'you', 'Ann']);
    form.requestSubmit();
    await form.settled;
    await type('town', '\n');
    expect(submits.map(({ detail }) => detail.values)).to.deep.equal([{ name: 'Ann', gift: false, town: 'Ulm' }]);
  });

  it('says the number and the name of the step, in the language of the form, and counts no skipped one', async () => {
    const form = await mount(markup({ you: field('name') }));
    await heard();
    await button('next');
    expect(await heard()).to.deep.equal(['Step 2 of 2: Address']);
    await button('back');
    await click('gift');
    form.lang = 'de';
    await heard();
    await button('next');
    expect([showing(), await heard()]).to.deep.equal([['present'], ['Schritt 2 von 3: Gift']]);
  });

  it('waits for the async rules of the step, and stays if the user types on', async () => {
    const { rule, answer } = slowRule();
    await mount(markup(), (form) => (form.querySelector('v-validate').rules = rule));
    await heard();
    await type('name', 'Ann\n');
    expect([showing(), await heard()]).to.deep.equal([['you'], ['Checking the form. Please wait.']]);
    await answer('Taken.');
    expect([showing(), errorsShowing()]).to.deep.equal([['you'], ['Taken.']]);
    await type('name', 'a\nb');
    await answer(true);
    expect(showing()).to.deep.equal(['you']);
    await type('name', 'c\n');
    await answer(true);
    expect(showing()).to.deep.equal(['address']);
  });

  it('passes a step under a schema, whose later error in that step opens it again', async () => {
    const schema = z
      .object({ name: z.string().min(1), town: z.string().min(1) })
      .refine(({ name, town }) => name !== town, { path: ['name'], message: 'That is the town.' });
    await mount(markup({ you: field('name'), address: field('town') }), (form) => (form.validationSchema = schema));
    await type('name', 'Ulm\n');
    await type('town', 'Ulm\n');
    expect([showing(), focused(), errorsShowing()]).to.deep.equal([['you'], 'name', ['That is the town.']]);
  });

  it('opens the step of the first error under the summary, and that of each link', async () => {
    const form = await mount(markup({ before: '<v-error-summary></v-error-summary>' }));
    await type('name', 'Ann\n');
    form.setValues({ name: '' });
    await click('#go');
    expect([showing(), document.activeElement.localName]).to.deep.equal([['you'], 'v-error-summary']);
    await click($('v-error-summary').shadowRoot.querySelectorAll('a')[1]);
    expect([showing(), focused()]).to.deep.equal([['address'], 'town']);
  });

  it('opens the step of an error from the server, shows it once, and goes on after an edit', async () => {
    const form = await mount(markup());
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(tick().then(() => form.setErrors({ name: 'Unknown.' }))),
    );
    await type('name', 'Ann\n');
    await type('town', 'Ulm\n');
    await tick();
    await tick();
    expect([showing(), focused(), errorsShowing()]).to.deep.equal([['you'], 'name', ['Unknown.']]);
    await button('next');
    expect(showing()).to.deep.equal(['you']);
    await click('gift');
    await button('next');
    expect([showing(), errorsShowing()]).to.deep.equal([['present'], []]);
  });

  it('starts at the error that a server has rendered', async () => {
    await mount(markup({ address: '<input name="town"><div data-vf-error="town">Too far.</div>' }));
    expect(showing()).to.deep.equal(['address']);
  });

  it('cannot be set past an invalid step, and tells a router where it has stayed', async () => {
    const form = await mount(markup({ attributes: 'step="2"' }));
    const changes = record(form, 'step-change');
    expect([showing(), errorsShowing()]).to.deep.equal([['you'], []]);
    await setStep('address');
    expect([showing(), focused(), changes.map(({ detail }) => detail.step)]).to.deep.equal([['you'], 'name', [0]]);
    form.setValues({ name: 'Ann', gift: true });
    await setStep(2);
    expect([showing(), $('v-steps').step]).to.deep.equal([['present'], 1]);
    await setStep('0');
    expect(showing()).to.deep.equal(['you']);
  });

  it('gives the state of each step, and stays if step-change is cancelled', async () => {
    const form = await mount(markup());
    const flags = (steps) => steps.map(({ label, current, skipped, valid }) => [label, current, skipped, valid]);
    const changes = record(form, 'step-change');
    form.addEventListener('step-change', (event) => event.preventDefault(), { once: true });
    form.setValues({ name: 'Ann' });
    expect([await $('v-steps').next(), showing()]).to.deep.equal([false, ['you']]);
    expect([await $('v-steps').next(), await $('v-steps').next()]).to.deep.equal([true, false]);
    const { step, from, steps } = changes[1].detail;
    expect([step, from, flags(steps)]).to.deep.equal([2, 0, flags($('v-steps').steps)]);
    expect(flags(steps)).to.deep.equal([
      ['You', false, false, true],
      ['Gift', false, true, true],
      ['Address', true, false, false],
    ]);
  });

  it('moves on when the step that shows is skipped or hidden, and a reset returns to the first', async () => {
    const form = await mount(markup());
    form.setValues({ name: 'Ann', gift: true });
    await setStep(1);
    form.setValues({ gift: false });
    await tick();
    expect(showing()).to.deep.equal(['address']);
    form.resetForm();
    await form.settled;
    expect(showing()).to.deep.equal(['you']);
    $('fieldset').hidden = true;
    await tick();
    expect(showing()).to.deep.equal(['address']);
  });

  it('takes a double click for one, and lets a button with formnovalidate through', async () => {
    const form = await mount(markup({ you: '<button id="draft" formnovalidate>Save</button>' }));
    const submits = record(form, 'submit', 'invalid-submit');
    await click('#draft');
    await button('next');
    $('#go').dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail: 2 }));
    expect([showing(), submits.map(({ submitter }) => submitter.id)]).to.deep.equal([['address'], ['draft']]);
  });

  it('does not pass a step whose list has too many rows', async () => {
    const you = '<v-rows name="tags" max="1" label="Tags"><template><input name="tags[]"></template></v-rows>';
    const form = await mount(markup({ you }));
    form.setValues({ tags: ['a', 'b'] });
    await button('next');
    expect([showing(), errorsShowing()]).to.deep.equal([['you'], ['Tags must have at most 1 row.']]);
  });

  it('returns to its step with a draft, but not past a secret that was left out', async () => {
    onCleanup(() => sessionStorage.clear());
    const before = '<v-draft name="wizard"></v-draft>';
    await mount(markup({ before }));
    await type('name', 'Ann\n');
    await mount(markup({ before }));
    expect([showing(), control('name').value]).to.deep.equal([['address'], 'Ann']);
    await mount(markup({ before, you: required('name') + required('password') }));
    expect([showing(), errorsShowing()]).to.deep.equal([['you'], []]);
  });

  it('names a bad step, or a lack of steps, once and hides nothing', async () => {
    await mount(markup({ attributes: 'step="7"' }));
    expect([showing(), takeErrors().join()]).to.deep.equal([
      ['you', 'address'],
      `[v-form-elements] <v-steps>: step="7" is no step's name, nor a number from 0 to 2. All steps show.`,
    ]);
    await setStep(0);
    expect(showing()).to.deep.equal(['you']);
    await mount('<v-form><v-steps><p>Hi</p></v-steps></v-form>');
    await tick();
    expect([$('p').checkVisibility(), takeErrors().map((text) => /has no steps/.test(text))]).to.deep.equal([
      true,
      [true],
    ]);
  });

  it('follows a binding in a Vue template, and keeps the model', async () => {
    const [step, order] = [ref(0), ref({ name: '', gift: false, town: '' })];
    const template = markup({ attributes: ':step="step" @step-change="step = $event.detail.step"' });
    await mountApp(template.replace('<v-form>', '<v-form v-model="order">'), { step, order });
    step.value = 2;
    await tick();
    expect([showing(), step.value]).to.deep.equal([['you'], 0]);
    await retype('name', 'Ann\n');
    expect([showing(), step.value, order.value.name]).to.deep.equal([['address'], 2, 'Ann']);
  });
});

it('validate(which, { focus: true }) goes to the first error among those fields', async () => {
  const form = await mount(
    `<v-form><v-error-summary></v-error-summary>${['a', 'b', 'c'].map(required).join('')}</v-form>`,
  );
  await form.validate(['c', 'b']);
  expect(document.activeElement).to.equal(document.body);
  await form.validate(['c', 'b'], { focus: true });
  expect([focused(), errorsShowing()]).to.deep.equal(['b', ['b is required.', 'c is required.']]);
});
