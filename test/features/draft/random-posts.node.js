// A plain post with a draft, to a server that checks it with `formFromHtml` and writes it back with `renderForm`. It saves,
// refuses, fails or sends the user to sign in. Meanwhile the user types, adds, moves and removes rows, reloads, leaves and goes Back.
// MODEL_SEED and MODEL_STEPS make other or more runs.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { chromium } from 'playwright';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { randomTools } from '../../support/arrival-forms.js';
import { chromiumOptions } from '../../support/browsers.js';
import { seeded } from '../../support/hostile-bodies.js';
import { isRefused, markOf, refusalOf } from '../../support/record-server.js';
import { runLength } from '../../support/runs.js';
import { htmlPage, serve } from '../../support/site.js';

const STEPS = 25;
const RUNS = Math.ceil(runLength(100, 500) / STEPS);
const FIRST_SEED = Number(process.env.MODEL_SEED ?? 1);

const SCRIPT = `<script type="module" src="/dist/browser/auto.js"></script>
  <script>addEventListener('pageshow', ({ persisted }) => (window.shown = { persisted }))</script>`;
const FORM = htmlPage(
  `<v-form auto-messages><form method="post" action="/post"><v-draft name="order">Restored</v-draft>
    <label>Note <input name="note"></label>
    <v-rows name="lines"><template><p><input type="hidden" name="lines[0][id]"><label>Item <input name="lines[0][item]" required></label>
      <button type="button" data-vf-up>Up</button><button type="button" data-vf-remove>Remove</button></p></template>
      <button type="button" data-vf-add>Add</button></v-rows>
    <button>Send</button></form></v-form><a href="/other">Away</a>`,
  SCRIPT,
);
const rules = { 'lines[].item': { stocked: (item) => !isRefused(item) || refusalOf(item) } };

const browsers = {};
before(async () => {
  browsers.off = await chromium.launch(chromiumOptions());
  browsers.on = await chromium.launch({ ...chromiumOptions(), ignoreDefaultArgs: ['--disable-back-forward-cache'] });
});
after(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

class Server {
  record = { note: 'Note', lines: [1, 2].map((id) => ({ id, item: `R${id}-` })) };
  marks = new Map([1, 2].map((id) => [id, `r${id}-`]));
  faults = [];
  /** What the next post that is not refused comes to: `saved`, `down` or `signed out`. */
  luck = 'saved';

  get page() {
    return renderForm(FORM, { values: this.record });
  }

  async post(body, response) {
    const result = await formFromHtml(this.page, { rules }).validate(new URLSearchParams(body));
    const lines = result.values.lines.map(({ id, item }) => ({ id: Number(id) || undefined, item }));
    for (const { id, item } of lines)
      if (id && this.marks.get(id) !== markOf(item)) this.faults.push(`${item} has the id of ${this.marks.get(id)}`);
    this.outcome = result.valid ? this.luck : 'refused';
    if (!result.valid) return ((response.statusCode = 422), renderForm(this.page, result));
    if (this.luck === 'down') return ((response.statusCode = 500), htmlPage('Down', SCRIPT));
    if (this.luck === 'saved') this.#store(result.values.note, lines);
    response.setHeader('location', this.luck === 'saved' ? '/' : '/other').statusCode = 303;
    return '';
  }

  #store(note, lines) {
    for (const line of lines) this.marks.set((line.id ??= this.marks.size + 1), markOf(line.item));
    const stored = lines.map(({ id, item }) => ({ id, item: item.trim().toUpperCase() }));
    this.record = { note: note.trim(), lines: stored.sort((a, b) => b.id - a.id) };
  }
}

const gist = (text) => text.trim().toLowerCase();

/** Playwright cannot follow a page out of the back/forward cache, so this speaks to the browser directly. */
class Tab {
  rows = 2;
  /** What the user means: the note, and then each row. */
  texts = ['note', 'r1-', 'r2-'];
  cacheHits = 0;
  log = [];

  constructor(devtools, address, server, tools) {
    Object.assign(this, { devtools, address, server, ...tools });
  }

  async run(work, ...args) {
    const expression = `(${work})(...${JSON.stringify(args)})`;
    const options = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
    const { result, exceptionDetails } = await this.devtools.send('Runtime.evaluate', options);
    assert.ok(!exceptionDetails, exceptionDetails?.exception?.description);
    return result.value;
  }

  /** Does what leads to another page, and waits for that. */
  async navigate(work) {
    await this.run(() => (window.shown = undefined));
    await work();
    for (let tries = 0; ; tries++) {
      const shown = await this.run(() => window.shown).catch(() => undefined);
      if (shown) return void (this.cacheHits += Number(shown.persisted));
      assert.ok(tries < 2000, 'The next page does not come.');
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  async click(selector, at = 0) {
    const point = await this.run(
      (query, index) => {
        const own = [...document.querySelectorAll(query)];
        const element = own[index] ?? document.querySelector('v-draft').shadowRoot.querySelector(query);
        element.scrollIntoView();
        const { x, y, width, height } = element.getBoundingClientRect();
        return { x: x + width - 4, y: y + height / 2 };
      },
      selector,
      at,
    );
    for (const type of ['mousePressed', 'mouseReleased'])
      await this.devtools.send('Input.dispatchMouseEvent', { type, ...point, button: 'left', clickCount: 1 });
  }

  read() {
    return this.run(async () => {
      const form = document.querySelector('v-form');
      await customElements.whenDefined('v-draft');
      await new Promise((resolve) => setTimeout(resolve, 20));
      await form.settled;
      const texts = [...form.querySelectorAll('input:not([type])')].map(({ value }) => value);
      const ids = [...form.querySelectorAll('[type=hidden]')].map(({ value }) => Number(value));
      return { texts, ids, errors: form.errors, isOffering: !!form.querySelector('v-draft:state(offering)') };
    });
  }

  async write(at, text) {
    await this.run((index) => document.querySelectorAll('input:not([type])')[index].select(), at);
    await this.run((index) => document.querySelectorAll('input:not([type])')[index].focus(), at);
    await this.devtools.send('Input.insertText', { text });
    this.texts[at] = gist(text);
  }

  async check() {
    const { texts, ids, errors } = await this.read();
    assert.deepEqual(texts.map(gist), this.texts);
    for (const [at, id] of ids.entries())
      if (id) assert.equal(this.server.marks.get(id), markOf(texts[at + 1]), 'the id');
    for (const [name, message] of Object.entries(errors))
      assert.equal(message, refusalOf(this.texts[1 + Number(/\d+/.exec(name))]), name);
    assert.deepEqual(this.server.faults, []);
    return Object.values(errors);
  }

  back() {
    return this.navigate(() => this.run(() => void setTimeout(() => history.back())));
  }

  /** A fresh visit. What was sent is only offered. */
  async visit() {
    await this.navigate(() => this.devtools.send('Page.navigate', { url: this.address }));
    if ((await this.read()).isOffering) await this.click('[part=restore]');
  }
}

const ACTIONS = {
  type(tab, at = tab.pick([...tab.texts.keys()])) {
    const text = tab.texts[at];
    const isMended = at && isRefused(text) && tab.chance(0.7);
    return tab.write(at, isMended ? text.replace(/x/g, 'y') : text + tab.pick(['a', 'B ', at ? 'x' : 'c']));
  },
  async add(tab) {
    await tab.click('[data-vf-add]');
    await tab.read();
    await tab.write(tab.texts.length, `r${++tab.rows}-`);
  },
  async remove(tab, at = tab.pick([...tab.texts.keys()])) {
    if (!at || tab.texts.length < 3) return;
    await tab.click('[data-vf-remove]', at - 1);
    tab.texts.splice(at, 1);
  },
  async move(tab, at = tab.pick([...tab.texts.keys()])) {
    if (at < 2) return;
    await tab.click('[data-vf-up]', at - 1);
    tab.texts.splice(at - 1, 2, tab.texts[at], tab.texts[at - 1]);
  },
  async send(tab) {
    const { server } = tab;
    server.luck = tab.pick(['saved', 'saved', 'down', 'signed out']);
    await tab.navigate(() => tab.click('form > button'));
    tab.log.push(server.outcome);
    if (server.outcome === 'refused')
      return assert.deepEqual(await tab.check(), tab.texts.slice(1).filter(isRefused).map(refusalOf));
    if (server.outcome !== 'saved') return tab.chance(0.5) ? tab.back() : tab.visit();
    const saved = [server.record.note, ...server.record.lines.map(({ item }) => item)].map(gist);
    assert.deepEqual(saved.toSorted(), tab.texts.toSorted(), 'what the server has');
    tab.texts = saved;
  },
  reload: (tab) => tab.navigate(() => tab.devtools.send('Page.reload')),
  async leave(tab) {
    await tab.navigate(() => tab.click('a'));
    await (tab.chance(0.6) ? tab.back() : tab.visit());
  },
};
const WEIGHTS = { type: 5, send: 3, reload: 2, leave: 2 };
const CHOICES = Object.keys(ACTIONS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));

async function play(cache, seed, context) {
  const [server, tools] = [new Server(), randomTools(seeded(seed))];
  const routes = { '/': () => server.page, '/other': htmlPage('Other', SCRIPT), '/post': server.post.bind(server) };
  const page = await browsers[cache].newPage();
  const tab = new Tab(await page.context().newCDPSession(page), await serve(routes), server, tools);
  try {
    await tab.visit();
    for (let step = 0; step < STEPS; step++) {
      const action = tools.pick(CHOICES);
      tab.log.push(action);
      await ACTIONS[action](tab);
      await tab.check();
    }
    await tab.visit();
    await tab.navigate(() => tab.click('a'));
    await tab.back();
    await tab.check();
    assert.equal(tab.cacheHits > 0, cache === 'on', 'whether a page came from the cache');
  } catch (error) {
    context.diagnostic(tab.log.join(' > '));
    throw error;
  } finally {
    await page.close();
  }
}

for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
  const cache = seed % 2 ? 'on' : 'off';
  test(
    `a post with a draft loses nothing, with the back/forward cache ${cache}, seed ${seed}`,
    { timeout: 120_000 },
    (context) => play(cache, seed, context),
  );
}
