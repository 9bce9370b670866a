import 'v-form-elements';
import {
  $,
  click,
  expect,
  field,
  getStage,
  keys,
  mountForm,
  onCleanup,
  press,
  shown,
  tick,
  until,
} from '../support/page.js';
import { mountApp } from '../support/vue.js';

/** A frame that has not loaded the library, and the submits that were let through in it. */
async function openFrame() {
  const frame = Object.assign(document.createElement('iframe'), { srcdoc: '<!doctype html><body>', height: 300 });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  onCleanup(() => frame.remove());
  const sent = [];
  frame.contentWindow.addEventListener('submit', (event) => {
    if (!event.defaultPrevented) sent.push(event);
    event.preventDefault();
  });
  return { frame, body: frame.contentDocument.body, sent };
}

/** Fails a submit by the keyboard, mends the error and submits again. */
async function expectItWorks(form, { body, sent }) {
  const input = body.querySelector('[name=x]');
  input.focus();
  await keys('ab');
  await press('Enter');
  const messages = body.querySelector('v-field-messages');
  expect([form.value.x, messages.shadowRoot.textContent, sent.length]).to.deep.equal([
    'ab',
    'x must have at least 3 characters.',
    0,
  ]);
  expect([form, messages].map((each) => getComputedStyle(each).display)).to.deep.equal(['block', 'block']);
  await keys('c');
  await press('Enter');
  expect([messages.shadowRoot.textContent, sent.length]).to.deep.equal(['', 1]);
}

const WRAPPED = field('x', { wrapper: 'rules="required|min:3"' });
const BARE = '<label>x <input name="x" data-vf-rules="required|min:3"></label>';

describe('A form in another window', () => {
  for (const [name, html, attributes] of [
    ['with wrappers', WRAPPED, ''],
    ['with auto-messages', BARE, 'auto-messages'],
  ]) {
    it(`works when it is moved there, ${name}`, async () => {
      const form = await mountForm(html, attributes);
      const other = await openFrame();
      other.body.append(form);
      await tick();
      await expectItWorks(form, other);
    });

    it(`works when Vue teleports it there, ${name}`, async () => {
      const other = await openFrame();
      await mountApp(
        `<Teleport :to="target"><v-form ${attributes}><form>${html}<button>Go</button></form></v-form></Teleport>`,
        { target: other.body },
      );
      await expectItWorks(other.body.querySelector('v-form'), other);
    });
  }

  it('takes in a field that a script writes there as HTML', async () => {
    const form = await mountForm('', 'auto-messages');
    const other = await openFrame();
    other.body.append(form);
    await tick();
    form.form.insertAdjacentHTML('afterbegin', BARE);
    await tick();
    await expectItWorks(form, other);
  });

  it("takes in a form that was made by that window's document, with every kind of control", async () => {
    const form = await mountForm('', 'auto-messages');
    const other = await openFrame();
    other.body.append(form);
    await tick();
    const made = other.body.ownerDocument.createElement('form');
    made.innerHTML = `${BARE}<input type="checkbox" name="box" checked><select name="one"><option>a</select>
      <textarea name="text">b</textarea><input type="number" name="n" value="2"><button>Go</button>`;
    // Reached from that window first, which makes them instances of its classes.
    expect([...made.querySelectorAll('*')].some((element) => element instanceof Element)).to.equal(false);
    form.replaceChildren(made);
    await tick();
    await expectItWorks(form, other);
    expect(form.value).to.deep.equal({ x: 'abc', box: true, one: 'a', text: 'b', n: 2 });
  });

  it('announces an error in that window', async () => {
    const form = await mountForm(WRAPPED + field('y'));
    const { body } = await openFrame();
    body.append(form);
    await tick();
    body.querySelector('input').focus();
    await press('Tab');
    await until(() => body.querySelector('[data-vf-announcer]')?.shadowRoot.textContent.includes('x is required.'));
  });

  it('has its styles again when it is moved back', async () => {
    const form = await mountForm(WRAPPED);
    (await openFrame()).body.append(form);
    await tick();
    getStage().append(form);
    await tick();
    await click('#go');
    expect([getComputedStyle($('v-validate')).display, shown('x')]).to.deep.equal(['block', 'x is required.']);
  });
});
