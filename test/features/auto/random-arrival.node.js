// When code arrives changes only when things show. Each run is played with the root import there first, and then under
// `/auto`, with the script and each part held back or failed once. MODEL_SEED and MODEL_STEPS make other or more runs.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'esbuild';
import { OWN_SCRIPT, randomForm, randomTools } from '../../support/arrival-forms.js';
import { seeded } from '../../support/hostile-bodies.js';
import { runLength } from '../../support/runs.js';
import { htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const STEPS = 10;
const RUNS = Math.ceil(runLength(80, 250) / STEPS);
const FIRST_SEED = Number(process.env.MODEL_SEED ?? 1);

const contents = ['', '/fields', '/rows', '/draft', '/steps'].map((entry) => `import 'v-form-elements${entry}';`);
const { outputFiles } = await build({
  stdin: { contents: `${contents.join('')} import 'v-form-elements/locales/de';`, resolveDir: '.' },
  bundle: true,
  format: 'esm',
  write: false,
});

const moduleTag = (address) => `<script type="module" src="${address}"></script>`;

/** One of the two visits. With `timing`, code is held back until that lets it go. */
class Visit {
  #held = [];
  #failed = new Set();
  #hasScript = false;
  #isOpen = true;

  async open({ html, script }, timing) {
    this.timing = timing;
    // A page whose script fails has a second address for it.
    const entry = timing ? ['?v=3', '?v=3&again'].map((query) => `/dist/browser/auto.js${query}`) : ['/root.js'];
    const head = `<script src="/own.js"></script>${[...entry, '/app.js'].map(moduleTag).join('')}`;
    const address = await serve({
      '/': htmlPage(html, head),
      '/away': 'Away',
      '/root.js': outputFiles[0].text,
      '/own.js': `${readFileSync('node_modules/vue/dist/vue.runtime.global.prod.js')};${OWN_SCRIPT}`,
      '/app.js': `const form = (globalThis.form = document.querySelector('v-form'));\n${script}`,
      '/refuse': (_, response) => ((response.statusCode = 422), '{ "errors": { "name": ["Refused."] } }'),
    });
    this.address = address;
    this.page = await open('about:blank');
    await this.page.route('**/dist/browser/*', (route) => this.#onRequest(route));
    await this.load(() => this.page.goto(address, { waitUntil: 'commit' }));
    return this;
  }

  async #onRequest(route) {
    const url = route.request().url();
    if (!this.#isOpen) await new Promise((release) => this.#held.push({ isScript: url.includes('?v='), release }));
    const fails = !url.includes('again') && !this.#failed.has(url) && this.#failed.size < 3 && this.timing.chance(0.15);
    if (fails) this.#failed.add(url);
    await (fails ? route.fulfill({ status: 503 }) : route.continue()).catch(() => undefined);
  }

  async load(navigate) {
    this.#isOpen = this.#hasScript = !this.timing;
    this.#failed.clear();
    await navigate();
    await this.page.locator('#more').waitFor({ state: 'attached' });
    if (!this.timing) await this.letAllCome();
  }

  get hasAll() {
    return this.#isOpen;
  }

  get hasScript() {
    return this.#hasScript;
  }

  #release(test) {
    const released = this.#held.filter(test);
    this.#held = this.#held.filter((each) => !released.includes(each));
    for (const { release } of released) release();
  }

  async letScriptCome() {
    while (!(await this.page.evaluate(() => !!globalThis.form))) this.#release(({ isScript }) => isScript);
    this.#hasScript = true;
    await this.page.waitForFunction(() => performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd);
    await this.pause();
  }

  /** Each part that has been asked for may come now. */
  async letSomeCome() {
    if (!this.timing) return;
    if (!this.#hasScript && this.timing.chance(0.25)) await this.letScriptCome();
    if (this.#hasScript) this.#release(() => this.timing.chance(0.12));
  }

  async letAllCome() {
    await this.letScriptCome();
    this.#isOpen = true;
    this.#release(() => true);
    await this.page.waitForLoadState();
    for (let round = 0; round < 2; round++) {
      await this.page.evaluate(async () => {
        do await globalThis.form.settled.then(() => new Promise((resolve) => setTimeout(resolve, 15)));
        while (globalThis.form.state.$submitting);
      });
    }
    // What is asked for from now on is late again.
    this.#isOpen = !this.timing;
  }

  /** A user and an app act in tasks of their own, with the page's timers between them. */
  pause() {
    return this.page.evaluate(() => new Promise((resolve) => setTimeout(() => setTimeout(resolve))));
  }

  async outcome() {
    await this.letAllCome();
    const seen = await this.page.evaluate(() => {
      const { value, errorBag, changedValues, form } = globalThis.form;
      const draft = { ...JSON.parse(sessionStorage.getItem('v-draft:d')), savedAt: undefined };
      const { posts } = sessionStorage;
      const step = form.querySelector('v-steps')?.step;
      return JSON.parse(
        JSON.stringify({ value, errorBag, changedValues, draft, step, posts, body: [...new FormData(form)] }),
      );
    });
    const problems = this.page.problems.filter((each) => !/status of (503|422)/.test(each));
    return { ...seen, problems: [...new Set(problems)].sort() };
  }
}

/** What the user can operate just now, each with a selector that finds it in the other visit too. */
function findTargets() {
  const all = [
    ...document.querySelectorAll('input:not([type=hidden],[type=date]),textarea,select,button:not(#picker)'),
  ];
  return all
    .filter((each) => each.checkVisibility() && !each.disabled && !each.ariaDisabled)
    .map((each) => {
      const inRow = each.closest('v-rows p')?.querySelector('input').name;
      const action = each.getAttributeNames().find((name) => /^data-vf-(up|remove)/.test(name));
      const own = each.id && !each.id.startsWith('vf-') ? `#${each.id}` : `input[name="${each.name}"]`;
      const { type, checked, value, dataset } = each;
      const options = each.options && [...each.options].map((option) => option.value);
      return { selector: action ? `[name="${inRow}"] ~ [${action}]` : own, type, checked, value, options, ...dataset };
    });
}

async function chooseStep(page, form, { pick, word, chance }) {
  if (chance(0.08)) return { go: pick(['reload', 'reload', 'back']) };
  if (chance(0.25)) return { call: form.call() };
  const { selector, type, checked, value, options, word: shape = '' } = pick(await page.evaluate(findTargets));
  if (type === 'button' || type === 'submit') return { selector, presses: true };
  if (type === 'checkbox' || type === 'radio') return checked && type === 'radio' ? {} : { selector, ticks: !checked };
  if (options) return { selector, chooses: pick(options.filter((each) => each !== value)) };
  return { selector, types: shape === 'digits' ? word().replaceAll('w', '1') : word() + shape, enters: chance(0.15) };
}

/** Whether the user could do the same in a page that lacks code, and mean the same by it. */
async function canTake({ page }, { selector, ticks, chooses }) {
  const target = page.locator(selector);
  if (!(await target.count()) || !(await target.isVisible()) || !(await target.isEnabled())) return false;
  if (ticks !== undefined) return (await target.isChecked()) !== ticks;
  return chooses === undefined || (await target.inputValue()) !== chooses;
}

async function take(visit, step, before) {
  const { page } = visit;
  const { go, call, selector, presses, ticks, chooses, types, enters } = step;
  // No code can store what is typed before the draft's own has come, nor act on a press before the script.
  const needsAll = go || before?.waitsForAnswer || (selector?.includes('lines') && before?.hasMovedRows);
  if (needsAll || (selector && !(await canTake(visit, step)))) await visit.letAllCome();
  else if ((call || presses || enters) && !visit.hasScript) await visit.letScriptCome();

  if (go === 'reload') await visit.load(() => page.reload({ waitUntil: 'commit' }));
  if (go === 'back') {
    await page.goto(`${visit.address}/away`);
    await visit.load(() => page.goBack({ waitUntil: 'commit' }));
    await visit.letScriptCome();
    await page.waitForTimeout(100);
    await visit.letAllCome();
  }
  if (call) await page.evaluate(`${call}; undefined`);
  if (selector) await page.locator(selector).focus();
  if (presses || ticks !== undefined) await page.keyboard.press('Space');
  if (chooses !== undefined) {
    const options = await page.locator(`${selector} option`).allTextContents();
    const distance =
      options.map((each) => each.trim()).indexOf(chooses) -
      (await page.locator(selector).evaluate((each) => each.selectedIndex));
    await page.keyboard.press(
      Math.abs(distance) > 1 ? (distance > 0 ? 'End' : 'Home') : distance > 0 ? 'ArrowDown' : 'ArrowUp',
    );
  }
  if (types) {
    await page.keyboard.press('Control+a');
    await page.keyboard.type(types);
  }
  if (enters && selector !== '#letter') await page.keyboard.press('Enter');
  await (visit.hasAll ? visit.letAllCome() : visit.pause());
}

/** What the steps so far mean for the next one. */
function after(before, { go, call = '', selector = '', presses, enters }) {
  return {
    // The user waits for what comes of a submit or of Next, as an edit would call that off.
    waitsForAnswer: enters || /#(send|next|back)/.test(selector),
    hasMovedRows:
      !go &&
      (before?.hasMovedRows ||
        (presses && /lines|#add/.test(selector)) ||
        /lines|v-rows|reset|\.value = \{/.test(call)),
  };
}

for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
  test(`run ${seed} ends the same, whenever its code arrives`, { timeout: 120_000 }, async (context) => {
    const tools = randomTools(seeded(seed));
    const form = randomForm(tools);
    const steps = [];
    const first = await new Visit().open(form);
    context.after(() => first.page.close());
    while (steps.length < STEPS) {
      steps.push(await chooseStep(first.page, form, tools));
      await take(first, steps.at(-1));
    }

    const late = await new Visit().open(form, randomTools(seeded(seed + 1e6)));
    context.after(() => late.page.close());
    late.page.setDefaultTimeout(5000);
    const story = `\n${form.html}\n${form.script}\n${steps.map((step) => JSON.stringify(step)).join('\n')}`;
    try {
      let before;
      for (const step of steps) {
        await late.letSomeCome();
        await take(late, step, before);
        before = after(before, step);
      }
      assert.deepEqual(await late.outcome(), await first.outcome());
    } catch (error) {
      context.diagnostic(story);
      throw error;
    }
  });
}
