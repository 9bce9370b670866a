// A ten-field page, from the request to the messages of a failed submit, with the CPU slowed four times. ROUNDS and ONLY narrow a run.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../test/support/browsers.js';
import { serve } from '../test/support/site.js';
import { machineIsQuiet } from './quiet.js';
import { figure, medianOf, printHead, printRow } from './table.js';
import { SCRIPT, threadOf, timeIn } from './trace.js';

const ROUNDS = Number(process.env.ROUNDS ?? 11);
const NAMES = 'Name Surname Email Phone Street Town County Postcode Country Company'.split(' ');
const typeOf = (name) => ({ Email: 'email', Phone: 'tel' })[name] ?? 'text';
const form = (row, attributes = '') => `<form ${attributes}>${NAMES.map(row).join('')}<button>Send</button></form>`;
const FORM = form((name) => `<div><label>${name} <input name="${name}" type="${typeOf(name)}" required></label></div>`);
const scripts = (...files) => files.map((file) => `<script src="/bench/node_modules/${file}"></script>`).join('');

const VUE_APP = `const { createApp, h } = Vue, { Form, Field, ErrorMessage } = VeeValidate;
  const row = (name) => h('div', [h('label', [name, h(Field, { name, rules: (value) => !!value || name + ' is required.' })]), h(ErrorMessage, { name })]);
  createApp(() => h(Form, { onSubmit() {} }, () => [...${JSON.stringify(NAMES)}.map(row), h('button', 'Send')])).mount('main');`;

/** Each as its own manual has it, with the text of its messages. */
const PAGES = {
  '`auto.js`': `<script type="module" src="/dist/browser/auto.js"></script><v-form auto-messages>${FORM}</v-form>`,
  'The global script': `<script src="/dist/v-form-elements.global.js"></script><v-form auto-messages>${FORM}</v-form>`,
  'just-validate': `${FORM}${scripts('just-validate/dist/just-validate.production.min.js')}<script>const check = new JustValidate('form');
    for (const input of document.querySelectorAll('input')) check.addField(input, [{ rule: 'required' }]);</script>`,
  'Parsley and jQuery': `${FORM.replace('<form', '<form data-parsley-validate')}${scripts('jquery/dist/jquery.min.js', 'parsleyjs/dist/parsley.min.js')}`,
  'vee-validate and Vue': `<main></main>${scripts('vue/dist/vue.runtime.global.prod.js', 'vee-validate/dist/vee-validate.iife.prod.js.mjs')}<script>${VUE_APP}</script>`,
};

async function visit(browser, address) {
  const page = await browser.newPage();
  let bytes = 0;
  page.on('request', (request) => {
    if (request.resourceType() === 'script')
      bytes += gzipSync(readFileSync(`.${new URL(request.url()).pathname}`), { level: 9 }).length;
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
const addresses = await Promise.all(wanted.map((name) => serve({ '/': HEAD + PAGES[name], '/blank': HEAD })));
const browser = await launchChromium();
const results = wanted.map(() => []);
for (let round = 0; round < ROUNDS; round++)
  for (const [at, address] of addresses.entries()) results[at].push(await visit(browser, address));
await browser.close();

printHead('Ten fields', 'Scripts, gzipped', 'Script time');
wanted.forEach((name, at) =>
  printRow(name, `${figure(medianOf(results[at], 'bytes'))} kB`, `${figure(medianOf(results[at], 'script'))} ms`),
);
