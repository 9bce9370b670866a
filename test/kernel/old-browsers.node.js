// Today's Chromium, less what the oldest browsers in the README lack.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();

const FORM = `<v-form><form method="post" action="/post"><v-error-summary></v-error-summary><v-draft name="d">Restored</v-draft>
  <v-validate><label>Name <input name="name" required></label><v-field-messages></v-field-messages></v-validate>
  <v-validate name="stars" id="stars"><div tabindex="0">Stars</div></v-validate><button>Go</button></form></v-form>
  <script>stars.value = 4</script>`;

for (const [browser, lack] of Object.entries({
  'Chromium before 125, which refuses our custom states': () => {
    CustomStateSet.prototype.add = (name) => {
      throw new DOMException(`"${name}" must start with "--".`, 'SyntaxError');
    };
  },
  'Safari before 17.4 and Firefox before 126, which have no custom states': () => {
    delete ElementInternals.prototype.states;
    delete Element.prototype.checkVisibility;
    delete Element.prototype.ariaDescribedByElements;
  },
}))
  test(`in ${browser}, an invalid form shows its errors, and a valid one is posted whole`, async () => {
    const html = htmlPage(FORM, `<script>(${lack})()</script>${GLOBAL_SCRIPT}`);
    const page = await open(await serve({ '/': html, '/post': (body) => `<output>${body}</output>` }));
    await page.getByRole('button').click();
    await page.getByRole('link', { name: 'Name is required.' }).waitFor();
    assert.equal(
      await page
        .locator('v-field-messages')
        .first()
        .evaluate(({ childNodes }) => childNodes.length),
      0,
    );
    await page.locator('input.vf-invalid').fill('Ann');
    await page.getByRole('button').click();
    assert.deepEqual([await page.locator('output').textContent(), page.problems], ['name=Ann&stars=4', []]);
  });
