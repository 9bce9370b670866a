// A ten-field page, from the request to the messages of a failed submit, with the CPU slowed four times. ROUNDS and ONLY narrow a run.
// With OTHER, each page is also served from that checkout.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../test/support/browsers.js';
import { serve } from '../test/support/site.js';
import { NAMES, TEN_FIELDS, tenFields } from '../test/support/ten-fields.js';
import { machineIsQuiet } from './quiet.js';
import { figure, medianOf, printHead, printRow } from './table.js';
import { SCRIPT, threadOf, timeIn } from './trace.js';

const ROUNDS = Number(process.env.ROUNDS ?? 11);
const scripts = (...files) => files.map((file) => `<script src="/bench/node_modules/${file}"></script>`).join('');

const vueApp = (rules) => `const { createApp, h } = Vue, { Form, Field, ErrorMessage } = VeeValidate;
  const row = (name) => h('div', [h('label', [name, h(Field, { name, rules: ${rules} })]), h(ErrorMessage, { name })]);
  createApp(() => h(Form, { onSubmit() {} }, () => [...${JSON.stringify(NAMES)}.map(row), h('button', 'Send')])).mount('main');`;

const VUE = scripts('vue/dist/vue.runtime.global.prod.js');
const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';

/** Each as its own manual has it, with the text of its messages. With `hasRules`, a field also needs three characters. */
function pagesOf(hasRules) {
  const form = TEN_FIELDS[hasRules ? 'with rules' : 'native'];
  const theirs = tenFields(hasRules ? 'required data-parsley-minlength="3"' : 'required', hasRules ? ' *' : '');
  const short = hasRules ? " || (value.length < 3 && name + ' is too short.')" : '';
  const check = `(value) => (!value && name + ' is required.')${short} || true`;
  const attributes = JSON.stringify(hasRules ? { 'data-vf-rules': 'required|min:3' } : { required: true });
  return {
    '`auto.js`': `${AUTO}<v-form auto-messages>${form}</v-form>`,
    'The global script': `<script src="/dist/v-form-elements.global.js"></script><v-form auto-messages>${form}</v-form>`,
    'just-validate': `${theirs}${scripts('just-validate/dist/just-validate.production.min.js')}<script>const check = new JustValidate('form');
      for (const input of document.querySelectorAll('input'))
        check.addField(input, [{ rule: 'required' }${hasRules ? ", { rule: 'minLength', value: 3 }" : ''}]);</script>`,
    'Parsley and jQuery': `${theirs.replace('<form', '<form data-parsley-validate')}${scripts('jquery/dist/jquery.min.js', 'parsleyjs/dist/parsley.min.js')}`,
    '`auto.js` and Vue': `<main></main>${VUE}${AUTO}<script type="module">const { createApp, h } = Vue;
      const row = (name) => h('div', h('label', [name${hasRules ? " + ' *'" : ''}, h('input', { name, ...${attributes} })]));
      const form = () => h('form', [...${JSON.stringify(NAMES)}.map(row), h('button', 'Send')]);
      createApp(() => h('v-form', { 'auto-messages': '' }, form())).mount('main');</script>`,
    'vee-validate and Vue': `<main></main>${VUE}${scripts('vee-validate/dist/vee-validate.iife.prod.js.mjs')}<script>${vueApp(check)}</script>`,
  };
}

const withRules = Object.entries(pagesOf(true)).map(([name, page]) => [`${name}, with rules`, page]);
const PAGES = { ...pagesOf(false), ...Object.fromEntries(withRules) };

async function visit(browser, address, folder) {
  const page = await browser.newPage();
  let bytes = 0;
  page.on('request', (request) => {
    if (request.resourceType() === 'script')
      bytes += gzipSync(readFileSync(`${folder}${new URL(request.url()).pathname}`), { level: 9 }).length;
  });
  // The same origin, so that the page's process is there to be slowed.
  await page.goto(`${address}/blank`);
  const devtools = await page.context().newCDPSession(page);
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute', 'v8'] });
  await machineIsQuiet();
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  // The bare protocol, as Playwright's own scripts in the page would be counted.
  await page.goto(address);
  await new Promise((resolve) => setTimeout(resolve, 300));
  for (const type of ['mousePressed', 'mouseReleased'])
    await devtools.send('Input.dispatchMouseEvent', { type, x: 5, y: 5, button: 'left', clickCount: 1 });
  await new Promise((resolve) => setTimeout(resolve, 400));
  const events = threadOf(JSON.parse(await browser.stopTracing()).traceEvents, 'submit');
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  const shown = await page.locator('form').getByText('required').count();
  if (shown !== NAMES.length) throw new Error(`${shown} messages`);
  await page.close();
  return { bytes: bytes / 1000, script: timeIn(events, SCRIPT) };
}

const HEAD = '<!doctype html><html lang="en"><style>button { position: fixed; inset: 0 auto auto 0 }</style>';
const wanted = Object.keys(PAGES).filter((name) => new RegExp(process.env.ONLY?.replaceAll(',', '|') ?? '').test(name));
const folders = ['.', process.env.OTHER].filter(Boolean);
const runs = wanted.flatMap((name) => folders.map((folder) => ({ name, folder, results: [] })));
for (const run of runs) run.address = await serve({ '/': HEAD + PAGES[run.name], '/blank': HEAD }, run.folder);
const browser = await launchChromium();

for (let round = 0; round < ROUNDS; round++)
  for (const { address, folder, results } of runs) results.push(await visit(browser, address, folder));
await browser.close();

printHead('Ten fields', 'Scripts, gzipped', 'Script time');
for (const { name, folder, results } of runs)
  printRow(
    folder === '.' ? name : `${name}, other`,
    `${figure(medianOf(results, 'bytes'))} kB`,
    `${figure(medianOf(results, 'script'))} ms`,
  );
