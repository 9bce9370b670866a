// Edits, row operations, refetches, slow saves, reloads and a second tab, in any order. MODEL_STEPS and MODEL_SEED make it a longer or another run.
// Each text is written once, so the oracle need only know where each belongs, and which of them a tab must still show.
/* global MODEL_STEPS, MODEL_SEED */
import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/rows';
import { isCustomElement, useFieldArray, useForm } from 'v-form-elements/vue';
import fc from 'fast-check';
import { createApp, shallowRef } from 'vue';
import { expect, getStage, mountForm, takeErrors, tick } from '../../support/page.js';

const STEPS_A_RUN = 40;
const DRAFT = 'storage="local"';

/** Each mounts an editor of `record` in `box`. A row is known by its `tag`, which nobody edits. */
const HOSTS = {
  plain(box, record) {
    box.innerHTML = `<v-form><form><v-draft name="${record.id}" ${DRAFT}></v-draft><input name="user[a]"><input name="user[b]">
      <v-rows name="rows"><template><p><input name="rows[0].tag"><input name="rows[0].x"><input name="rows[0].y"></p></template></v-rows></form></v-form>`;
    const [form, rows] = [box.firstChild, box.querySelector('v-rows')];
    const load = (next) => ((box.querySelector('v-draft').name = String(next.id)), (form.initialValues = next));
    load(record);
    return {
      load,
      add: (row) => rows.add(row),
      remove: (at) => rows.remove(at),
      move: (a, b) => rows.move(a, b),
      end() {},
    };
  },
  Vue(box, record) {
    const data = shallowRef(record);
    let list;
    const app = createApp({
      template: `<v-form ref="form"><form><v-draft :name="String(data.id)" ${DRAFT} /><input name="user[a]"><input name="user[b]">
        <p v-for="row in rows" :key="row.key"><input v-for="key in ['tag', 'x', 'y']" :name="row.name + '.' + key"></p></form></v-form>`,
      setup() {
        const used = useForm({ initialValues: data });
        list = useFieldArray('rows', used);
        return { form: used.form, rows: list.rows, data };
      },
    });
    app.config.compilerOptions.isCustomElement = isCustomElement;
    app.mount(box);
    return { ...list, load: (next) => (data.value = next), add: list.push, end: () => app.unmount() };
  },
};

/** Each text of a record, with the place that it is in. */
const cellsOf = ({ id, user, rows }) => [
  ...['a', 'b'].map((key) => [`${id} user ${key}`, user[key]]),
  ...rows.flatMap((row) => ['tag', 'x', 'y'].map((key) => [`${id} ${row.tag} ${key}`, row[key]])),
];

class World {
  count = 0;
  placeOf = new Map();
  server = {};
  text(place) {
    this.placeOf.set(`t${++this.count}`, place);
    return `t${this.count}`;
  }
  newRow(id) {
    const tag = `r${++this.count}`;
    this.placeOf.set(tag, `${id} ${tag} tag`);
    return { tag, x: this.text(`${id} ${tag} x`), y: this.text(`${id} ${tag} y`) };
  }
  constructor() {
    for (const id of [1, 2]) {
      const user = { a: this.text(`${id} user a`), b: this.text(`${id} user b`) };
      this.store({ id, version: 0, user, rows: [this.newRow(id), this.newRow(id)] });
    }
  }
  store(record) {
    const rows = record.rows.map((row) => ({ ...row, id: row.id ?? ++this.count }));
    this.server[record.id] = structuredClone({ ...record, rows, version: this.count++ });
  }
  fetch = (id) => structuredClone(this.server[id]);
}

class Tab {
  id = 1;
  /** By place: the text that the user has written there and not saved, and the saved one that it was written over. */
  edits = new Map();
  removed = new Set();
  mayReturn = new Set();
  session = [];
  constructor(world, host, isAlone) {
    Object.assign(this, { world, host, isAlone, box: getStage().appendChild(document.createElement('div')) });
  }
  get form() {
    return this.box.querySelector('v-form');
  }
  /** Both tabs are in one page, so each is given its own `sessionStorage` while it acts. */
  async act(work) {
    sessionStorage.clear();
    for (const entry of this.session) sessionStorage.setItem(...entry);
    await work();
    for (let turn = 0; turn < 2; turn++) await this.form.settled;
    this.session = Object.entries(sessionStorage);
  }
  open() {
    this.editor?.end();
    this.save = undefined;
    this.editor = HOSTS[this.host](this.box, (this.fetched = this.world.fetch(this.id)));
    this.form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(new Promise((resolve, reject) => (this.save = { values: detail.values, resolve, reject }))),
    );
  }
  load(record) {
    // A row that both have dropped may come back with a save that was under way. Whichever tells of that first decides.
    for (const { tag } of record.id === this.fetched.id ? this.fetched.rows : [])
      if (!record.rows.some((row) => row.tag === tag) && this.removed.has(tag)) this.mayReturn.add(tag);
    this.editor.load((this.fetched = record));
  }
  note(place, text) {
    this.edits.set(place, { text, over: new Map(cellsOf(this.fetched)).get(place) });
  }
  /** A draft's change gives way to another saved value, and to a later one of the other tab. */
  afterOpening(other) {
    const [saved, shown] = [new Map(cellsOf(this.fetched)), new Map(cellsOf(this.form.value))];
    for (const [place, { text, over }] of this.edits) {
      const mayGiveWay = saved.get(place) !== over || other?.hasActed;
      if (place.startsWith(this.id) && mayGiveWay && shown.get(place) !== text) this.edits.delete(place);
    }
    if (other?.hasActed) this.removed.clear();
  }
  check() {
    const { value } = this.form;
    const [cells, saved] = [cellsOf(value), new Map(cellsOf(this.fetched))];
    const tags = value.rows.map(({ tag }) => tag);
    // The other tab may have got an edit from the draft, and saved it.
    for (const [place, text] of saved) if (this.edits.get(place)?.text === text) this.edits.delete(place);
    expect([value.id, value.version], 'the record').to.deep.equal([this.id, this.fetched.version]);
    expect([...this.box.querySelectorAll('input')].map((input) => input.value)).to.deep.equal(
      cells.map(([, text]) => text),
    );
    for (const [place, text] of cells) expect(this.world.placeOf.get(text), `the place of ${text}`).to.equal(place);
    for (const [place, { text }] of this.edits)
      if (place.startsWith(this.id))
        expect(
          cells.map(([, each]) => each),
          `the edit of ${place}`,
        ).to.include(text);
    if (!this.isAlone) return;
    expect(tags, 'each row once').to.deep.equal([...new Set(tags)]);
    for (const { tag } of this.fetched.rows.filter((row) => !this.mayReturn.has(row.tag)))
      expect(tags.includes(tag), `the row ${tag}`).to.equal(!this.removed.has(tag));
    for (const [place, text] of cells)
      if (!this.edits.has(place) && saved.has(place))
        expect(text, `the saved text of ${place}`).to.equal(saved.get(place));
  }
}

const ACTIONS = {
  edit(tab, at) {
    const editable = cellsOf(tab.form.value).flatMap(([place], index) =>
      place.endsWith('tag') ? [] : [[place, index]],
    );
    const [place, index] = editable[at % editable.length];
    const input = tab.box.querySelectorAll('input')[index];
    Reflect.set(HTMLInputElement.prototype, 'value', tab.world.text(place), input);
    tab.note(place, input.value);
    input.dispatchEvent(new Event('input', { bubbles: true }));
  },
  add(tab) {
    const row = tab.world.newRow(tab.id);
    for (const key in row) tab.note(`${tab.id} ${row.tag} ${key}`, row[key]);
    tab.box.click();
    tab.editor.add(row);
  },
  remove(tab, at, { rows } = tab.form.value) {
    if (!rows.length) return;
    const { tag } = rows[at % rows.length];
    for (const key of ['tag', 'x', 'y']) tab.edits.delete(`${tab.id} ${tag} ${key}`);
    tab.removed.add(tag);
    tab.box.click();
    tab.editor.remove(at % rows.length);
  },
  move(tab, at, { rows } = tab.form.value) {
    tab.box.click();
    if (rows.length) tab.editor.move(at % rows.length, 0);
  },
  /** Somebody else. Not while an answer is on its way, which would be out of date when it came. */
  change({ world, id, save }, at) {
    if (save?.answer) return;
    const record = world.fetch(id);
    const row = record.rows[at % (record.rows.length || 1)];
    [
      () => (record.user.a = world.text(`${id} user a`)),
      () => row && (row.x = world.text(`${id} ${row.tag} x`)),
      () => record.rows.splice(at % 3, 0, world.newRow(id)),
      () => record.rows.splice(at % 3, 1),
      () => record.rows.reverse(),
    ][at % 5]();
    world.store(record);
  },
  refetch(tab) {
    tab.load(tab.world.fetch(tab.id));
    if (tab.save?.answer?.id === tab.id) settle(tab);
  },
  /** Sends, has the server store it or fail, and takes the answer: one of these at a time. */
  async save(tab, at) {
    const { save, world, form } = tab;
    if (!save) return form.requestSubmit();
    if (!save.answer && at % 4) {
      world.store(save.values);
      return (save.answer = world.fetch(save.values.id));
    }
    if (save.answer) settle(tab);
    tab.save = undefined;
    if (!save.answer) save.reject(new Error('Down'));
    else {
      form.markSaved();
      if (tab.id === save.answer.id) tab.load(save.answer);
      save.resolve();
    }
    while (form.state.$submitting) await null;
  },
  reload: (tab) => tab.save?.answer || (tab.open(), 'opened'),
  navigate: (tab) => (tab.save ? undefined : (tab.load(tab.world.fetch((tab.id = 3 - tab.id))), 'opened')),
};

/** What was sent is saved, and so is no longer an edit. What was typed over it since is over that. */
function settle({ save, edits }) {
  for (const [place, text] of cellsOf(save.values))
    if (edits.get(place)?.text === text) edits.delete(place);
    else if (edits.has(place)) edits.get(place).over = text;
}

const WEIGHTS = { edit: 5, save: 5, change: 3, refetch: 3 };
const step = fc.tuple(
  fc.oneof(...Object.keys(ACTIONS).map((name) => ({ arbitrary: fc.constant(name), weight: WEIGHTS[name] ?? 1 }))),
  fc.nat(59),
  fc.boolean(),
);

let stepsTaken = 0;

async function run(host, hasTwo, steps) {
  localStorage.clear();
  const world = new World();
  const tabs = Array.from({ length: hasTwo ? 2 : 1 }, () => new Tab(world, host, !hasTwo));
  try {
    for (const tab of tabs) await tab.act(() => tab.open());
    for (const [action, at, isSecond] of steps) {
      const [tab, other] = isSecond ? tabs.toReversed() : tabs;
      let outcome;
      await tab.act(async () => (outcome = await ACTIONS[action](tab, at)));
      tab.hasActed ||= /edit|add|remove|move|save/.test(action);
      if (outcome === 'opened') tab.afterOpening(other);
      tab.check();
      stepsTaken++;
    }
  } finally {
    for (const { editor, box } of tabs) (editor.end(), box.remove());
    await tick();
  }
}

it(`no edit is lost, and none lands on another row or record, over ${MODEL_STEPS} steps`, async function () {
  this.timeout(0);
  await mountForm('<v-draft name="parts"></v-draft><v-rows name="a"><template><input name="a[]"></template></v-rows>');
  const steps = fc.array(step, { minLength: 1, maxLength: STEPS_A_RUN * 2, size: 'max' });
  const details = await fc.check(fc.asyncProperty(fc.constantFrom(...Object.keys(HOSTS)), fc.boolean(), steps, run), {
    seed: MODEL_SEED,
    // Shrinking a long run takes minutes.
    endOnFailure: MODEL_STEPS > 1000,
    numRuns: Math.ceil((MODEL_STEPS * 1.3) / STEPS_A_RUN),
  });
  const errors = takeErrors().filter((text) => !/waitUntil\(\) was rejected|another tab|no place for all/.test(text));
  expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
  expect([errors, stepsTaken >= MODEL_STEPS]).to.deep.equal([[], true]);
});
