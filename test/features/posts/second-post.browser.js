// Each page is in a frame, so that it can really post. second-post.node.js has Back, a download and other windows.
import { executeServerCommand } from '@web/test-runner-commands';
import { expect, getStage, keys, onCleanup, press, sleep, until } from '../../support/page.js';

const answer = (status) => fetch(`/slow/answer?status=${status}`);
const posts = async () => (await fetch('/slow/posts')).json();

/** Waits for so many posts, and then long enough for a further one to show. */
async function postsAfter(count) {
  for (let tries = 0; tries < 200 && (await posts()).length < count; tries++) await sleep(25);
  await sleep(300);
  return posts();
}

async function openPage(buttons = '<button>Send</button>') {
  const html = `<v-form><form method="post" action="/slow/send"><input name="a" required value="1">${buttons}</form></v-form>`;
  const frame = Object.assign(document.createElement('iframe'), {
    src: `/slow/page?${new URLSearchParams({ html })}`,
    width: 500,
  });
  frame.style.cssText = 'border: 0; position: fixed; top: 0; left: 0';
  await new Promise((onload) => getStage().append(Object.assign(frame, { onload })));
  onCleanup(() => void answer(204));
  const page = frame.contentDocument;
  const form = page.querySelector('v-form');
  await form.settled;
  const click = (at = 0) => {
    const { x, y, width, height } = page.querySelectorAll('button')[at].getBoundingClientRect();
    const point = [x + width / 2, y + height / 2].map(Math.round);
    return executeServerCommand('act', [
      ['mouse', 'move', ...point],
      ['mouse', 'down'],
      ['mouse', 'up'],
    ]);
  };
  const focus = () => {
    page.querySelector('input').focus();
    page.querySelector('input').setSelectionRange(9, 9);
  };
  return { frame, form, click, focus };
}

describe('while a post is on its way', () => {
  it('a second click and Enter are ignored, the form is $submitting, and the first answer still comes', async () => {
    const { frame, form, click, focus } = await openPage();
    let submits = 0;
    form.addEventListener('valid-submit', () => submits++);
    await click();
    await postsAfter(1);
    await click();
    focus();
    await press('Enter');
    expect([await postsAfter(1), submits, form.state.$submitting]).to.deep.equal([['a=1'], 1, true]);
    await answer(200);
    await until(() => frame.contentDocument.querySelector('#thanks'));
  });

  it('a second Enter is ignored, and after a 204 an edit lets go', async () => {
    const { form, focus } = await openPage();
    focus();
    await press('Enter', 'Enter');
    expect(await postsAfter(1)).to.deep.equal(['a=1']);
    await answer(204);
    await keys('2');
    await until(() => !form.state.$submitting);
    await press('Enter');
    expect(await postsAfter(2)).to.deep.equal(['a=1', 'a=12']);
  });

  it('after a 204, the timeout lets go', async () => {
    const { frame, form, click } = await openPage();
    frame.contentWindow.VFormElements.configure({ timeout: 1500 });
    await click();
    await until(() => form.state.$submitting);
    await postsAfter(1);
    await answer(204);
    await until(() => !form.state.$submitting);
    await click();
    expect(await postsAfter(2)).to.deep.equal(['a=1', 'a=1']);
  });

  for (const [title, buttons, expected] of [
    [
      'another button is another submit',
      '<button>Send</button><button name="do" value="x">Delete</button>',
      ['a=1', 'a=1&do=x'],
    ],
    ['data-vf-repeatable may be sent again', '<button data-vf-repeatable>Send</button>'.repeat(2), ['a=1', 'a=1']],
    ['formnovalidate is guarded too', '<button formnovalidate>Save</button>'.repeat(2), ['a=1']],
    [
      'a new token in a hidden input is no edit',
      `<input type="hidden" name="t" value="0">${'<button onclick="form.t.value++">Send</button>'.repeat(2)}`,
      ['a=1&t=1'],
    ],
  ])
    it(title, async () => {
      const { click } = await openPage(buttons);
      await click(0);
      await postsAfter(1);
      await click(1);
      expect(await postsAfter(expected.length)).to.deep.equal(expected);
    });

  it('a submit that a listener cancels, as Turbo and htmx do, holds nothing back', async () => {
    const { frame, form, click } = await openPage();
    let submits = 0;
    frame.contentWindow.addEventListener('submit', (event) => {
      event.preventDefault();
      submits++;
    });
    await click();
    await click();
    await until(() => submits === 2);
    expect([await postsAfter(0), form.state.$submitting]).to.deep.equal([[], false]);
  });
});
