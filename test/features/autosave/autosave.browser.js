import 'v-form-elements';
import { z } from 'zod';
import {
  $,
  blur,
  control,
  expect,
  keys,
  mountForm,
  onCleanup,
  record,
  retype,
  shown,
  sleep,
  slowRule,
  submit,
  tick,
  type,
  until,
} from '../../support/page.js';

const PAUSE = 30;
const NEVER = 'autosave="1000000"';
const respond = (status, body = {}) => new Response(JSON.stringify(body), { status });
const pastThePause = () => sleep(PAUSE * 3).then(tick);

/** A form whose saves wait for the test to end them. */
async function editor({ html = '<input name="a"><input name="b">', attributes = `autosave="${PAUSE}"`, ...rest } = {}) {
  const form = await mountForm(html, `${attributes} auto-messages`, (element) => Object.assign(element, rest));
  const saves = [];
  form.addEventListener('valid-submit', ({ detail }) =>
    detail.waitUntil(new Promise((resolve) => saves.push({ ...detail, resolve }))),
  );
  const end = async (count, work = () => respond(200)) => {
    await until(() => saves.length >= count);
    saves[count - 1].resolve(work());
    await sleep(20);
    await tick();
  };
  return { form, saves, end };
}

/** One edit, however slow the machine is. */
async function insert(name, text) {
  control(name).focus();
  document.execCommand('insertText', false, text);
  await tick();
}

function hidePage() {
  Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
  onCleanup(() => delete document.visibilityState);
  document.dispatchEvent(new Event('visibilitychange'));
}

describe('autosave', () => {
  it('saves after an edit, with no post, no $submitted and no move of the focus', async () => {
    const { form, saves, end } = await editor();
    const posts = record($('form'), 'submit');
    await pastThePause();
    expect(saves).to.eql([]);
    await insert('a', 'x');
    await end(1);
    const [{ autosave, values, changedValues, submitter }] = saves;
    expect([autosave, values, changedValues, submitter]).to.eql([true, { a: 'x', b: '' }, { a: 'x' }, null]);
    await pastThePause();
    const { $submitted, $modified } = form.state;
    expect([saves.length, posts, $submitted, $modified]).to.eql([1, [], false, false]);
    expect(document.activeElement.name).to.equal('a');
  });

  it('with no number waits for a second, and a submit says that it is none', async () => {
    const { saves, end } = await editor({ attributes: 'autosave' });
    const start = performance.now();
    await insert('a', 'x');
    await end(1);
    expect(performance.now() - start).to.be.above(990);
    await submit();
    expect(saves.map(({ autosave }) => autosave)).to.eql([true, false]);
  });

  it('waits for the form to be valid, and for its checks, and shows no error by itself', async () => {
    const { rule, answer, calls } = slowRule();
    const { saves, end } = await editor({ html: '<input name="a"><v-validate><input name="b" required></v-validate>' });
    $('v-validate').custom = { rule };
    await insert('a', 'x');
    await pastThePause();
    expect([saves, control('b').ariaInvalid === 'true']).to.eql([[], false]);
    await insert('b', 'y');
    await until(() => calls.length);
    await pastThePause();
    expect(saves).to.eql([]);
    await answer(true);
    await end(1);
    expect(saves[0].values).to.eql({ a: 'x', b: 'y' });
  });

  it('runs one save at a time, and what is typed meanwhile gets the next', async () => {
    const { saves, end } = await editor();
    await insert('a', 'x');
    await until(() => saves.length);
    await insert('b', 'y');
    await pastThePause();
    expect(saves).to.have.length(1);
    await end(1);
    await end(2);
    expect(saves[1].changedValues).to.eql({ b: 'y' });
  });

  it('shows a refusal with the focus left alone, and waits for an edit', async () => {
    const { form, saves, end } = await editor();
    await insert('a', 'taken');
    await until(() => saves.length);
    control('b').focus();
    await end(1, () => respond(422, { errors: { a: ['Taken.'] } }));
    dispatchEvent(new Event('online'));
    await pastThePause();
    expect([shown($('v-field-messages')), document.activeElement.name, saves.length]).to.eql(['Taken.', 'b', 1]);
    await keys('y');
    await end(2);
    expect([saves[1].values, form.errors]).to.eql([{ a: 'taken', b: 'y' }, {}]);
  });

  it('shows a failure, and tries again after a pause, on coming online and at the next edit', async function () {
    this.timeout(20_000);
    const { form, saves, end } = await editor();
    await insert('a', 'x');
    await end(1, () => respond(503));
    expect(shown($('v-field-messages'))).to.equal('The form could not be sent. Try again.');
    await end(2, () => respond(503));
    dispatchEvent(new Event('online'));
    await tick();
    expect(saves).to.have.length(3);
    await end(3, () => respond(503));
    // The server may have stored it all the same.
    await retype('a', '');
    await end(4);
    expect([saves[3].values.a, form.errors]).to.eql(['', {}]);
  });

  it('does not take a redirect for a save', async () => {
    const { form, end } = await editor();
    await insert('a', 'x');
    await end(1, () => ({ ok: true, redirected: true }));
    expect([form.state.$modified, form.errors]).to.eql([true, { '': 'The form could not be sent. Try again.' }]);
  });

  it('saves what is due at once when the page is hidden', async () => {
    const { saves } = await editor({ attributes: NEVER });
    await type('a', 'x');
    hidePage();
    expect(saves.map(({ values }) => values.a)).to.eql(['x']);
  });

  it('keeps the space that a schema and a server trim, for as long as the user is in the field', async () => {
    const validationSchema = z.object({ a: z.string().trim(), b: z.string() });
    const { form, saves, end } = await editor({ validationSchema, initialValues: { a: '', b: '' } });
    for (const [at, text] of ['Ann ', 'Marie '].entries()) {
      await insert('a', text);
      await end(at + 1, () => form.markSaved(saves[at].values));
    }
    await pastThePause();
    expect([saves.map(({ values }) => values.a), control('a').value]).to.eql([['Ann', 'Ann Marie'], 'Ann Marie ']);
    await blur();
    await pastThePause();
    expect([saves.length, control('a').value, form.state.$modified]).to.eql([2, 'Ann Marie', false]);
  });

  it('does not save a record for having been loaded, and stops when it is taken off', async () => {
    const { form, saves } = await editor({ initialValues: { id: 1, a: 'one' } });
    form.initialValues = { id: 2, a: 'two' };
    await pastThePause();
    form.removeAttribute('autosave');
    await insert('a', 'x');
    await pastThePause();
    expect(saves).to.eql([]);
  });
});
