import assert from 'node:assert/strict';
import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { recipe } from '../support/recipes.js';
import { codeBlocks, writeFolder } from '../support/site.js';
import { typeCheck } from '../support/type-check.js';

const MANUAL = 'docs/reference/any-language.md';
const BIN = resolve(JSON.parse(readFileSync('package.json')).bin['v-form-elements']);
const [ORDER] = await codeBlocks(MANUAL, 'html');
const cwd = writeFolder('tmp/command', [
  ['order.html', ORDER],
  ['utf-16.html', Buffer.from(`\ufeff${ORDER}`, 'utf16le')],
  [
    'two.html',
    '<form id="a"><input name="a" required></form><form id="b"><input name="b" data-vf-rules="remote:/free|email"></form>',
  ],
  [
    'wrong.html',
    '<form><input name="a" data-vf-rules="requird"><input name="b" required><input name="c" pattern="[a-z-]"></form>',
  ],
  [
    'old.html',
    `<form><input name="a" class="form-control required"><input name="b" data-parsley-minlength="3"><input name="c" min="1">
    <input name="d" rules="email"><input name="e" data-vf-rule="email"><textarea name="f" pattern="a"></textarea><input required></form>`,
  ],
  [
    'upload.html',
    `<form enctype="multipart/form-data"><input type="file" name="cv" required accept=".pdf" data-vf-rules="size:1">
    <input name="part.name"><input name="part.type"><input name="part.size" type="number"></form>`,
  ],
  [
    'options.js',
    "export default { maxFields: 3, remote: { '/free': (value) => (console.log('asked'), value !== 'a@b.co' || 'Taken.') } };",
  ],
]);

function run(args, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args.split(' ').filter(Boolean)], {
    cwd,
    input,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

test('--help names each command and option', () => {
  const { status, stdout } = run('--help');
  assert.equal(status, 0);
  for (const word of ['fields', 'schema', 'check', '--selector', '--options', '--partial', '--lines', '--locale'])
    assert.ok(stdout.includes(word), word);
});

for (const [args, cause, input] of [
  ['', /must be fields, schema or check/],
  ['field order.html', /not "field"/],
  ['check', /takes one HTML file/],
  ['check order.html --line', /--line/],
  ['fields order.html --lines', /--lines is an option of check/],
  ['fields none.html', /"none.html" cannot be read/],
  ['schema order.html --options none.js', /"none.js" cannot be loaded/],
  ['fields two.html', /has 2 forms/],
  ['schema wrong.html', /unknown rule "requird"/],
  ['check two.html --selector #b', /"remote" needs a function/],
  ['check order.html', /neither URL-encoded nor JSON/, '{"name": secret'],
])
  test(`"${args}" has the status 2, and one line that says why`, () => {
    const { status, stdout, stderr } = run(args, input);
    assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1]);
    assert.match(stderr, cause);
  });

test('fields prints what the manual shows, also for a file in UTF-16', async () => {
  const [listing] = await codeBlocks(MANUAL, 'text');
  for (const file of ['order.html', 'utf-16.html'])
    assert.deepEqual(run(`fields ${file}`), { status: 0, stdout: listing, stderr: '' });
});

test('fields names what looks like a rule and is not read', () => {
  const { status, stdout } = run('fields old.html');
  const unread = stdout.split('Not read:\n')[1].trimEnd().split('\n');
  assert.deepEqual(
    [status, unread.map((line) => /"\w": (.*?) is not read|no name/.exec(line)[1])],
    [0, ['the class required', 'data-parsley-minlength', 'min', 'rules', 'data-vf-rule', 'pattern', undefined]],
  );
});

test('fields has the status 1 for mistakes, and still lists the fields', () => {
  const { status, stdout } = run('fields wrong.html');
  assert.equal(status, 1);
  assert.match(stdout, /b +required[^]*Mistakes:\n.*unknown rule "requird".*\n.*browsers ignore pattern/);
});

test('schema prints the JSON Schema, and has the status 1 if that leaves a check out', () => {
  const whole = run('schema order.html');
  assert.deepEqual([whole.status, JSON.parse(whole.stdout)], [0, formFromHtml(ORDER).jsonSchema()]);
  const [partial, accepted] = ['', '--partial'].map((flag) => run(`schema two.html --selector #b ${flag}`));
  assert.deepEqual(
    [partial.status, accepted.status, JSON.parse(partial.stdout)['x-unchecked']],
    [1, 0, { b: ['remote', 'email'] }],
  );
  assert.match(partial.stderr, /"b" \(remote, email\)/);
});

test("the manual's recipe gives types that hold the form's names and values", () => {
  const script = recipe(readFileSync(MANUAL, 'utf8'), 'Types for TypeScript')
    .replace('npx v-form-elements', `"${process.execPath}" "${BIN}"`)
    .replace('npx json2ts', `"${resolve('node_modules/.bin/json2ts')}"`)
    .replace(/^npm install.*/m, '');
  execSync(script, { cwd });
  const uses = `import type { Order } from './order.js';
    export const order: Order = { name: 'Ann', gift: false, comment: '', lines: [{ qty: 1 }] };
    // @ts-expect-error A quantity is a number.
    order.lines[0]!.qty = '1';
    // @ts-expect-error The form has no such field.
    order.nmae = '';`;
  writeFileSync(`${cwd}/uses.ts`, uses);
  writeFileSync(`${cwd}/tsconfig.json`, '{ "extends": "../../test/tsconfig.json", "files": ["uses.ts"] }');
  typeCheck(cwd);
});

test('check takes a body that is URL-encoded or JSON', () => {
  const values = { name: 'Ann', gift: false, comment: '', lines: [{ qty: 2 }] };
  const valid = { valid: true, errors: {}, messages: {}, values, submitter: null };
  for (const body of ['name=Ann&comment=&lines%5B0%5D.qty=2\r\n', `\ufeff${JSON.stringify(values, null, 2)}\n`]) {
    const { status, stdout } = run('check order.html', body);
    assert.deepEqual([status, JSON.parse(stdout)], [0, valid]);
  }
  const { status, stdout } = run('check order.html --locale de', 'name=&comment=&lines[0].qty=2');
  assert.deepEqual([status, JSON.parse(stdout).errors], [1, { name: 'Name ist ein Pflichtfeld.' }]);
});

test('check takes the options and the limits of validate, and prints nothing but its answer', () => {
  const errorsOf = (body) => JSON.parse(run('check two.html --selector #b --options options.js', body).stdout).errors;
  assert.deepEqual(['b=a@b.co', 'b=1&b=2&b=3&b=4'].map(errorsOf), [
    { b: 'Taken.' },
    { '': 'This form has more data than can be accepted.' },
  ]);
});

test('a file is its name, type and size, but only in a file input', () => {
  const part = { name: 'Bolt', type: 'M4', size: 4 };
  const cv = { name: 'cv.pdf', type: 'application/pdf', size: 1024 };
  const resultOf = (file) => JSON.parse(run('check upload.html', JSON.stringify({ cv: file, part })).stdout);
  assert.deepEqual(resultOf(cv).values, { cv: [cv], part });
  const wrong = [{ ...cv, size: 1025 }, [{ ...cv, name: 'cv.exe' }], { ...cv, size: '1' }, null];
  assert.deepEqual(
    wrong.map((file) => Object.keys(resultOf(file).messages.cv)),
    [['size'], ['accept'], ['unexpected'], ['required']],
  );
});

test('--lines answers each line before the next comes, and a bad line does not end it', async () => {
  const child = spawn(process.execPath, [BIN, 'check', 'two.html', '--selector', '#a', '--lines'], { cwd });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (line) => {
    child.stdin.write(line);
    child.stdin.write('\n');
    const { valid, error, values } = JSON.parse((await answers.next()).value);
    return error ? 'error' : valid ? values.a : 'invalid';
  };
  const lines = [
    'a=1',
    '{"a":',
    Buffer.from([0xff]),
    '',
    '[]',
    '{"a":\r"x\u2028y"}',
    Buffer.alloc(65 * 2 ** 20, 'a='),
    `{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`,
    'a=2\r',
  ];
  const all = [];
  for (const line of lines) all.push(await ask(line));
  child.stdin.end();
  assert.deepEqual(all, ['1', 'error', 'error', 'invalid', 'invalid', 'x\u2028y', 'error', 'invalid', '2']);
  assert.deepEqual(await once(child, 'exit'), [1, null]);
});
