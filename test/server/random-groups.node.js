import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { anyGroup, edit, markupOf } from '../support/groups.js';
import { useBrowser } from '../support/site.js';
import { runLength } from '../support/runs.js';

const open = useBrowser();

test('any mix of controls under one name is valid as posted, and posts the same when it is rendered back', async () => {
  const page = await open('about:blank');
  const show = (html) => page.evaluate((html) => void (document.body.innerHTML = html), html);
  const posted = () => page.evaluate(() => [...new FormData(document.forms[0])]);
  const roundTrip = async (group) => {
    const html = `<form>${markupOf(group)}</form>`;
    await show(html);
    for (const number of group.edits) await page.evaluate(edit, number);
    const body = await posted();
    const result = await formFromHtml(html).validate(new URLSearchParams(body));
    await show(renderForm(html, result));
    assert.deepEqual([result.errors, await posted()], [{}, body]);
  };
  const details = await fc.check(fc.asyncProperty(anyGroup, roundTrip), {
    numRuns: Math.ceil(runLength(600, 3000) / 10),
    seed: Number(process.env.MODEL_SEED ?? 1),
  });
  assert.equal(details.failed, false, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`);
});
