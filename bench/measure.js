// One round for one contender at one size, in a fresh page.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { machineIsQuiet } from './quiet.js';
import { RENDERING, SCRIPT, threadOf, timeIn } from './trace.js';

/** Each key changes the text, and four of the six change the message. */
const CYCLE = [
  ['a', 'at least'],
  ['b', 'at least'],
  ['c', ''],
  ['Backspace', 'at least'],
  ['Backspace', 'at least'],
  ['Backspace', 'required'],
];
const CYCLES = 4;

/** Runs in the page. */
function helpers() {
  globalThis.root = document.querySelector('main');
  // Each message follows its label. Under `auto-messages` it is there only once it has had something to say.
  globalThis.textOf = ({ nextElementSibling: message }) => (message?.shadowRoot ?? message)?.textContent ?? '';
  globalThis.frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  // From the start of `work` until a frame has been drawn in which it is done.
  globalThis.timeUntil = async (work, isDone) => {
    await globalThis.frame();
    const start = performance.now();
    work();
    let wasDone;
    do {
      await new Promise((resolve) => requestAnimationFrame(() => ((wasDone = isDone()), setTimeout(resolve))));
    } while (!wasDone);
    return performance.now() - start;
  };
}

/** Runs in the page. What a wrapped field shows to styles, to assistive technology and to the browser. */
function effectsOn(input) {
  const wrapper = input.closest('v-validate');
  const states = ['dirty', 'pristine', 'valid', 'invalid', 'untouched', 'submitted', 'focused', 'user-invalid'];
  return (
    wrapper && {
      classes: [input.className, wrapper.className],
      states: states.filter((state) => wrapper.matches(`:state(${state})`)),
      aria: [
        input.ariaInvalid,
        input.ariaRequired,
        input.ariaDescribedByElements.map((each) => each.matches(':state(showing)')),
      ],
      validity: [input.validationMessage, wrapper.matches(':invalid')],
      message: wrapper.lastChild.shadowRoot.innerHTML,
    }
  );
}

async function keystrokes(browser, page, count) {
  await page.locator(`[name=f${count >> 1}]`).focus();
  for (let warming = 0; warming < 2; warming++) {
    for (const [key, words] of CYCLE) {
      await page.keyboard.press(key);
      const message = `textOf(labels[${count >> 1}])`;
      await page.waitForFunction(words ? `${message}.includes('${words}')` : `!${message}`);
    }
  }
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
  await machineIsQuiet();
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    for (const [key] of CYCLE) {
      await page.keyboard.press(key);
      // Long enough for each key's timers and frame, as when a person types.
      await sleep(40 + count / 50);
    }
  }
  const events = threadOf(JSON.parse(await browser.stopTracing()).traceEvents, 'input');
  const keys = CYCLE.length * CYCLES;
  return {
    script: timeIn(events, SCRIPT) / keys,
    rendering: (timeIn(events, SCRIPT, RENDERING) - timeIn(events, SCRIPT)) / keys,
  };
}

export async function measure(browser, code, count) {
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  page.on('pageerror', (error) => assert.fail(error));
  const devtools = await page.context().newCDPSession(page);
  const heap = async () => (await page.requestGC(), (await devtools.send('Runtime.getHeapUsage')).usedSize);
  await page.setContent('<!doctype html><main></main>');
  await page.evaluate(helpers);
  await page.evaluate(code);

  const before = await heap();
  await machineIsQuiet();
  const mount = await page.evaluate(
    `timeUntil(() => contender.mount(root, ${count}), () => root.querySelector('output')?.value === 'false')`,
  );
  const bytes = ((await heap()) - before) / count;

  await page.evaluate("void (globalThis.labels = [...root.querySelectorAll('label')])");
  assert.equal(await page.evaluate('labels.filter((each) => !textOf(each)).length'), count);
  await machineIsQuiet();
  const submit = await page.evaluate(
    "timeUntil(() => root.querySelector('button').click(), () => textOf(labels.at(-1)))",
  );
  assert.equal(await page.evaluate("labels.filter((each) => textOf(each).includes('required')).length"), count);

  const typing = await keystrokes(browser, page, count);
  const effects = await page.locator(':focus').evaluate(effectsOn);
  const operations = await page.evaluate(`contender.operations?.(root, ${count})`);
  await page.close();
  return { ...typing, mount, submit, heap: bytes / 1000, effects, ...operations };
}
