// Forms that React renders on a server and then hydrates, with our script arriving before, during or after that.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();

const APPS = `
import { Suspense, use, useEffect, useRef, useState } from 'react';

const name = <label>Name <input name="name" className="box" /></label>;
const wrapped = <v-validate rules={{ required: true, min: 3 }}>{name}<v-field-messages /></v-validate>;
const log = ({ detail }) => detail.waitUntil(saved.push(detail.values));
const Frame = ({ children, ...props }) => <v-form onvalid-submit={log} {...props}><form>{children}<button>Save</button></form></v-form>;

/** Takes so long that React yields, and our observers and microtasks run in the middle of the form. */
function Slow() {
  for (const start = Date.now(); Date.now() - start < 30; );
}
function Late({ children }) {
  if (globalThis.arrival) use(arrival);
  return children;
}

export function Plain() {
  const [round, setRound] = useState(0);
  globalThis.again = () => setRound(round + 1);
  return <Frame onvalid-submit={(event) => log(event)}><Slow />{wrapped}<output>{round}</output></Frame>;
}
export function Whole() {
  const [stars, setStars] = useState(0);
  return (
    <v-form auto-messages keepValues initialValues={{ town: 'York', size: 'M' }} onvalid-submit={log}>
      <v-error-summary /><Slow />
      <label>Name <input name="name" required minLength={3} /></label>
      <label>Town <input name="town" /></label><Slow />
      <label>Size <select name="size"><option>S</option><option>M</option><option>L</option></select></label>
      <label><input name="gift" type="checkbox" /> Gift</label>
      <label data-vf-when="gift">Note <input name="note" required /></label>
      <v-validate name="stars" value={stars} rules={{ min_value: 1 }}><button type="button" onClick={() => setStars(5)}>Rate</button></v-validate>
      <Slow /><v-fields schema={[{ name: 'code', label: 'Code' }]} />
      <button>Save</button>
    </v-form>
  );
}
export function Bound() {
  const [values, setValues] = useState({ name: '', id: 7 });
  return <Frame value={values} onInput={(event) => setValues(event.currentTarget.value)}>{wrapped}<output>{values.name}</output></Frame>;
}
export function Effect() {
  const form = useRef();
  useEffect(() => form.current.setValues({ name: 'Ann' }), []);
  return <Frame ref={form}>{wrapped}</Frame>;
}
export const Boundary = () => <div><Suspense><p>First</p></Suspense><Suspense><Late><Plain /></Late></Suspense></div>;
export const InnerBoundary = () => <Frame><Suspense><Late>{wrapped}</Late></Suspense></Frame>;
const submitted = (event) => (event.preventDefault(), saved.push(Object.fromEntries(new FormData(event.target))));
export const WrappersAlone = () => <form onSubmit={submitted}><Slow />{wrapped}<Slow /><button>Save</button></form>;
export const FormOutside = () => <form><v-form onvalid-submit={log}>{wrapped}<button>Save</button></v-form></form>;
export const Unwrapped = () => <Frame auto-messages><Suspense><Late><label>Name <input name="name" required /></label></Late></Suspense></Frame>;
export const Foreign = () => <div><Suspense><p>First</p></Suspense><Slow /></div>;
`;

async function bundle(contents, options) {
  const stdin = { contents, loader: 'jsx', resolveDir: '.' };
  const define = { 'process.env.NODE_ENV': '"development"' };
  return (await build({ stdin, bundle: true, jsx: 'automatic', write: false, define, ...options })).outputFiles[0].text;
}

const client = await bundle(`${APPS}
  import { startTransition } from 'react';
  import { hydrateRoot, createRoot } from 'react-dom/client';
  import { renderToString } from 'react-dom/server';
  const apps = { Plain, Whole, Bound, Effect, Boundary, InnerBoundary, WrappersAlone, FormOutside, Unwrapped, Foreign };
  function Root({ title }) {
    const App = apps[title];
    useEffect(() => void (document.body.dataset.ready = ''), []);
    return <App />;
  }
  globalThis.saved = [];
  globalThis.serverHtml = (title) => renderToString(<Root title={title} />);
  globalThis.hydrate = (title) => startTransition(() => void hydrateRoot(app, <Root title={title} />));
  globalThis.render = (title) => createRoot(app).render(<Root title={title} />);`);
const library = await bundle(`globalThis.loadLibrary = () => require('./dist/v-form-elements.global.js');`);
const scripts = '<script src="/client.js"></script><script src="/library.js"></script>';
const address = await serve({
  '/': htmlPage('<div id="app"></div>', scripts),
  '/client.js': client,
  '/library.js': library,
});

const ready = (page) => page.locator('body[data-ready]').waitFor();
const start = (page, title) => page.evaluate(`hydrate('${title}')`).then(() => ready(page));
const load = (page) => page.evaluate('void loadLibrary()');

const ORDERS = {
  'before React starts': (page, title) => load(page).then(() => start(page, title)),
  'once React has its root': (page, title) =>
    page.evaluate(`hydrate('${title}'); void loadLibrary()`).then(() => ready(page)),
  'after React has finished': (page, title) => start(page, title).then(() => load(page)),
};

async function serverRendered(title) {
  const page = await open(address);
  await page.evaluate(`app.innerHTML = serverHtml('${title}'); globalThis.firstInput = app.querySelector('input')`);
  return page;
}

const save = (page) => page.getByRole('button', { name: 'Save' }).click();
const saved = (page) => page.evaluate('saved');
const shows = (page, text) => page.locator('v-field-messages', { hasText: text }).waitFor();

async function assertUndisturbed(page) {
  assert.deepEqual([await page.evaluate('firstInput.isConnected'), page.problems], [true, []]);
}

async function assertChecksAndSaves(page) {
  await save(page);
  await shows(page, 'Name is required.');
  await page.getByLabel('Name').fill('Ann');
  await save(page);
  assert.deepEqual(await saved(page), [{ name: 'Ann' }]);
}

for (const [when, hydrate] of Object.entries(ORDERS)) {
  test(`loaded ${when}: rules and listeners arrive, and a later render replaces the listener`, async () => {
    const page = await serverRendered('Plain');
    await hydrate(page, 'Plain');
    await assertChecksAndSaves(page);
    await page.evaluate('again()');
    await page.locator('output', { hasText: '1' }).waitFor();
    await save(page);
    assert.equal((await saved(page)).length, 2);
    await assertUndisturbed(page);
  });

  test(`loaded ${when}: a form with no <form>, a section, a component and a schema of fields`, async () => {
    const page = await serverRendered('Whole');
    await hydrate(page, 'Whole');
    await page.getByLabel('Code').fill('x');
    await save(page);
    await shows(page, 'Name is required.');
    assert.deepEqual(
      await page.locator('v-form').evaluate(({ errors, keepValues }) => [Object.keys(errors), keepValues]),
      [['name', 'stars'], true],
    );
    assert.equal(await page.getByLabel('Note').isVisible(), false);
    await page.getByLabel('Name').fill('Ann');
    await page.getByRole('button', { name: 'Rate' }).click();
    await save(page);
    assert.deepEqual(await saved(page), [{ name: 'Ann', town: 'York', size: 'M', gift: false, stars: 5, code: 'x' }]);
    assert.equal(await page.locator('v-validate[name]').count(), 0);
    await assertUndisturbed(page);
  });

  test(`loaded ${when}: what was typed before that reaches a bound model`, async () => {
    const page = await serverRendered('Bound');
    await page.getByLabel('Name').fill('Early');
    await hydrate(page, 'Bound');
    await page.locator('output', { hasText: 'Early' }).waitFor();
    await save(page);
    assert.deepEqual(await saved(page), [{ name: 'Early', id: 7 }]);
    await assertUndisturbed(page);
  });

  test(`loaded ${when}: what was typed and chosen before that wins over the initial values`, async () => {
    const page = await serverRendered('Whole');
    await page.getByLabel('Town').fill('Early');
    await page.getByLabel('Size').selectOption('L');
    await hydrate(page, 'Whole');
    await page.getByLabel('Code').waitFor();
    assert.deepEqual(await page.locator('v-form').evaluate((form) => form.changedValues), { town: 'Early', size: 'L' });
    await assertUndisturbed(page);
  });
}

test('a message that showed before React came is there afterwards, once', async () => {
  const page = await serverRendered('Whole');
  await load(page);
  await page.getByLabel('Name').pressSequentially('A');
  await page.keyboard.press('Tab');
  await shows(page, 'at least 3');
  await start(page, 'Whole');
  await shows(page, 'at least 3');
  const input = page.getByLabel('Name');
  assert.deepEqual([await input.inputValue(), await input.getAttribute('aria-invalid')], ['A', 'true']);
  await assertUndisturbed(page);
});

for (const when of Object.keys(ORDERS).slice(0, 2)) {
  test(`loaded ${when}: an effect can use the form straight after the commit`, async () => {
    const page = await serverRendered('Effect');
    await ORDERS[when](page, 'Effect');
    await save(page);
    assert.deepEqual(await saved(page), [{ name: 'Ann' }]);
    await assertUndisturbed(page);
  });
}

for (const title of ['Boundary', 'InnerBoundary']) {
  for (const [when, hydrate] of Object.entries(ORDERS)) {
    test(`loaded ${when}: a ${title} that hydrates later than the page gets its rules`, async () => {
      const page = await serverRendered(title);
      await page.evaluate('void (globalThis.arrival = new Promise((resolve) => (globalThis.arrive = resolve)))');
      await hydrate(page, title);
      await page.evaluate('arrive()');
      await page.locator('input[aria-required]').waitFor();
      await assertChecksAndSaves(page);
      await assertUndisturbed(page);
    });
  }
}

for (const [title, mayWarn] of Object.entries({ WrappersAlone: false, FormOutside: true, Unwrapped: true })) {
  test(`the layout ${title} works when our script runs first`, async () => {
    const page = await serverRendered(title);
    await ORDERS['before React starts'](page, title);
    await assertChecksAndSaves(page);
    if (mayWarn)
      page.problems = page.problems.filter((text) => !text.includes('some attributes of the server rendered'));
    await assertUndisturbed(page);
  });
}

test('a form that React renders in the browser before our script loads gets its rules', async () => {
  const page = await open(address);
  await page.evaluate(`render('Plain')`);
  await ready(page);
  await load(page);
  await assertChecksAndSaves(page);
  assert.deepEqual(page.problems, []);
});

test('a form that is not React’s works inside a hydrated app, whoever reads its nodeName', async () => {
  const page = await serverRendered('Foreign');
  await start(page, 'Foreign');
  await load(page);
  await page.locator('#app > div').evaluate((box) => {
    box.insertAdjacentHTML(
      'beforeend',
      '<v-form auto-messages><label>Name <input name="name" required></label><button>Save</button></v-form>',
    );
  });
  await page.locator('input[aria-required]').waitFor();
  assert.deepEqual(
    await page.locator('v-form').evaluate((form) => [form.nodeName, form.querySelector('input').ariaRequired]),
    ['V-FORM', 'true'],
  );
  await save(page);
  await shows(page, 'Name is required.');
});
