// Any mix of controls under one name, judged by what the browser would post. MODEL_STEPS and MODEL_SEED make it a longer or another run.
/* global MODEL_STEPS, MODEL_SEED */
import 'v-form-elements';
import 'v-form-elements/draft';
import fc from 'fast-check';
import { anyGroup, edit, markupOf } from '../support/groups.js';
import { $, expect, mountForm, tick } from '../support/page.js';

const posted = () => [...new FormData($('form')).values()];

async function open(group) {
  const form = await mountForm(`<v-draft name="group"></v-draft>${markupOf(group)}`);
  await form.settled;
  return form;
}

/** Opens the group with no draft, and edits it. */
async function edited(group) {
  sessionStorage.clear();
  const form = await open(group);
  const start = posted();
  for (const number of group.edits) {
    edit(number);
    await tick();
  }
  return { form, start, now: posted() };
}

const forAnyGroup = (title, check) =>
  it(title, async function () {
    this.timeout(0);
    const details = await fc.check(fc.asyncProperty(anyGroup, check), {
      numRuns: Math.ceil(MODEL_STEPS / 30),
      seed: MODEL_SEED,
    });
    expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
  });

describe('controls of one name, in any mix', () => {
  after(() => sessionStorage.clear());

  for (const [how, reset] of Object.entries({
    'resetForm()': (form) => form.resetForm(),
    'resetField()': (form, { name }) => form.resetField(name),
    'a native reset': (form) => form.form.reset(),
  })) {
    forAnyGroup(`post after ${how} what they did at the start`, async (group) => {
      const { form, start } = await edited(group);
      reset(form, group);
      await tick();
      expect([posted(), form.state.$modified]).to.eql([start, false]);
    });
  }

  forAnyGroup('post the same when their draft is restored', async (group) => {
    const { now } = await edited(group);
    await open(group);
    await tick();
    expect(posted()).to.eql(now);
  });
});
