// A real Vue app, driven at random against a plain object. MODEL_STEPS and MODEL_SEED make it a longer or another run.
/* global MODEL_STEPS, MODEL_SEED */
import { defineRule } from 'v-form-elements';
// These are needed at once, which is too soon for `/auto`.
import 'v-form-elements/lite';
import 'v-form-elements/features/convert';
import { useForm } from 'v-form-elements/vue';
import fc from 'fast-check';
import { createPinia, defineStore } from 'pinia';
import { nextTick, reactive, ref, toRaw, toRef } from 'vue';
import { $, $$, expect, takeErrors } from '../support/page.js';
import { startApp } from '../support/vue.js';

const STEPS_A_RUN = 25;
const CUSTOMERS = [
  { id: 1, name: 'Ann' },
  { id: 2, name: 'Bo' },
];
const pick = (...choices) => fc.constantFrom(...choices);
const which = fc.nat(60);

const text = pick(null, 'a', 'b c', '0');
const number = pick(null, 0, 1.05, -2);
const part = fc.record({ name: text });
const line = fc.record({
  text,
  qty: number,
  done: fc.boolean(),
  kind: pick(null, 1, 2),
  note: pick('kept', { deep: [1] }),
  parts: fc.array(part, { maxLength: 2 }),
});
const record = fc.record({
  '@odata.etag': pick('W/1', 'W/2'),
  meta: pick(null, { by: ['x'] }),
  title: text,
  price: number,
  paid: pick(null, true, false),
  size: pick(null, 0, 2),
  customer: pick(null, ...CUSTOMERS),
  tags: fc.subarray([1, 2, 3]),
  agreed: pick('yes', 'no'),
  due: pick(null, new Date('2024-05-03'), new Date(2023, 11, 31, 23, 30)),
  lines: fc.array(line, { maxLength: 3 }),
});

/** Holds something of each kind of place, so that a rule which misses a change shows it in its message. */
const digest = ({ title, paid, size, tags, due, meta, lines }) =>
  JSON.stringify([
    [title, paid, size, tags?.length, due, meta?.by[0]],
    lines?.map(({ id, text, qty, parts }) => [id, text, qty, parts.map(({ name }) => name)]),
  ]);
defineRule('digest', { runsOnEmpty: true, validate: (_, __, { values }) => digest(values) });

const KEYS = { index: (_, at) => at, id: (row) => `${row}.id`, identity: (row) => row };

function template(host, keyedBy) {
  const model = (path, modifier = '') => (host.includes('controls') ? `v-model${modifier}="${path}"` : '');
  const key = KEYS[keyedBy];
  return `<v-form v-if="isShown" ${host.startsWith('useForm') ? 'ref="form"' : 'v-model="m"'}><form>
    <input name="title" :disabled="isLocked" ${model('m.title')}>
    <input name="price" data-vf-warn="digest" ${model('m.price', '.number') || 'data-vf-as="number"'}>
    <input v-for="each in [true, false]" type="radio" name="paid" :value="each" ${model('m.paid')}>
    <select name="size" ${model('m.size')}><option v-for="each in [null, 0, 2]" :value="each">{{ each }}</option></select>
    <select name="customer" ${model('m.customer')}><option :value="null"></option>
      <option v-for="each in CUSTOMERS" :value="each">{{ each.name }}</option></select>
    <input v-for="each in 3" type="checkbox" name="tags" :value="each" ${model('m.tags')}>
    <input type="checkbox" name="agreed" true-value="yes" false-value="no" ${model('m.agreed')}>
    <input type="date" name="due" data-vf-as="date">
    <div v-for="(line, at) in m.lines" :key="${key('line', 'at')}" :data-line="line.id">
      <input :name="'lines[' + at + '].text'" ${model('line.text')}>
      <input :name="'lines[' + at + '].qty'" type="number" step="any" ${model('line.qty')}>
      <input :name="'lines[' + at + '].done'" type="checkbox" ${model('line.done')}>
      <input v-for="each in 2" :name="'lines[' + at + '].kind'" type="radio" :value="each" ${model('line.kind')}>
      <input v-for="(part, of) in line.parts" :key="${key('part', 'of')}" :name="'lines[' + at + '].parts[' + of + '].name'" ${model('part.name')}>
    </div></form></v-form>`;
}

/** Each returns what the template sees, with the model as `m`. */
const HOSTS = {
  'v-model': (first) => ({ m: ref(first) }),
  Pinia: (first) => ({ m: toRef(defineStore('edit', { state: () => ({ record: first }) })(createPinia()), 'record') }),
  useForm: (first) => {
    const { form, values } = useForm({ initialValues: first });
    return { form, m: values };
  },
};

/** A deep copy in which chosen objects stay themselves. */
function copy(value) {
  const plain = toRaw(value);
  if (plain === null || typeof plain !== 'object' || plain instanceof Date || CUSTOMERS.includes(plain)) return plain;
  return Array.isArray(plain)
    ? plain.map(copy)
    : Object.fromEntries(Object.entries(plain).map(([key, inner]) => [key, copy(inner)]));
}

let lastId = 0;
const withId = (row) => ({ id: ++lastId, ...copy(row), ...(row.parts && { parts: row.parts.map(withId) }) });
const toRecord = (drawn) => ({ id: ++lastId, ...copy(drawn), lines: drawn.lines.map(withId) });

const stepsOf = (name) => name.match(/[^.[\]]+/g);
const getAt = (values, name) => stepsOf(name).reduce((parent, step) => parent[step], values);

function setAt(values, name, value) {
  const steps = stepsOf(name);
  steps.slice(0, -1).reduce((parent, step) => parent[step], values)[steps.at(-1)] = value;
}

/** A `Date` at midnight UTC is that day, and any other is read in local time. */
function dayOf(date) {
  if (!date) return '';
  return +date % 86_400_000 ? date.toLocaleDateString('sv') : date.toISOString().slice(0, 10);
}

const isTicked = (control, value) =>
  control.name === 'tags'
    ? value.includes(control._value)
    : value === (control.type === 'radio' ? control._value : control.name === 'agreed' ? 'yes' : true);

function displays(control, value) {
  if (control.localName === 'select') return toRaw(control.selectedOptions[0]?._value) === value;
  if (/checkbox|radio/.test(control.type)) return control.checked === isTicked(control, value);
  return control.value === (control.type === 'date' ? dayOf(value) : String(value ?? ''));
}

/** Edits a control as a user would, and returns the value that it should then have. */
function edit(control, before, choice, { hasOwnModel }) {
  const among = (...choices) => choices[choice % choices.length];
  const fire = () => ['input', 'change'].forEach((type) => control.dispatchEvent(new Event(type, { bubbles: true })));
  control.focus();
  if (control.localName === 'select') {
    const option = among(...control.options);
    Reflect.set(HTMLSelectElement.prototype, 'selectedIndex', option.index, control);
    fire();
    return toRaw(option._value);
  }
  if (control.type === 'date') {
    const day = among('2025-01-31', '2025-02-01');
    Reflect.set(HTMLInputElement.prototype, 'value', day, control);
    fire();
    return new Date(day);
  }
  if (/checkbox|radio/.test(control.type)) {
    control.click();
    if (control.type === 'radio') return control._value;
    if (control.name !== 'tags') return control.name === 'agreed' ? (control.checked ? 'yes' : 'no') : control.checked;
    if (!control.checked)
      return hasOwnModel
        ? before.filter((tag) => tag !== control._value)
        : before.filter((tag) => tag !== control._value).sort();
    return hasOwnModel ? [...before, control._value] : [...before, control._value].sort();
  }
  const isNumber = control.type === 'number' || control.name === 'price';
  const typed = isNumber ? among('7', '1.05', '') : among('x', 'y z', '');
  if (typed === control.value) return before;
  control.select();
  document.execCommand(typed ? 'insertText' : 'delete', false, typed);
  return !isNumber ? typed : typed ? Number(typed) : hasOwnModel ? '' : null;
}

/** Changes to a list, each applied to the model and to the oracle alike. */
const LIST_CHANGES = {
  insert: (list, at, row) => list.splice(at % (list.length + 1), 0, copy(row)),
  remove: (list, at) => list.splice(at % (list.length || 1), 1),
  move: (list, at) => list.push(...list.splice(at % (list.length || 1), 1)),
  reverse: (list) => list.reverse(),
  clear: (list) => list.splice(0),
};

function leafOf(values, at, drawn) {
  const leaves = ['title', 'price', 'paid', 'size', 'customer', 'tags', 'agreed', 'due', 'meta'].map((name) => [
    name,
    drawn[name],
  ]);
  const [row] = drawn.lines;
  for (const index of row ? values.lines.keys() : [])
    leaves.push(...['text', 'qty', 'done', 'kind', 'note'].map((name) => [`lines[${index}].${name}`, row[name]]));
  return leaves[at % leaves.length];
}

/** Each is its arguments, then what it does to the app and to what is expected of the app. */
const ACTIONS = {
  edit: [
    [which, which],
    (app, at, choice) => {
      const controls = $$('input:enabled, select');
      const control = controls[at % controls.length];
      const { name } = control;
      const value = edit(control, getAt(app.oracle, name), choice, app);
      setAt(app.oracle, name, value);
      app.focused = control;
    },
  ],
  changeInPlace: [
    [which, record],
    (app, at, drawn) => {
      const [name, value] = leafOf(app.oracle, at, drawn);
      for (const values of [app.model(), app.oracle]) setAt(values, name, copy(value));
    },
  ],
  setFieldValue: [
    [which, record],
    (app, at, drawn) => {
      const [name, value] = leafOf(app.oracle, at, drawn);
      app.form.setFieldValue(name, copy(value));
      setAt(app.oracle, name, copy(value));
    },
  ],
  changeRows: [
    [pick(...Object.keys(LIST_CHANGES)), pick('in place', 'assigned', 'by method'), fc.option(which), which, line],
    (app, change, way, ofLine, at, drawn) => {
      const isNested = ofLine !== null && app.oracle.lines.length > 0;
      const name = isNested ? `lines[${ofLine % app.oracle.lines.length}].parts` : 'lines';
      const row = withId(isNested ? { name: drawn.text } : drawn);
      const list = way === 'in place' ? getAt(app.model(), name) : [...getAt(app.model(), name)];
      for (const each of [list, getAt(app.oracle, name)]) LIST_CHANGES[change](each, at, row);
      if (way === 'assigned') setAt(app.model(), name, list);
      if (way === 'by method') app.form.setFieldValue(name, list);
    },
  ],
  assign: [
    [record],
    (app, drawn) => {
      app.oracle = toRecord(drawn);
      app.assign(copy(app.oracle));
    },
  ],
  load: [
    [record, pick('force', 'merge', 'initialValues')],
    (app, drawn, way) => {
      const given = toRecord(drawn);
      app.initial = copy(given);
      app.oracle = copy(given);
      app.given.push([given, copy(given)]);
      if (way !== 'initialValues') return app.form.resetForm({ values: given }, { force: way === 'force' });
      app.form.resetForm();
      app.form.initialValues = given;
    },
  ],
  reset: [
    [fc.boolean()],
    (app, natively) => {
      if (natively) app.form.form.reset();
      else app.form.resetForm();
      app.oracle = copy(app.initial);
    },
  ],
  lock: [[], (app) => (app.view.isLocked = !app.view.isLocked)],
};
const WEIGHTS = { edit: 6, changeRows: 5, changeInPlace: 2, reset: 2 };

const step = fc.oneof(
  ...Object.entries(ACTIONS).map(([action, [args]]) => ({
    weight: WEIGHTS[action] ?? 1,
    arbitrary: fc.tuple(fc.constant(action), ...args),
  })),
);

/** For a field, going from `null` to `''` is no change. Neither is another order of the same ticked boxes. */
const comparable = (value) =>
  JSON.stringify(value ?? null, (key, inner) => (inner === '' ? null : key === 'tags' ? inner.toSorted() : inner));

function check({ form, model, oracle, initial, given, view, focused }) {
  expect(copy(model()), 'the model').to.deep.equal(oracle);
  expect(toRaw(model().customer), 'the chosen object').to.equal(oracle.customer);
  for (const [record, asGiven] of given) expect(record, 'a record that was given').to.deep.equal(asGiven);

  expect($$('[data-line]').map(({ dataset }) => Number(dataset.line))).to.deep.equal(oracle.lines.map(({ id }) => id));
  for (const control of $$('input, select'))
    expect(displays(control, getAt(oracle, control.name)), `${control.name} shows its value`).to.equal(true);
  if (focused) expect(document.activeElement === focused, 'the edited control keeps the focus').to.equal(true);

  const sent = { ...oracle };
  if (view.isLocked) delete sent.title;
  expect(form.state.price.$warnings.digest, 'what a rule has read').to.equal(digest(sent));
  const differs = (key) => comparable({ [key]: oracle[key] }) !== comparable({ [key]: initial[key] });
  expect(form.state.$modified, '$modified').to.equal(Object.keys(oracle).some(differs));
  expect(form.changedValues, 'changedValues').to.deep.equal(
    Object.fromEntries(Object.entries(sent).filter(([key]) => differs(key))),
  );

  let submitted;
  form.addEventListener('valid-submit', (event) => (event.preventDefault(), (submitted = event.detail.values)), {
    once: true,
  });
  form.requestSubmit();
  expect(submitted, 'what a submit sends').to.deep.equal(sent);
  expect(submitted.customer, 'the chosen object in a submit').to.equal(oracle.customer);
}

let stepsTaken = 0;

async function run(host, keyedBy, mountsLater, first, steps) {
  const app = { oracle: toRecord(first), given: [], hasOwnModel: host.includes('controls') };
  app.initial = copy(app.oracle);
  const setup = () => {
    const data = { ...HOSTS[host.split(' ')[0]](copy(app.oracle)), isShown: ref(!mountsLater), isLocked: ref(false) };
    app.view = reactive(data);
    return { ...data, CUSTOMERS };
  };
  app.model = () => app.view.m;
  app.assign = (next) => (host.startsWith('useForm') ? Object.assign(app.view.m, next) : (app.view.m = next));
  const vue = startApp(template(host, keyedBy), setup);
  try {
    app.view.isShown = true;
    await nextTick();
    app.form = $('v-form');
    for (const [action, ...args] of [[], ...steps]) {
      app.focused = undefined;
      ACTIONS[action]?.[1](app, ...args);
      // Not `settled`, which would itself have the model read again.
      for (let turn = 0; turn < 20; turn++) await null;
      check(app);
      stepsTaken++;
    }
    expect(takeErrors()).to.deep.equal([]);
  } finally {
    vue.unmount();
  }
}

describe('whatever an app and its user do to a record', () => {
  it(`the model, the controls and a submit agree with a plain object, over ${MODEL_STEPS} steps`, async function () {
    this.timeout(0);
    const details = await fc.check(
      fc.asyncProperty(
        pick('v-model', 'v-model and controls', 'useForm', 'useForm and controls', 'Pinia', 'Pinia and controls'),
        pick(...Object.keys(KEYS)),
        fc.boolean(),
        record,
        fc.array(step, { minLength: 1, maxLength: STEPS_A_RUN * 2, size: 'max' }),
        run,
      ),
      { seed: MODEL_SEED, numRuns: Math.ceil((MODEL_STEPS * 1.2) / STEPS_A_RUN) },
    );
    expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
    expect(stepsTaken).to.be.at.least(MODEL_STEPS);
  });
});
