import 'v-form-elements';
import jQuery from 'jquery';
import { expect, field, mountForm, onCleanup, record, shown, slowRule, tick, type } from '../../support/page.js';

/** Returns the form, and what it has posted by its own `submit()`. */
async function start(prepare) {
  const form = await mountForm(field('a', { input: 'required' }), '', prepare);
  const posts = [];
  form.form.submit = () => posts.push(form.value.a);
  return { form, posts };
}

// In this order, as a global jQuery is left with our hook.
describe('$(form).submit()', () => {
  it('of a bundled jQuery posts only a valid form, and shows the errors of another', async () => {
    delete window.jQuery;
    const { form, posts } = await start();
    jQuery(form.form).submit();
    await tick();
    expect([posts, shown('a'), document.activeElement.name]).to.deep.equal([[], 'a is required.', 'a']);
    await type('a', 'x');
    jQuery(form.form).submit();
    expect(posts).to.deep.equal(['x']);
  });

  it('of a global jQuery reaches no handler of the page while the form is invalid', async () => {
    window.jQuery = jQuery;
    onCleanup(() => delete window.jQuery);
    const { form, posts } = await start();
    let handled = 0;
    jQuery(form.form).on('submit', () => void handled++);
    jQuery(form.form).submit();
    await type('a', 'x');
    const passes = record(form, 'valid-submit');
    jQuery(form.form).submit();
    expect([posts, handled, passes.length]).to.deep.equal([['x'], 1, 1]);
  });

  it('waits for a slow check, and may be called by a listener of a submit that has passed', async () => {
    const { rule, answer } = slowRule();
    const { form, posts } = await start((each) => (each.querySelector('v-validate').rules = rule));
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(tick().then(() => jQuery(form.form).submit())),
    );
    await type('a', 'x');
    jQuery(form.form).submit();
    expect(posts).to.deep.equal([]);
    await answer(true);
    await tick();
    await tick();
    expect(posts).to.deep.equal(['x']);
  });
});
