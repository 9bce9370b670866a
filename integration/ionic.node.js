// Ionic's checkboxes and toggles post an empty text while they are off.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { build } from 'esbuild';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../test/support/site.js';

const open = useBrowser();

let ionic;
before(async () => {
  const contents = `import { initialize } from '@ionic/core/components';
    import { defineCustomElement as defineCheckbox } from '@ionic/core/components/ion-checkbox.js';
    import { defineCustomElement as defineToggle } from '@ionic/core/components/ion-toggle.js';
    initialize(); defineCheckbox(); defineToggle();`;
  const stdin = { contents, resolveDir: 'integration' };
  ionic = (await build({ stdin, bundle: true, write: false, format: 'esm', logLevel: 'error' })).outputFiles[0].text;
});

for (const tag of ['ion-checkbox', 'ion-toggle'])
  test(`the server reads ${tag} as the page does, and gives it back as it was left`, async () => {
    const box = (name, attributes) => `<${tag} name="${name}" ${attributes}>${name}</${tag}>`;
    const boxes = box('on', '') + box('off', 'value="1" checked') + box('list', 'value="a"') + box('list', 'value="b"');
    const head = `${GLOBAL_SCRIPT}<script type="module" src="/ionic.js"></script>`;
    const html = htmlPage(`<v-form auto-messages><form>${boxes}</form></v-form>`, head);
    const routes = { '/': html, '/ionic.js': ionic };
    const page = await open(await serve(routes));
    const bodyIs = (body) =>
      page.waitForFunction((wanted) => String(new URLSearchParams(new FormData(document.forms[0]))) === wanted, body);
    const values = () => page.locator('v-form').evaluate((form) => form.value);

    await bodyIs('on=&off=1&list=&list=');
    for (const at of [0, 1, 3]) await page.locator(tag).nth(at).click();
    const body = 'on=on&off=&list=&list=b';
    await bodyIs(body);
    const result = await formFromHtml(html).validate(new URLSearchParams(body));
    const expected = { on: true, off: null, list: ['b'] };
    assert.deepEqual([result.errors, result.values, await values()], [{}, expected, expected]);

    routes['/'] = renderForm(html, result);
    await page.reload();
    await bodyIs(body);
    assert.deepEqual(await values(), expected);
  });

test('an empty text is no tick for a required one, and is refused for a native checkbox', async () => {
  const form = formFromHtml(
    '<form><ion-checkbox name="a" required></ion-checkbox><input type="checkbox" name="b"></form>',
  );
  const { messages } = await form.validate(new URLSearchParams('a=&b='));
  assert.deepEqual([Object.keys(messages.a), Object.keys(messages.b)], [['required'], ['unexpected']]);
});
