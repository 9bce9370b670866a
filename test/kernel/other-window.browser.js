import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/rows';
import {
  $,
  click,
  expect,
  field,
  getStage,
  itWithFeatures,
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

describe("Markup that another window's document has made", () => {
  /** `place` gives the node in the frame that the `<v-form>` goes into. */
  async function mountThere(html, place = (body) => body) {
    const form = await mountForm('', 'auto-messages');
    const other = await openFrame();
    place(other.body).append(form);
    await tick();
    const made = Object.assign(other.body.ownerDocument.createElement('form'), { id: 'f' });
    made.innerHTML = `${html}<button>Go</button>`;
    // Reached from that window first, which makes them instances of its classes.
    expect([...Element.prototype.querySelectorAll.call(made, '*')].some((each) => each instanceof Element)).to.equal(
      false,
    );
    form.replaceChildren(made);
    await tick();
    const find = (selector) => form.querySelector(selector);
    return { ...other, form, find };
  }

  function addTo(parent, html) {
    const box = Object.assign(parent.ownerDocument.createElement('div'), { innerHTML: html });
    parent.append(box);
    return box.firstElementChild;
  }

  it('holds back an invalid submit in a shadow root there', async () => {
    const { form, find } = await mountThere(BARE, (body) => addTo(body, '<div></div>').attachShadow({ mode: 'open' }));
    const sent = [];
    form.form.addEventListener('submit', (event) => {
      sent.push(event);
      event.preventDefault();
    });
    find('input').focus();
    await keys('ab');
    await press('Enter');
    expect([find('v-field-messages')?.shadowRoot.textContent, sent]).to.deep.equal([
      'x must have at least 3 characters.',
      [],
    ]);
  });

  it('may have controls whose names hide members of the form', async () => {
    const names = ['querySelectorAll', 'getAttribute', 'ownerDocument', 'localName', 'elements', 'matches'];
    const there = await mountThere(names.map((name) => `<input type="hidden" name="${name}">`).join('') + BARE);
    await expectItWorks(there.form, there);
  });

  itWithFeatures('reads a label up to its line break, and follows it', async () => {
    const { form, find } = await mountThere(
      '<label for="x">Town<br>or village</label><input id="x" name="x" required>',
    );
    expect(form.errors.x).to.equal('Town is required.');
    find('label').firstChild.data = 'Home city';
    await tick();
    expect(form.errors.x).to.equal('Home city is required.');
  });

  it('follows a fieldset around the form that is disabled and enabled', async () => {
    const { form, body } = await mountThere(BARE, (body) => addTo(body, '<fieldset disabled></fieldset>'));
    expect(form.errors).to.deep.equal({});
    body.querySelector('fieldset').disabled = false;
    await tick();
    expect(form.errors).to.deep.equal({ x: 'x is required.' });
  });

  it('takes in a control that joins the form by its id', async () => {
    const { form, body } = await mountThere('');
    addTo(body, '<input form="f" name="late" aria-label="Late" required>');
    await tick();
    expect(form.errors).to.deep.equal({ late: 'Late is required.' });
  });

  it('leaves out an option of a disabled group', async () => {
    const { form } = await mountThere(
      '<select name="x" multiple><option selected>a</option><optgroup disabled><option selected>b</optgroup></select>',
    );
    expect(form.value.x).to.deep.equal(['a']);
  });

  it("takes that window's file as a value, and checks it", async () => {
    const { form, frame, find } = await mountThere('<input type="file" name="x" data-vf-rules="ext:png">');
    form.setFieldValue('x', new frame.contentWindow.File(['text'], 'a.txt'));
    await tick();
    expect([find('input').files[0]?.name, Object.keys(form.state.x.$error)]).to.deep.equal(['a.txt', ['ext']]);
  });

  itWithFeatures("sends that window's file from a wrapper that holds it", async () => {
    const form = await mountForm('<v-validate name="x"></v-validate>');
    const { body, frame } = await openFrame();
    body.append(form);
    form.querySelector('v-validate').value = new frame.contentWindow.File(['text'], 'a.txt');
    await tick();
    expect(new FormData(form.form).get('x').name).to.equal('a.txt');
  });
});

describe('Rows and drafts in another window', () => {
  async function moveThere(html) {
    const form = await mountForm(html, 'auto-messages');
    const other = await openFrame();
    other.body.append(form);
    await tick();
    return { ...other, form };
  }

  it('adds, numbers and removes rows', async () => {
    const { form } = await moveThere(`<v-rows name="guests" min="1">
      <template><p><label>Guest <input name="guests[0].name" required></label>
        <button data-vf-remove>Remove</button></p></template>
      <button data-vf-add>Add</button></v-rows>`);
    form.querySelector('[data-vf-add]').focus();
    await press('Enter');
    await keys('Bo');
    expect(form.value).to.deep.equal({ guests: [{ name: '' }, { name: 'Bo' }] });
    form.querySelector('[data-vf-remove]').focus();
    await press('Enter');
    expect([form.value, form.querySelector('input').name]).to.deep.equal([
      { guests: [{ name: 'Bo' }] },
      'guests[0].name',
    ]);
  });

  it('saves a draft, and asks before that window is left', async () => {
    onCleanup(() => sessionStorage.removeItem('v-draft:framed'));
    const { form, frame } = await moveThere(`<v-draft name="framed" warn-on-leave></v-draft>${BARE}`);
    form.querySelector('input').focus();
    await keys('ab');
    expect(JSON.parse(sessionStorage.getItem('v-draft:framed')).values).to.deep.equal({ x: 'ab' });
    const asks = (target) => !target.dispatchEvent(new Event('beforeunload', { cancelable: true }));
    expect(asks(frame.contentWindow)).to.equal(true);
    form.remove();
    await tick();
    expect(asks(frame.contentWindow)).to.equal(false);
  });
});
