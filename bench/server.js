// Prints the server's table of docs/performance.md, and one of bodies that are built to be costly.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as yup from 'yup';
import { formFromHtml } from '../dist/entries/server.js';
// Zod 4. The one in this folder is Zod 3, for vee-validate.
import { z } from '../node_modules/zod/index.js';
import { answer, hostileForm, SHAPES } from '../test/support/hostile-bodies.js';
import { median, printHead, printRow } from './table.js';

const ours = formFromHtml(readFileSync('demo/index.html'));
const ofYup = yup.object({
  email: yup.string().required().email(),
  password: yup.string().required().min(8),
  again: yup.string().oneOf([yup.ref('password')]),
});
const ofZod = z
  .object({ email: z.email(), password: z.string().min(8), again: z.string() })
  .refine(({ password, again }) => password === again, { path: ['again'] });

/** Each gives its verdict with every message. */
const CONTENDERS = {
  ours: async (body) => (await ours.validate(body)).valid,
  Yup: (body) => ofYup.validate(body, { abortEarly: false }).then(Boolean, ({ errors }) => !errors.length),
  Zod: async (body) => !ofZod.safeParse(body).error?.issues.length,
};
const BODIES = [
  [{ email: 'ann@example.com', password: 'long enough', again: 'long enough' }, true],
  [{ email: 'ann', password: 'short', again: 'other' }, false],
];

const figure = (number) => Number(number.toPrecision(2)).toLocaleString('en');

async function rate(check, [body, isValid]) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < 200; count += 100) for (let at = 0; at < 100; at++) await check(body);
  const elapsed = performance.now() - start;
  assert.equal(await check(body), isValid);
  return (count / elapsed) * 1000;
}

const rates = Object.fromEntries(Object.keys(CONTENDERS).map((name) => [name, BODIES.map(() => [])]));
for (let round = 0; round < 7; round++)
  for (const [name, check] of Object.entries(CONTENDERS))
    for (const [at, body] of BODIES.entries()) rates[name][at].push(await rate(check, body));
console.log(`Node ${process.version}`);
printHead('Bodies a second', 'Valid', 'Invalid');
for (const [name, lists] of Object.entries(rates)) printRow(name, ...lists.map((list) => figure(median(list))));

printHead('Hostile body, in ms', '10 kB', '100 kB', '1 MB', '10 MB', '1 MB, limits × 10');
const [usual, roomy] = [hostileForm(), hostileForm({ maxFields: 200_000, maxValueLength: 10 * 2 ** 20 })];
for (const [shape, make] of Object.entries(SHAPES)) {
  const cells = [];
  for (const [form, size] of [
    [usual, 1e4],
    [usual, 1e5],
    [usual, 1e6],
    [usual, 1e7],
    [roomy, 1e6],
  ]) {
    const body = make(size);
    const times = [];
    let result, html;
    for (let round = 0; round < 3; round++) {
      const start = performance.now();
      ({ result, html } = await answer(form, body));
      times.push(performance.now() - start);
    }
    cells.push(
      figure(median(times)) +
        (result.messages['']?.too_large ? ' (refused)' : html.includes('more data than') ? ' (cut)' : ''),
    );
  }
  printRow(shape, ...cells);
}
