import { defineRule } from 'v-form-elements';
import { $, control, expect, mount, mountForm, submit, takeErrors, tick, type } from '../../support/page.js';

const mountAuto = (html) => mountForm(html, 'auto-messages');

describe('the attributes of other validators', () => {
  it('count only under auto-messages', async () => {
    const form = await mountForm('<input name="a" data-rule-required="true" aria-required="true">');
    expect(form.errors).to.deep.equal({});
    form.autoMessages = '';
    await form.settled;
    expect([form.errors, form.state.a.$required]).to.deep.equal([{ a: 'a is required.' }, true]);
  });

  it("bring their messages, also for HTML's own attributes", async () => {
    const form = await mountAuto(`
      <input name="a" data-val="true" data-val-required="Say A.">
      <input name="b" type="email" value="b" data-val="true" data-val-email="Mail B.">
      <input name="c" value="c" data-parsley-length="[2, 4]" data-parsley-length-message="From %s to %s.">
      <input name="d" required data-parsley-required-message="Say D.">
      <input name="e" value="e" minlength="3" data-msg-minlength="At least {0}.">
      <input name="f" value="9" data-rule-range="[1,5]" data-msg="From {0} to {1}.">
      <input name="g" required data-parsley-error-message="Theirs." data-vf-messages='{"required":"Ours."}'>
      <input name="h" value="x" data-rule-number="true">`);
    expect(form.errorBag).to.deep.equal({
      a: ['Say A.'],
      b: ['Mail B.'],
      c: ['From 2 to 4.'],
      d: ['Say D.'],
      e: ['At least 3.'],
      f: ['From 1 to 5.'],
      g: ['Ours.'],
      h: ['h must be a number.'],
    });
  });

  it("ask nothing of a hidden input or of ASP.NET's plain checkbox, but do of one that must be ticked", async () => {
    const form = await mountAuto(`
      <input name="Id" type="hidden" data-val="true" data-val-required="Id">
      <input name="News" type="checkbox" value="true" data-val="true" data-val-required="News">
      <input name="Terms" type="checkbox" value="true" data-val="true" data-val-range="Agree." data-val-range-min="True" data-val-range-max="True">
      <input name="News" type="hidden" value="false"><input name="Terms" type="hidden" value="false">
      <input name="Off" data-parsley-required data-parsley-excluded><input name="No" data-rule-required="false">`);
    expect(form.errors).to.deep.equal({ Terms: 'Agree.' });
  });

  it('count the ticks of a group', async () => {
    const group = (name, rule) =>
      `<input type="checkbox" name="${name}" value="1" checked ${rule}><input type="checkbox" name="${name}" value="2">`;
    const form = await mountAuto(group('a', 'data-parsley-check="[2, 3]"') + group('b', 'data-parsley-maxcheck="1"'));
    expect(form.errors).to.deep.equal({ a: 'Choose at least 2 for a.' });
  });

  it('read aria-required, on a control or a group of radios, and follow it', async () => {
    const form = await mountAuto(`<input name="a" aria-required="true"><input name="b" aria-required="false">
      <div role="radiogroup" aria-required="true"><input type="radio" name="c"><input type="radio" name="c"></div>`);
    expect(Object.keys(form.errors)).to.deep.equal(['a', 'c']);
    control('a').ariaRequired = 'false';
    control('b').ariaRequired = 'true';
    await tick();
    expect(Object.keys(form.errors)).to.deep.equal(['b', 'c']);
  });

  it('name one that cannot be read, once, and use a rule that the page defines for it', async () => {
    const form = await mountAuto(
      '<input name="a" value="3" data-parsley-trigger="change" data-rule-even="true" data-msg-even="Odd." data-rule-required="#b:checked">',
    );
    await submit();
    expect(takeErrors().map((text) => /Field "a": (\S+) cannot be read/.exec(text)[1])).to.deep.equal([
      'data-rule-even',
      'data-rule-required',
    ]);
    defineRule('even', (value) => value % 2 === 0);
    expect(form.errors).to.deep.equal({ a: 'Odd.' });
  });
});

describe('the settings of other validators', () => {
  const unread = () =>
    takeErrors().map((text) => /Field "\w+": (.+) cannot be read|(":hidden")/.exec(text).slice(1).join(''));

  it('count the digits that were typed into a number input, at each key', async () => {
    const form = await mountAuto('<input name="a" type="number" data-rule-minlength="5">');
    await type('a', '1234');
    expect(Object.keys(form.errors)).to.deep.equal(['a']);
    control('a').value = '01234';
    expect(form.errors).to.deep.equal({});
  });

  it('take messages from a Parsley form, and name what they cannot read', async () => {
    await mount(`<v-form auto-messages><form data-parsley-validate data-parsley-focus="none" data-parsley-required-message="Say it." data-parsley-excluded="[disabled], :hidden">
      <input name="a" required data-parsley-validate-if-empty data-parsley-remote="/r" data-parsley-remote-options='{"headers":{}}'><button id="go">Go</button></form></v-form>`);
    await submit();
    expect($('v-form').errors).to.deep.equal({ a: 'Say it.' });
    expect(unread()).to.deep.equal(['":hidden"', 'data-parsley-validate-if-empty', 'data-parsley-remote']);
  });

  it('ask nothing of a twin for autofill, but do of a select that a widget stands for', async () => {
    const away = 'aria-hidden="true" tabindex="-1"';
    const form =
      await mountAuto(`<p><input name="a" aria-required="true" ${away}><input name="b" data-rule-required="true" ${away}></p>
      <p><select name="c" data-rule-required="true" ${away}><option></select><span><span role="combobox" tabindex="0">Pick</span></span></p>`);
    expect(Object.keys(form.errors)).to.deep.equal(['c']);
  });

  it('read classes, bare attributes and titles only with dialect, and follow a class', async () => {
    const form =
      await mountAuto(`<input name="a" class="wide required" title="Say A."><input name="b" value="1" class="phoneUS">
      <input name="c" value="9" range="[1,5]">`);
    expect(form.errors).to.deep.equal({});
    form.dialect = 'jquery-validation';
    await submit();
    expect([form.errors, unread()]).to.deep.equal([
      { a: 'Say A.', c: 'c must be between 1 and 5.' },
      ['the class phoneUS'],
    ]);
    control('a').classList.remove('required');
    control('b').className = 'email';
    await tick();
    await form.settled;
    expect(Object.keys(form.errors)).to.deep.equal(['b', 'c']);
  });
});

it('required counts on a text input that a picker has made read-only', async () => {
  const form = await mountAuto('<input name="a" required><input name="b">');
  control('a').readOnly = true;
  await type('b', 'x');
  expect(form.errors).to.deep.equal({ a: 'a is required.' });
  control('a').value = '2030-01-01';
  expect(form.errors).to.deep.equal({});
});
