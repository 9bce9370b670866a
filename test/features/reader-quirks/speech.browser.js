// The causes of what a screen reader says. docs/reference/accessibility.md tells what was heard.
import 'v-form-elements';
import 'v-form-elements/locales/de';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import {
  $,
  $$,
  blur,
  click,
  control,
  engine,
  expect,
  field,
  inChromium,
  mountForm,
  onCleanup,
  press,
  shown,
  sleep,
  slowRule,
  submit,
  takeErrors,
  tick,
  type,
  until,
} from '../../support/page.js';
import { heard, region } from '../../support/speech.js';

const required = (name, options) => field(name, { input: 'required', ...options });
const SUMMARY = '<v-error-summary></v-error-summary>';

beforeEach(() => region()?.replaceChildren());

describe('entering a field', () => {
  it('says that it is not invalid, but only on a field that the browser would call so', async () => {
    await mountForm(required('a') + required('b') + field('c'));
    const said = () => $$('input').map(({ ariaInvalid }) => ariaInvalid);
    control('a').focus();
    expect(said()).to.deep.equal(['false', 'false', null]);
    await click('c');
    expect(said()).to.deep.equal(['true', 'false', null]);
  });

  for (const type of ['radio', 'checkbox']) {
    it(`tells each ${type} of a group that an answer is required, and then the reason`, async () => {
      const choices = ['a', 'b'].map(
        (value) => `<label><input type="${type}" name="x" value="${value}">${value}</label>`,
      );
      await mountForm(
        `<v-validate rules="required"><fieldset><legend>X</legend>${choices.join('')}</fieldset><v-field-messages></v-field-messages></v-validate>`,
      );
      const said = () => $$('input').map((input) => [input.ariaInvalid, input.getAttribute('aria-describedby')]);
      control('x').focus();
      expect([said(), control('x').getAttribute('aria-description')]).to.deep.equal([
        Array(2).fill(['false', null]),
        'Required',
      ]);
      await submit();
      expect(said()).to.deep.equal(Array(2).fill(['true', $('v-field-messages').id]));
      await press('Space');
      expect(said()).to.deep.equal(Array(2).fill([null, null]));
    });
  }

  for (const html of [
    '<input name="x" role="combobox" required id="w">',
    '<input name="x" type="checkbox" role="switch" required id="w">',
    '<input name="x" type="hidden" required><button type="button" aria-haspopup="listbox" id="w">Choose</button>',
  ]) {
    it(`has "Required" as the description of ${html}, until its error shows`, async () => {
      await mountForm(`<label for="w">X</label>${html}`, 'auto-messages');
      const before = $('#w').getAttribute('aria-description');
      await submit();
      expect([before, $('#w').getAttribute('aria-description')]).to.deep.equal(['Required', null]);
    });
  }

  it('tells of a select box that a script has drawn that it is required, and then the reason', async () => {
    await mountForm(
      `<v-validate><label for="x">X</label><select id="x" name="x" required hidden><option></option></select>
        <div role="combobox" tabindex="0">Choose</div><v-field-messages></v-field-messages></v-validate>`,
    );
    const box = $('[role=combobox]');
    const said = () => [box.ariaInvalid, box.getAttribute('aria-description')];
    box.focus();
    await tick();
    expect(said()).to.deep.equal(['false', 'Required']);
    await submit();
    expect([said(), box.getAttribute('aria-describedby'), shown('x')]).to.deep.equal([
      ['true', null],
      $('v-field-messages').id,
      'X is required.',
    ]);
  });

  it("reaches a custom element's inner input, and keeps its own description", async () => {
    const form = await mountForm(
      '<sl-input name="x" label="X" help-text="Help" data-vf-rules="required"></sl-input>',
      'auto-messages',
    );
    await form.settled;
    const inner = $('sl-input').shadowRoot.querySelector('input');
    await submit();
    expect([inner.ariaInvalid, inner.ariaRequired, inner.ariaDescribedByElements.map(shown)]).to.deep.equal([
      'true',
      'true',
      ['Help', 'X is required.'],
    ]);
    await type('x', 'a');
    await form.settled;
    expect([inner.ariaInvalid, inner.getAttribute('aria-describedby')]).to.deep.equal([null, 'help-text']);
  });
});

describe('the announcer', () => {
  it('says an error once as its field is left, in its language, and the messages are not live', async () => {
    await mountForm(`<div lang="de">${required('a')}</div>${field('b')}`);
    control('a').focus();
    await press('Tab');
    await sleep(250);
    expect([region().firstChild.lang, await heard(), $$('[aria-live]')]).to.deep.equal([
      'de',
      ['a ist ein Pflichtfeld.'],
      [],
    ]);
    await press('Shift+Tab', 'Tab');
    expect(await heard()).to.deep.equal([]);
  });

  for (const [where, parent] of [
    ['the page', 'body'],
    ['a dialog', 'dialog'],
  ])
    it(`is in ${where} once a field is entered, and does not come or move as the field is left`, async () => {
      const fields = required('a') + field('b');
      await mountForm(parent === 'dialog' ? `<dialog open>${fields}</dialog>` : fields);
      document.querySelector('[data-vf-announcer]')?.remove();
      await click('a');
      expect(region()?.getRootNode().host.parentNode.localName).to.equal(parent);
      const changes = [];
      const observer = new MutationObserver((records) => changes.push(...records));
      observer.observe(document.querySelector(parent), { childList: true });
      onCleanup(() => observer.disconnect());
      await press('Tab');
      expect([await heard(), changes.length]).to.deep.equal([['a is required.'], 0]);
    });

  it("says a check's late answer, and several of the server's errors as one", async () => {
    const form = await mountForm(field('a') + field('b'));
    const slow = slowRule();
    $('v-validate').rules = slow.rule;
    await type('a', 'x');
    await blur();
    await slow.answer('Taken.');
    expect(await heard()).to.deep.equal(['Taken.']);
    form.setErrors({ a: 'First.', b: 'Second.' });
    expect(await heard()).to.deep.equal(['2 problems. First.']);
  });

  it('is silent about what shows from the start', async () => {
    await mountForm(required('a'), 'show="always"');
    expect([shown('a'), await heard()]).to.deep.equal(['a is required.', []]);
  });

  for (const live of ['assertive', 'off']) {
    it(`leaves messages with aria-live="${live}" to the author`, async () => {
      await mountForm(required('a', { messages: `aria-live="${live}"` }));
      control('a').focus();
      await blur();
      expect([$('v-field-messages').ariaLive, shown('a'), await heard()]).to.deep.equal([live, 'a is required.', []]);
    });
  }

  it('speaks from inside a modal dialog, as all else is silent then', async () => {
    await mountForm(`<dialog>${required('a')}${field('b')}</dialog>`);
    $('dialog').showModal();
    await press('Tab');
    expect([await heard(), $$('dialog > [data-vf-announcer]').length]).to.deep.equal([['a is required.'], 1]);
  });
});

describe('a failed submit', () => {
  const ten = Array.from({ length: 10 }, (_, at) => required(`f${at}`)).join('');

  it('lets the field that takes the focus speak alone, and says its error at each further attempt', async () => {
    await mountForm(ten);
    await submit();
    expect([document.activeElement.name, await heard()]).to.deep.equal(['f0', []]);
    const texts = new Set();
    for (let attempt = 0; attempt < 2; attempt++) {
      await press('Enter');
      await sleep(250);
      texts.add(region().textContent);
      expect(await heard()).to.deep.equal(['f0 is required.']);
    }
    expect(texts.size).to.equal(2);
  });

  it('focuses a summary that is named by its heading and its count, and says those if the focus is there', async () => {
    const form = await mountForm(SUMMARY + ten);
    await submit();
    const root = $('v-error-summary').shadowRoot;
    const name = root.activeElement
      .getAttribute('aria-labelledby')
      .split(' ')
      .map((id) => shown(root.getElementById(id)));
    expect([root.activeElement.role, name, root.querySelector('[role=alert]'), await heard()]).to.deep.equal([
      'group',
      ['There is a problem', '10 problems'],
      null,
      [],
    ]);
    form.requestSubmit();
    expect(await heard()).to.deep.equal(['There is a problem, 10 problems']);
  });

  it('says that it waits for a check, and then the error', async () => {
    await mountForm(field('a'));
    const slow = slowRule();
    $('v-validate').rules = slow.rule;
    await type('a', 'x');
    await press('Enter');
    expect(await heard()).to.deep.equal(['Checking the form. Please wait.']);
    await slow.answer('Taken.');
    expect(await heard()).to.deep.equal(['Taken.']);
  });

  for (const [title, more, where] of [
    ['with no place for it', '', () => $('form').firstChild],
    ['in its messages', '<v-field-messages name=""></v-field-messages>', () => $('v-field-messages')],
    ['in a summary', SUMMARY, () => $('v-error-summary').shadowRoot.querySelector('ul')],
  ]) {
    it(`shows and says an error of the form itself, ${title}`, async () => {
      const form = await mountForm(`${more}<input name="a">`);
      const children = $('form').childElementCount;
      form.setErrors({ '': 'Saving failed.' });
      expect([shown(where()), await heard()]).to.deep.equal(['Saving failed.', ['Saving failed.']]);
      form.resetForm();
      expect($('form').childElementCount).to.equal(children);
    });
  }

  it('says the same error of the form after each save', async () => {
    const form = await mountForm('<input name="a">');
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(sleep().then(() => form.setErrors({ '': 'Saving failed.' }))),
    );
    for (let attempt = 0; attempt < 2; attempt++) {
      await submit();
      expect(await heard()).to.deep.equal(['Saving failed.']);
    }
  });

  for (const [title, html, attributes] of [
    ['with no messages', '<input name="x" required style="display: none">', ''],
    ['with its messages', `<div style="visibility: hidden">${required('x')}</div>`, ''],
    ['under auto-messages', '<p hidden><input name="x" required></p>', 'auto-messages'],
  ]) {
    it(`shows why at the top of the form, and names the field in the console, if it is hidden ${title}`, async () => {
      const form = await mountForm(html, attributes);
      await submit();
      await form.settled;
      const notice = $('form').firstChild;
      expect([shown(notice), notice.checkVisibility(), await heard()]).to.deep.equal([
        'x is required.',
        true,
        ['x is required.'],
      ]);
      expect(takeErrors().join()).to.match(/"x": it blocks the submit, but cannot take the focus/);
      form.setValues({ x: 'a' });
      expect(notice.isConnected).to.equal(false);
    });
  }

  for (const [when, schedule] of Object.entries({
    'at once': (open) => open(),
    'in its next render': queueMicrotask,
  })) {
    it(`focuses an error whose tab a listener opens ${when}`, async () => {
      const form = await mountForm(`<div hidden>${required('a')}</div><div>${required('b')}</div>`);
      form.addEventListener('invalid-submit', () =>
        (0, schedule)(() => $$('div').forEach((tab) => (tab.hidden = !tab.hidden))),
      );
      await submit();
      await form.settled;
      expect(document.activeElement.name).to.equal('a');
    });
  }
});

describe('on the screen', () => {
  const top = (name) => control(name).getBoundingClientRect().top;

  it('the label, the control and the message of the first error are all in view', async () => {
    const form = await mountForm(
      `<div style="height: 3000px"></div><label for="x">X</label><br><input id="x" name="x" required><div style="height: 3000px"></div>`,
      'auto-messages',
    );
    onCleanup(() => scrollTo(0, 0));
    for (const y of [0, 9000]) {
      document.activeElement.blur();
      scrollTo(0, y);
      form.requestSubmit();
      await tick();
      const [label, messages] = [$('label'), $('v-field-messages')].map((each) => each.getBoundingClientRect());
      expect([label.top > -1, messages.height > 0, messages.bottom < innerHeight + 1]).to.deep.equal([
        true,
        true,
        true,
      ]);
    }
  });

  it('a field stays put while its entry leaves the summary, until it is left', async () => {
    for (const others of ['', required('b')]) {
      await mountForm(SUMMARY + required('a') + others);
      await submit();
      const before = top('a');
      await type('a', 'x');
      expect(top('a')).to.be.closeTo(before, 0.5);
      await blur();
      expect(top('a')).to.be.below(before - 10);
    }
  });

  it('nothing moves while a check that failed is made again, or a message above the control goes', async () => {
    await mountForm(`${field('a')}<v-field-messages name="b"></v-field-messages><input name="b" required>`);
    const slow = slowRule();
    $('v-validate').rules = slow.rule;
    await submit();
    await slow.answer('Taken.');
    const before = top('b');
    await type('a', 'x');
    expect([shown('a'), top('b')]).to.deep.equal(['', before]);
    await slow.answer('Taken.');
    await type('b', 'x');
    expect([shown('b'), top('b')]).to.deep.equal(['', before]);
  });
});

it('has Firefox describe a field anew when its error shows, but not while it has the focus', async () => {
  await mountForm(required('a') + required('b', { input: 'required role="searchbox"' }));
  const renewed = new Set();
  const nameOf = (target) => target.name ?? `label of ${target.control.name}`;
  new MutationObserver((records) => records.forEach(({ target }) => renewed.add(nameOf(target)))).observe($('form'), {
    subtree: true,
    attributeFilter: ['role'],
  });
  control('a').focus();
  await press('Enter');
  // With its label, which would otherwise name it no longer.
  expect([...renewed]).to.eql(engine === 'firefox' ? ['b', 'label of b'] : []);
  await blur();
  await until(() => engine !== 'firefox' || renewed.has('a'));
  expect([...renewed]).to.eql(engine === 'firefox' ? ['b', 'label of b', 'a', 'label of a'] : []);
  expect($$('input').map((input) => input.getAttribute('role'))).to.eql([null, 'searchbox']);
});

it('has Firefox describe anew an untouched field that was on the page before its form took it up', async () => {
  await mountForm('<div id="later"></div>');
  const renewed = new Set();
  const watcher = new MutationObserver((records) => records.forEach(({ target }) => renewed.add(target.name)));
  watcher.observe($('form'), { subtree: true, attributeFilter: ['role'] });
  $('#later').innerHTML = '<input name="a" aria-label="a" required><input name="b" aria-label="b">';
  await heard();
  expect([...renewed]).to.eql(engine === 'firefox' ? ['a'] : []);
  expect([control('a').ariaInvalid, control('a').role]).to.eql(['false', null]);
});

it('has Firefox describe each choice of a group anew, the focused one when it is left', async () => {
  await mountForm(
    `<fieldset><legend>X</legend>${['a', 'b'].map((value) => `<input type="checkbox" name="x" value="${value}" required>`).join('')}</fieldset>`,
    'auto-messages',
  );
  const renewed = new Set();
  new MutationObserver((records) => records.forEach(({ target }) => renewed.add(target.value))).observe($('form'), {
    subtree: true,
    attributeFilter: ['role'],
  });
  control('x').focus();
  $('v-form').requestSubmit();
  await tick();
  expect([...renewed]).to.eql(engine === 'firefox' ? ['b'] : []);
  await press('Tab');
  await until(() => engine !== 'firefox' || renewed.has('a'));
  expect([...renewed]).to.eql(engine === 'firefox' ? ['b', 'a'] : []);
});

describe('Firefox describes a field anew', () => {
  const inFirefox = (names) => (engine === 'firefox' ? names : []);

  async function watch(html) {
    const form = await mountForm(html, 'auto-messages');
    const renewed = new Set();
    const watcher = new MutationObserver((records) => records.forEach(({ target }) => renewed.add(target.name)));
    watcher.observe($('form'), { subtree: true, attributeFilter: ['role'] });
    return { form, renewed };
  }

  it('not as the focus leaves it, but before the focus is back', async () => {
    const { form, renewed } = await watch('<input name="a" required><input name="b">');
    control('a').focus();
    control('b').focus();
    await form.settled;
    expect([control('a').ariaInvalid, [...renewed]]).to.eql(['true', []]);
    control('a').focus();
    await form.settled;
    expect([...renewed]).to.eql(inFirefox(['a']));
  });

  it("when another field's edit ends its error", async () => {
    const { form, renewed } = await watch('<input name="a"><input name="b" value="x" data-vf-rules="confirmed:a">');
    form.setTouched({ b: true });
    await tick();
    expect(control('b').ariaInvalid).to.equal('true');
    renewed.clear();
    await type('a', 'x');
    expect([control('b').ariaInvalid, [...renewed]]).to.eql([null, inFirefox(['b'])]);
  });
});

it('does not say "required" twice on a box of a group', async () => {
  await mountForm('<input type="checkbox" name="x" value="a" required><input type="checkbox" name="x" value="b">');
  expect($$('input').map((box) => box.getAttribute('aria-description'))).to.eql([null, 'Required']);
});

it('a required checkbox that the keyboard is on is invalid to the browser, and stays as it was written', async () => {
  await mountForm(`${field('a')}<label><input type="checkbox" name="terms" required> Terms</label>`, 'auto-messages');
  control('a').focus();
  await press('Tab');
  const box = document.activeElement;
  expect([box.name, box.matches(':invalid'), box.readOnly, box.firstChild]).to.eql(['terms', true, false, null]);
});

describe('an error in the field that has the focus', () => {
  const inOrca = inChromium('only Chromium tells of a change in a description at once');
  function useSystem(system) {
    const value = `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36`;
    Object.defineProperty(navigator, 'userAgent', { value, configurable: true });
    onCleanup(() => delete navigator.userAgent);
  }

  inOrca('is left to its description on Linux, unless the user has gone on', async () => {
    useSystem('X11; Linux x86_64');
    const form = await mountForm(field('a') + field('b'));
    control('a').focus();
    form.setErrors({ a: 'Here.' });
    expect([shown('a'), await heard()]).to.eql(['Here.', []]);
    form.setErrors({ b: 'There.' });
    expect(await heard()).to.eql(['There.']);
    form.setErrors({ a: 'Left behind.' });
    control('b').focus();
    expect(await heard()).to.eql(['Left behind.']);
  });

  inOrca('is announced on Linux for a second attempt to submit, which changes no description', async () => {
    useSystem('X11; Linux x86_64');
    await mountForm(required('a'));
    control('a').focus();
    await press('Enter');
    expect(await heard()).to.eql([]);
    await press('Enter');
    expect(await heard()).to.eql(['a is required.']);
  });

  inOrca('joins the description on Linux just after the focus has come, and is not announced', async () => {
    useSystem('X11; Linux x86_64');
    const form = await mountForm(required('a'));
    const { shadowRoot } = $('v-field-messages');
    form.requestSubmit();
    const line = shadowRoot.firstElementChild;
    expect([document.activeElement.name, line.ariaHidden]).to.eql(['a', 'true']);
    const [{ removedNodes }] = await new Promise((done) =>
      new MutationObserver(done).observe(shadowRoot, { childList: true }),
    );
    expect([removedNodes[0] === line, line.ariaHidden, shown('a')]).to.eql([true, null, 'a is required.']);
    expect(await heard()).to.eql([]);
  });

  for (const system of ['Macintosh; Intel Mac OS X 10_15_7', 'X11; CrOS x86_64 14541.0.0', 'Linux; Android 10; K'])
    inOrca(`is announced on ${system}`, async () => {
      useSystem(system);
      const form = await mountForm(field('a'));
      control('a').focus();
      form.setErrors({ a: 'Here.' });
      expect(await heard()).to.eql(['Here.']);
    });
});
