// A host renders its rows before or after the form hears of them, at once or much later. MODEL_STEPS and MODEL_SEED make it a longer or another run.
/* global MODEL_STEPS, MODEL_SEED */
import 'v-form-elements';
import fc from 'fast-check';
import { createElement as h, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { nextTick, ref, toRaw } from 'vue';
import { $, $$, expect, getStage, sleep, takeErrors, tick, until } from '../../support/page.js';
import { startApp } from '../../support/vue.js';

const STEPS_A_RUN = 12;
const pick = (...choices) => fc.constantFrom(...choices);
const COLUMNS = { text: 'text', qty: 'number', done: 'checkbox' };

/** Each mounts a form, and returns the means to give it a model, to render rows for these ids, and to end. */
const HOSTS = {
  React(keyOf) {
    const root = createRoot(getStage());
    let render, asked, drawn;
    function App() {
      const [ids, setIds] = useState([]);
      render = (next) => setIds((asked = next));
      useLayoutEffect(() => void (drawn = ids));
      const cell = (at, [name, type]) => h('input', { key: name, name: `rows[${at}].${name}`, type });
      const row = (id, at) => h('p', { key: keyOf(id, at) }, ...Object.entries(COLUMNS).map((each) => cell(at, each)));
      return h('v-form', null, h('form', null, ids.map(row)));
    }
    flushSync(() => root.render(h(App)));
    return {
      assign: (model) => ($('v-form').value = model),
      render: (ids, atOnce) => (atOnce ? flushSync(() => render(ids)) : render(ids)),
      // React renders in a task of its own, which a busy machine may put after our timers.
      isDrawn: () => drawn === asked,
      model: () => $('v-form').value,
      unmount: () => root.unmount(),
    };
  },
  Vue(keyOf) {
    const [model, ids] = [ref({ rows: [] }), ref([])];
    const app = startApp(
      `<v-form v-model="model"><form><p v-for="(id, at) in ids" :key="keyOf(id, at)">
        <input v-for="(type, name) in COLUMNS" :name="'rows[' + at + '].' + name" :type></p></form></v-form>`,
      { model, ids, keyOf, COLUMNS },
    );
    return {
      assign: (next, inPlace) => (inPlace ? model.value.rows.splice(0, Infinity, ...next.rows) : (model.value = next)),
      render: (next, atOnce) => ((ids.value = next), atOnce && nextTick()),
      model: () => JSON.parse(JSON.stringify(toRaw(model.value))),
      unmount: () => app.unmount(),
    };
  },
};

async function pass(delay) {
  if (delay === 'a task') await sleep();
  else if (delay === 'the batch') await $('v-form').settled;
  else if (delay === 'a read') void $('v-form').errors;
  else for (let turn = 0; turn < delay; turn++) await null;
}

let lastId = 0;
const CHANGES = {
  insert: (rows, at) =>
    rows.toSpliced(at % (rows.length + 1), 0, { id: ++lastId, text: `t${lastId}`, qty: lastId, done: lastId % 2 > 0 }),
  remove: (rows, at) => rows.toSpliced(at % (rows.length || 1), 1),
  reverse: (rows) => rows.toReversed(),
  rotate: (rows) => [...rows.slice(1), ...rows.slice(0, 1)],
};

const step = fc.record({
  change: pick('edit', 'edit', 'insert', ...Object.keys(CHANGES)),
  at: fc.nat(20),
  isModelFirst: fc.boolean(),
  delay: pick(0, 1, 2, 3, 5, 9, 'a read', 'the batch', 'a task'),
  atOnce: fc.boolean(),
  inPlace: fc.boolean(),
});

function edit(rows, at) {
  const input = $$('input')[at % $$('input').length];
  if (!input) return rows;
  const [, index, name] = /(\d+)\]\.(\w+)/.exec(input.name);
  input.focus();
  if (name === 'done') input.click();
  else {
    input.select();
    document.execCommand('insertText', false, String(at));
  }
  return rows.with(index, { ...rows[index], [name]: { done: input.checked, qty: at, text: String(at) }[name] });
}

async function run(name, isKeyed, steps) {
  const host = HOSTS[name]((id, at) => (isKeyed ? id : at));
  let rows = [];
  try {
    host.assign({ rows: [] });
    await tick();
    for (const { change, at, isModelFirst, delay, atOnce, inPlace } of steps) {
      if (change === 'edit') rows = edit(rows, at);
      else {
        rows = CHANGES[change](rows, at);
        const ids = rows.map(({ id }) => id);
        const halves = [() => host.assign({ rows: structuredClone(rows) }, inPlace), () => host.render(ids, atOnce)];
        const [first, second] = isModelFirst ? halves : halves.reverse();
        const rendering = first();
        if (rendering instanceof Promise) await rendering;
        if (delay) await pass(delay);
        second();
        if (host.isDrawn) await until(host.isDrawn);
      }
      await tick();
      expect(host.model(), 'the model').to.deep.equal({ rows });
      expect($$('input').map((input) => (input.type === 'checkbox' ? input.checked : input.value))).to.deep.equal(
        rows.flatMap(({ text, qty, done }) => [text, String(qty), done]),
      );
      expect((await $('v-form').validate()).values, 'what is checked').to.deep.equal({ rows });
    }
    expect(takeErrors()).to.deep.equal([]);
  } finally {
    host.unmount();
  }
}

it('no result depends on whether the model or the markup changed first, or on the time between', async function () {
  this.timeout(0);
  const steps = fc.array(step, { minLength: STEPS_A_RUN, maxLength: STEPS_A_RUN });
  const details = await fc.check(fc.asyncProperty(pick(...Object.keys(HOSTS)), fc.boolean(), steps, run), {
    seed: MODEL_SEED,
    numRuns: Math.ceil(MODEL_STEPS / STEPS_A_RUN / 2),
  });
  expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
});
