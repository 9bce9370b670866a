import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'v-form-elements/core';
import { change, resetForm, takeValues } from '../../dist/model/form-commands.js';
import { setErrors } from '../../dist/model/server-errors.js';
import { validate } from '../../dist/model/validation.js';
import { createModel } from '../support/model.js';

const valuesOf = (model) => takeValues(model, { thorough: true });
const ofType = (events, pattern) => events.filter(({ type }) => pattern.test(type));

test('an edit renders its field and those that depend on it, and no other', async () => {
  const { model, boxes, type, settle } = createModel({
    a: {},
    again: { rules: 'confirmed:a' },
    other: { rules: 'min:2' },
  });
  await settle();
  for (const box of Object.values(boxes)) box.renders = 0;
  await type('a', 'x');
  assert.deepEqual(
    [Object.values(boxes).map(({ renders }) => renders), model.state.view.again.$messages],
    [[1, 1, 0], { confirmed: 'again must match a.' }],
  );
});

test('the form tells its first verdict, and each flip', async () => {
  const { events, type, settle } = createModel({ a: { rules: 'required' } });
  await settle();
  for (const text of ['x', 'xy', '']) await type('a', text);
  assert.deepEqual(
    ofType(events, /valid$/).map(({ type }) => type),
    ['invalid', 'valid', 'invalid'],
  );
});

test('what validate-on holds back is the display, not the verdict', async () => {
  const { model, type, settle } = createModel({ a: { rules: 'min:2', validateOn: 'blur' } });
  await settle();
  await type('a', 'x');
  const field = model.fields.get('a');
  assert.deepEqual([field.failures.length, field.display.failures.length], [1, 0]);
  change(model, () => field.setTouched(true));
  assert.equal(field.display.failures.length, 1);
});

test('a submit waits for a slow check, and then goes on once', async () => {
  let answer;
  const { events, submit, settle } = createModel({
    a: { text: 'x', rules: async () => new Promise((resolve) => (answer = resolve)) },
  });
  assert.equal(submit(), false);
  answer(true);
  await settle();
  assert.deepEqual(
    ofType(events, /submit/).map(({ type, detail }) => [type, detail.values]),
    [['valid-submit', { a: 'x' }]],
  );
});

test('a server error lasts until its value changes', async () => {
  const { model, type } = createModel({ a: {}, b: {} });
  change(model, () => setErrors(model.fields, { a: 'Taken', nobody: 'Odd' }));
  await type('b', 'x');
  assert.deepEqual((await validate(model, model.fields.all())).errors, { '': 'Odd', a: 'Taken' });
  await type('a', 'x');
  assert.deepEqual((await validate(model, model.fields.all())).errors, { '': 'Odd' });
});

test('a bound model is shown once, and comes back as it was given', async () => {
  const { model, boxes, settle } = createModel({ n: {}, 'user.name': {} });
  const given = { n: 5, user: { name: null }, id: 1 };
  model.values.assign(given);
  await settle();
  assert.deepEqual(
    [valuesOf(model) === given, boxes.n.text, boxes.n.writes, boxes['user.name'].writes],
    [true, '5', 1, 0],
  );
});

test('a disabled field stays in a bound model, and out of a submit', async () => {
  const { model, boxes, events, submit } = createModel({ a: { rules: 'min:9' }, b: {} });
  model.values.assign({ a: 'x', b: 'y' });
  boxes.a.disabled = true;
  assert.equal(submit(), true);
  assert.deepEqual([ofType(events, /submit/)[0].detail.values, valuesOf(model)], [{ b: 'y' }, { a: 'x', b: 'y' }]);
});

test('a reset ends on the initial values, and clears the marks', async () => {
  const { model, type, settle } = createModel({ a: { text: 'markup' }, b: {} });
  model.values.incoming.setInitial({ b: 1, rows: [{ id: 1 }] });
  await settle();
  await type('a', 'x');
  change(model, () => model.values.command((commands) => commands.setValues({ rows: [], id: 7 })));
  assert.deepEqual(model.values.outgoing.changed(), { a: 'x', rows: [], id: 7 });
  change(model, () => resetForm(model, {}, { spared: new Set() }));
  const { $dirty, $modified } = model.state.view;
  assert.deepEqual([valuesOf(model), $dirty, $modified], [{ a: 'markup', b: 1, rows: [{ id: 1 }] }, false, false]);
});
