// Forms in the markup of Bootstrap, govuk-frontend, Django, Rails and Symfony, given only the two edits.
// SHOTS=folder keeps screenshots.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { codeBlocks, GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../test/support/site.js';
import { djangoForm, rails, symfony } from './backends/run.js';

const open = useBrowser();
const stylesheet = (path) => `<link rel="stylesheet" href="/${path}">`;
const BOOTSTRAP = stylesheet('node_modules/bootstrap/dist/css/bootstrap.css');
const GOVUK = 'integration/node_modules/govuk-frontend/dist/govuk';
const posted = (inner) => `<form action="/echo" method="post">${inner}<button>Send</button></form>`;

/** The package's own rendering, with `required` on its controls, as a service that wants them checked would have. */
function govuk(component, example) {
  const { fixtures } = JSON.parse(readFileSync(`${GOVUK}/components/${component}/fixtures.json`, 'utf8'));
  return fixtures
    .find(({ name }) => name === example)
    .html.replace(/<(input|select|textarea) /g, '$&required ')
    .replaceAll(' checked', '');
}

const ofDjango = ['Name', 'Email', 'Size', 'Town', 'Count', 'Note']
  .map((name) => `${name} is required.`)
  .concat('Tick “I accept the terms” to continue.');

const withParts = (...parts) =>
  ['Name', 'Size', ...parts].map((name) => `${name} is required.`).concat('Tick “I accept the terms” to continue.');
const ofRails = withParts('Due on (year)', 'Due on (month)', 'Due on (day)');

const FORMS = {
  bootstrap: {
    head: BOOTSTRAP,
    html: readFileSync('demo/bootstrap-form.html', 'utf8'),
    errorClass: 'invalid-feedback',
    says: [
      'First name is required.',
      'Last name is required.',
      'Username is required.',
      'Email is required.',
      '“How did you hear of us?” needs an answer.',
      'Tick “I accept the terms” to continue.',
    ],
  },
  govuk: {
    head: stylesheet(`${GOVUK}/govuk-frontend.min.css`),
    html: posted(
      govuk('input', 'with hint text') +
        govuk('input', 'with prefix and suffix') +
        govuk('date-input', 'default') +
        govuk('radios', 'inline') +
        govuk('checkboxes', 'default') +
        govuk('textarea', 'with hint'),
    ),
    errorClass: 'govuk-error-message',
    says: [
      'National insurance number is required.',
      'Cost per item, in pounds is required.',
      'Day is required.',
      'Month is required.',
      'Year is required.',
      '“Have you changed your name?” needs an answer.',
      '“What is your nationality?” needs an answer.',
      '“Can you provide more detail?” needs an answer.',
    ],
  },
  'django-p': { html: posted(djangoForm('as_p')), says: ofDjango },
  'django-table': { html: posted(`<table>${djangoForm('as_table')}</table>`), says: ofDjango },
  'django-ul': { html: posted(`<ul>${djangoForm('as_ul')}</ul>`), says: ofDjango },
  rails: { html: rails('new'), says: ofRails },
  'rails-refused': { html: rails('refused'), says: ofRails },
  'symfony-table': { html: symfony('form_table_layout'), says: withParts('Pickup (hour)', 'Pickup (minute)') },
  'symfony-horizontal': {
    head: BOOTSTRAP,
    html: symfony('bootstrap_5_horizontal_layout'),
    errorClass: 'invalid-feedback',
    says: withParts('Hour', 'Minute'),
  },
};

/** Where each control and label is across the page, and how large it is. */
const layoutOf = (page) =>
  page.locator('input:visible, select, textarea, label, .input-group-text, .govuk-input__suffix').evaluateAll((all) =>
    all.map((element) => {
      const { x, width, height } = element.getBoundingClientRect();
      return [
        element.outerHTML.slice(0, 7),
        // Such a label stretches to the height of its row.
        ...[x, width, element.matches('.col-form-label') ? 0 : height].map(Math.round),
        getComputedStyle(element).borderRadius,
      ];
    }),
  );

/** Each message, with whether it is just below the controls that it describes, and clear of every control and label. */
const messagesOf = (page) =>
  page.locator('v-field-messages').evaluateAll((all) =>
    all.map((messages) => {
      const range = document.createRange();
      range.selectNodeContents(messages.shadowRoot.firstChild);
      const box = range.getBoundingClientRect();
      const bottoms = [
        ...document.querySelectorAll(`:is(input, select, textarea)[aria-describedby~="${messages.id}"]`),
      ].map((control) => control.getBoundingClientRect().bottom);
      const covers = ({ top, bottom, left, right }) =>
        top < box.bottom - 1 && box.top < bottom - 1 && left < box.right && box.left < right;
      const isClear = ![...document.querySelectorAll('input, select, textarea, label, legend')].some((each) =>
        covers(each.getBoundingClientRect()),
      );
      const gap = box.top - Math.max(...bottoms);
      return [messages.shadowRoot.textContent, box.height > 0 && gap > -2 && gap < 90 && isClear];
    }),
  );

async function fillAndPost(page) {
  for (const control of await page.locator('input:visible, select, textarea').all()) {
    const type = await control.evaluate(({ type }) => type);
    if (/checkbox|radio/.test(type)) await control.check();
    else if (type === 'select-one') await control.selectOption({ index: 1 });
    else await control.fill({ email: 'ann@example.com', number: '2' }[type] ?? 'ann');
  }
  await Promise.all([page.waitForURL('**/echo'), page.getByRole('button').click()]);
  return page.locator('body').textContent();
}

for (const [title, { head = '', html, errorClass, says }] of Object.entries(FORMS)) {
  test(`${title} shows each message in its place, keeps its layout, and posts the same body`, async () => {
    const edited = `<v-form auto-messages ${errorClass ? `message-class="${errorClass}"` : ''}>${html}</v-form>`;
    const page = (body, script = '') =>
      htmlPage(`<div style="margin: 24px; width: 700px">${body}</div>`, head + script);
    const address = await serve({
      '/before': page(html),
      '/after': page(edited, GLOBAL_SCRIPT),
      '/echo': (body) => body.replaceAll('&', '&amp;'),
    });
    const [before, after] = await Promise.all([open(`${address}/before`), open(`${address}/after`)]);
    const untouched = await before.evaluate(() => [...new FormData(document.forms[0])]);
    await after.getByRole('button').click();
    await after.locator('v-field-messages').first().waitFor();
    if (process.env.SHOTS) await after.screenshot({ path: `${process.env.SHOTS}/${title}.png`, fullPage: true });

    assert.deepEqual(
      await messagesOf(after),
      says.map((text) => [text, true]),
    );
    assert.deepEqual(await layoutOf(after), await layoutOf(before));
    const server = formFromHtml(edited);
    assert.deepEqual(Object.values((await server.validate(new URLSearchParams(untouched))).errors), says);
    // Also with every field left out.
    const hidden = await before
      .locator('[type=hidden]')
      .evaluateAll((all) => all.map(({ name, value }) => [name, value]));
    assert.deepEqual(Object.values((await server.validate(Object.fromEntries(hidden))).errors), says);
    const body = await fillAndPost(after);
    assert.equal(body, await fillAndPost(before));
    assert.deepEqual((await server.validate(new URLSearchParams(body))).errors, {});
  });
}

test("the manual's wrappers keep Bootstrap's columns and input groups", async () => {
  const html = (await codeBlocks('docs/reference/markup.md', 'html')).find((code) => code.includes('input-group'));
  const plain = html.replaceAll('v-validate', 'div').replaceAll('v-field-messages', 'div');
  const address = await serve({
    '/before': htmlPage(posted(plain), BOOTSTRAP),
    '/after': htmlPage(`<v-form message-class="invalid-feedback">${posted(html)}</v-form>`, BOOTSTRAP + GLOBAL_SCRIPT),
  });
  const [before, after] = await Promise.all([open(`${address}/before`), open(`${address}/after`)]);
  await after.getByRole('button').click();
  assert.deepEqual(
    [await messagesOf(after), await layoutOf(after)],
    [[['Price is required.', true]], await layoutOf(before)],
  );
});
