// The guide's editor, the demo's, and one with no framework save themselves to a server that sorts, trims, reformats, refuses,
// fails, redirects and answers out of order. Meanwhile the user types, moves rows, changes tabs and records, reloads and goes Back.
// MODEL_SEED and MODEL_STEPS make other or more runs, and MODEL_TRACE prints each step.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemo } from '../../../demo/server.js';
import { randomTools } from '../../support/arrival-forms.js';
import { seeded } from '../../support/hostile-bodies.js';
import { isRefused, markOf, RecordServer, refusalOf } from '../../support/record-server.js';
import { runLength } from '../../support/runs.js';
import { codeBlocks, htmlPage, serve, useBrowser, writeFolder } from '../../support/site.js';
import { APP_SCRIPT, bundle } from '../../support/vite.js';

const open = useBrowser();
const STEPS = 40;
const RUNS = Math.ceil(runLength(120, 600) / STEPS);
const FIRST_SEED = Number(process.env.MODEL_SEED ?? 1);
const IDS = [41, 42];

const demo = await startDemo();
after(() => demo.server.close().closeAllConnections());

const MAIN = `import { VueQueryPlugin } from '@tanstack/vue-query';
  import { createApp, h } from 'vue';
  import { createRouter, createWebHashHistory, RouterView } from 'vue-router';
  import component from './Editor.vue';
  const router = createRouter({ history: createWebHashHistory(), routes: [{ path: '/:id', component, props: true }] });
  createApp({ render: () => h(RouterView) }).use(router).use(VueQueryPlugin).mount('#app');`;
const [guideEditor] = await codeBlocks('docs/guide/records.md', 'vue');
const guideFiles = Object.entries({ 'main.js': MAIN, 'Editor.vue': guideEditor });
const guideFolder = await bundle(`${writeFolder('tmp/random-saves', guideFiles)}/main.js`);

/** Its controls are its data, and it gives each answer to `initialValues`. */
const PLAIN = `<v-form autosave auto-messages hidden><v-draft name="none"></v-draft>
  <button type="button" onclick="show(this)">Details</button><button type="button" onclick="show(this)">Lines</button>
  <div id="Details"><label>Note <input name="note"></label></div>
  <v-rows id="Lines" name="lines" hidden><template><p><label>Item <input name="lines[0].item" required></label>
    <label>Price <input name="lines[0].price"></label><button data-vf-up>Move up</button><button data-vf-remove>Remove</button></p></template>
    <button data-vf-add>Add a line</button></v-rows><button>Save</button></v-form>
  <script type="module">
    const form = document.querySelector('v-form');
    let saves = 0;
    window.show = ({ textContent }) => { for (const tab of [Details, Lines]) tab.hidden = tab.id !== textContent; };
    async function load() {
      const record = await (await fetch('/records/' + location.hash.slice(1))).json();
      [form.firstChild.name, form.initialValues, form.hidden] = ['record-' + record.id, record, false];
    }
    async function save(values) {
      const count = ++saves;
      const response = await fetch('/records/' + values.id, { method: 'PUT', body: JSON.stringify(values), keepalive: true });
      if (!response.ok || response.redirected) return response;
      const saved = await response.json();
      if (count === saves && saved.id === form.value.id) form.initialValues = saved;
    }
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(save(detail.values)));
    addEventListener('hashchange', load);
    load();
  </script>`;

const fromDemo = (routes) =>
  new Proxy(routes, { get: (own, path) => own[path] ?? (async () => (await fetch(demo.address + path)).text()) });

/** Each gives the address of a record, but for its id. */
const EDITORS = {
  guide: async (server) =>
    `${await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT), ...server.routes('/api/orders/') }, guideFolder)}/#/`,
  demo: async (server) => `${await serve(fromDemo(server.routes('/invoices/')))}/record.html#`,
  plain: async (server) =>
    `${await serve({ '/': htmlPage(PLAIN, '<script type="module" src="/dist/browser/auto.js"></script>'), ...server.routes('/records/') })}/#`,
};

/** Runs in the page: counts the requests that have yet to be answered and read. */
function countRequests() {
  const { fetch } = window;
  window.requests = { loads: 0, saves: 0, visit: String(Math.random()) };
  window.fetch = (address, options) => {
    const kind = options?.method ? 'saves' : 'loads';
    window.requests[kind]++;
    const response = fetch(address, { ...options, headers: { 'x-visit': window.requests.visit } });
    const read = response.then((each) => each.clone().text()).catch(() => undefined);
    read.then(() => setTimeout(() => window.requests[kind]--, 5));
    return response;
  };
}

/** A record as the user means it: each text by its place, with no regard to what the server may respell. */
function cellsOf({ note, lines }) {
  const ofRows = lines.flatMap(({ item, price }) => [
    [`${markOf(item)}item`, item],
    [`${markOf(item)}price`, price],
  ]);
  return Object.fromEntries([['note', note], ...ofRows]);
}
const gist = (place, text) => (/price/.test(place) ? Number(text) : text.trim().toLowerCase());
const gists = (cells) => Object.fromEntries(Object.entries(cells).map(([place, text]) => [place, gist(place, text)]));

class User {
  id = IDS[0];
  /** The ids that Back leads to. */
  history = [];
  /** The place that the caret is in, and exactly what the control there has to show. */
  caret;
  log = [];

  constructor(page, address, server, tools) {
    Object.assign(this, { page, address, server, ...tools });
    this.meant = Object.fromEntries(IDS.map((id) => [id, cellsOf(server.records[id])]));
  }

  get cells() {
    return this.meant[this.id];
  }

  get marks() {
    return Object.keys(this.cells).flatMap((place) => (/item/.test(place) ? markOf(place) : []));
  }

  /** Waits until the page has the record, and nothing is under way but the saves that the server holds. */
  async rest() {
    for (let tries = 0; ; tries++) {
      const seen = await this.page.evaluate(async () => {
        const form = document.querySelector('v-form');
        await form?.settled;
        return { ...window.requests, id: form?.value?.id };
      });
      // A page that was reloaded may have sent a save as it went.
      const { waiting } = this.server;
      for (const each of waiting.filter(({ visit }) => visit !== seen.visit))
        waiting.splice(waiting.indexOf(each), 1)[0].release();
      const held = waiting.length;
      if (seen.id === this.id && !seen.loads && seen.saves === held && tries) return;
      assert.ok(tries < 600, `The page does not come to rest: ${JSON.stringify([seen, this.page.problems])}`);
      await sleep(5);
    }
  }

  read() {
    return this.page.locator('v-form').evaluate((form) => {
      const inputs = [...form.querySelectorAll('input[name*=line],input[name=note]')];
      const shown = inputs.map((input) => [input.name, input.value, input === document.activeElement]);
      return JSON.parse(JSON.stringify({ values: form.value, errors: form.errors, shown }));
    });
  }

  async check() {
    const { values, errors, shown } = await this.read();
    const placeOf = (name, [, at, key] = /(\d+)\W+(\w+)/.exec(name) ?? []) =>
      key ? markOf(values.lines[at].item) + key : name;
    assert.deepEqual(values.lines.map(({ item }) => markOf(item)).sort(), this.marks.sort(), 'each row once');
    assert.deepEqual(gists(cellsOf(values)), gists(this.cells), 'the values');
    for (const [name, text] of shown)
      assert.equal(gist(name, text), gist(name, this.cells[placeOf(name)]), `the text of ${name}`);
    const [name, text] = shown.find(([, , hasFocus]) => hasFocus) ?? [];
    if (this.caret) assert.deepEqual([name && placeOf(name), text], [this.caret, this.cells[this.caret]], 'the caret');
    for (const [key, message] of Object.entries(errors).filter(([each]) => each))
      assert.equal(message, refusalOf(this.cells[placeOf(key)]), `the error of ${key}`);
    assert.deepEqual(this.server.faults, []);
    return errors;
  }

  press(name, at = 0) {
    this.caret = undefined;
    return this.page.getByRole('button', { name }).nth(at).click();
  }

  async indexOf(mark) {
    await this.press(/^Lines/);
    await this.rest();
    return (await this.read()).values.lines.findIndex(({ item }) => markOf(item) === mark);
  }

  async enter(place) {
    const at = place === 'note' ? (await this.press(/^Details/), 0) : await this.indexOf(markOf(place));
    const input = this.page.locator(`input[name$=${place.split('-').at(-1)}]`).nth(at);
    await input.press('End');
    [this.caret, this.cells[place]] = [place, await input.inputValue()];
  }

  async type(text) {
    await this.page.keyboard.type(text);
    this.cells[this.caret] += text;
  }

  async retype(text) {
    await this.page.keyboard.press('Control+a');
    await this.page.keyboard.insertText((this.cells[this.caret] = text));
  }

  async openRecord(id) {
    this.history.push(this.id);
    [this.id, this.caret] = [id, undefined];
    for (const each of this.server.waiting) each.isLeft = true;
    await this.page.goto(this.address + id);
  }
}

const ACTIONS = {
  async type(user) {
    if (!user.caret || user.chance(0.3)) await user.enter(user.pick(Object.keys(user.cells)));
    if (/price/.test(user.caret)) await user.retype(user.pick(['1', '3', '5', '2.5']));
    else if (isRefused(user.cells[user.caret]) && user.chance(0.6)) await ACTIONS.mend(user);
    else await user.type(user.pick(['a', 'b ', ' ', 'Cd', 'e', /item/.test(user.caret) ? 'x' : 'f']));
  },
  mend: (user) => user.retype(user.cells[user.caret].replace(/x/gi, 'y')),
  async add(user) {
    const mark = user.server.newMark();
    await user.press(/^Lines/);
    await user.press('Add a line');
    await user.rest();
    await user.page.locator('input[name$=item]').last().focus();
    await user.page.keyboard.insertText(mark);
    await user.page.keyboard.press('Tab');
    [user.cells[`${mark}item`], user.caret] = [mark, `${mark}price`];
    await user.retype(user.pick(['1', '3', '5']));
  },
  async remove(user, mark = user.pick(user.marks)) {
    if (user.marks.length < 2) return;
    await user.press(/^Remove/, await user.indexOf(mark));
    for (const key of ['item', 'price']) delete user.cells[mark + key];
  },
  async move(user) {
    const at = await user.indexOf(user.pick(user.marks));
    if (at) await user.press(/^Move/, at);
  },
  tab: (user) => user.press(user.pick([/^Details/, /^Lines/])),
  pause: ({ page }) => page.clock.fastForward(2100),
  save: (user) => user.press(/^Save$/),
  async answer(user) {
    const { waiting } = user.server;
    if (!waiting.length) return ACTIONS.pause(user);
    const [{ release, outcome, body, isLeft }] = waiting.splice(waiting.indexOf(user.pick(waiting)), 1);
    user.log.push(`${outcome}${isLeft ? ', left' : ''}`);
    release();
    await user.rest();
    const texts = Object.values(user.cells).map((text) => refusalOf(text));
    // A press of Save that has waited for this answer sends the form again, which clears its errors.
    const isSentAgain = waiting.some((each) => !each.isLeft);
    const due = isLeft || isSentAgain || outcome !== 'refused' ? [] : Object.values(body.errors).flat();
    const shown = Object.values(await user.check());
    for (const message of due) assert.equal(shown.includes(message), texts.includes(message), message);
  },
  record: (user) => user.openRecord(IDS.find((id) => id !== user.id)),
  async back(user) {
    if (!user.history.length) return;
    [user.id, user.caret] = [user.history.pop(), undefined];
    for (const each of user.server.waiting) each.isLeft = true;
    await user.page.goBack();
  },
  async reload(user) {
    user.caret = undefined;
    await user.page.reload();
  },
};
const WEIGHTS = { type: 8, pause: 5, answer: 6, add: 2, move: 2, mend: 0 };
const CHOICES = Object.keys(ACTIONS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));

/** The user mends what is refused, and the server is well again. */
async function finish(user) {
  const { server } = user;
  server.luck = () => 'stored';
  await user.rest();
  for (const id of IDS) {
    if (id !== user.id) await user.openRecord(id);
    await user.rest();
    for (const place of Object.keys(user.cells).filter((each) => /item/.test(each) && isRefused(user.cells[each]))) {
      await user.enter(place);
      await ACTIONS.mend(user);
    }
    await user.enter('note');
    await user.type('z');
    for (let round = 0; round < 3 || server.waiting.length; round++) {
      await ACTIONS.answer(user);
      await user.rest();
      await ACTIONS.pause(user);
      await user.rest();
    }
    assert.deepEqual(gists(cellsOf(server.records[id])), gists(user.cells), 'what the server has');
    assert.deepEqual(await user.check(), {});
    assert.equal(await user.page.locator('v-form').evaluate((form) => form.state.$modified), false);
  }
}

async function play(editor, seed, context) {
  const [server, tools] = [new RecordServer(IDS), randomTools(seeded(seed))];
  const fortune = randomTools(seeded(seed + 1e6));
  // A PATCH cannot take back what it does not know to be stored.
  const mishaps = ['down', 'signed out', editor === 'demo' ? 'down' : 'lost'];
  server.luck = () => (fortune.chance(0.25) ? fortune.pick(mishaps) : 'stored');
  const [address, page] = [await EDITORS[editor](server), await open('about:blank')];
  await page.clock.install();
  await page.addInitScript(countRequests);
  await page.goto(address + IDS[0]);
  const user = new User(page, address, server, tools);
  try {
    for (let step = 0; step < STEPS; step++) {
      await user.rest();
      await user.check();
      const action = tools.pick(CHOICES);
      user.log.push(action);
      await ACTIONS[action](user);
      if (process.env.MODEL_TRACE) console.log(action, JSON.stringify([await user.read(), server.waiting]));
    }
    await finish(user);
  } catch (error) {
    context.diagnostic(`${user.log.join(' > ')}\n${await page.locator('body').innerText()}`);
    throw error;
  } finally {
    for (const { release } of server.waiting) release();
    await page.close();
  }
  assert.deepEqual(
    page.problems.filter((text) => !/Lit is in dev mode|Failed to load/.test(text)),
    [],
  );
}

const names = Object.keys(EDITORS);
for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
  const editor = names[seed % names.length];
  test(
    `nothing typed is lost, no row is doubled and each error is on its value: ${editor}, seed ${seed}`,
    { timeout: 120_000 },
    (context) => play(editor, seed, context),
  );
}
