// The lint rule that keeps features to src/kernel/index.ts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';

test('a feature may read what is listed, and may write nothing', async () => {
  const lines = {
    'field.recheck();': undefined,
    'void field.verdict.status;': 'unlisted',
    'void (({ isPaused }: Field["form"]) => isPaused);': 'unlisted',
    "field.name = 'x';": 'written',
    'field.form.values.version++;': 'written',
    'field.form.stale.add(field);': 'written',
    "Object.assign(field, { key: '' });": 'written',
  };
  const code = `import type { Field } from '../../kernel/index.js'; export function use(field: Field): void {
    ${Object.keys(lines).join('\n')} }`;
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'src/features/convert/index.ts' });
  const found = (line) => messages.find((each) => each.line === line && each.ruleId === 'kernel/boundary')?.messageId;
  assert.deepEqual(
    Object.keys(lines).map((_, at) => found(at + 2)),
    Object.values(lines),
  );
});
