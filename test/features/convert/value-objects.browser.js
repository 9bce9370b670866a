// Objects that stand for one value, as decimals and the dates of libraries do.
import 'v-form-elements';
import { control, expect, inChromium, mountForm, retype, takeErrors, tick, type } from '../../support/page.js';

class Decimal {
  constructor(cents) {
    this.cents = cents;
  }
  toJSON() {
    return String(this.cents / 100);
  }
}

class Sealed {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toJSON() {
    return this.#text;
  }
}

async function mountWith(kind, x) {
  const form = await mountForm(`<input name="x" type="${kind}" step="any" required><input name="y">`, '', (host) => {
    host.initialValues = { x, y: '' };
    host.value = { x, y: '' };
  });
  await tick();
  return form;
}

async function expectShownAndKept(kind, value, text) {
  const form = await mountWith(kind, value);
  await type('y', 'a');
  expect([control('x').value, form.value.x === value, form.changedValues, form.errors]).to.deep.equal([
    text,
    true,
    { y: 'a' },
    {},
  ]);
}

describe('an object whose toJSON gives text is shown, and kept while nobody edits it', () => {
  for (const [kind, value, text] of [
    ['number', new Decimal(150), '1.5'],
    ['text', new Decimal(150), '1.5'],
    ['hidden', new Sealed('65f1c2'), '65f1c2'],
    ['url', new URL('https://example.com/a'), 'https://example.com/a'],
    ['date', new Sealed(new Date(2024, 4, 3, 12).toJSON()), '2024-05-03'],
    ['time', new Sealed('09:30:00'), '09:30:00'],
  ]) {
    it(`in a ${kind} input`, () => expectShownAndKept(kind, value, text));
  }

  inChromium('not every engine has Temporal')('for the dates of Temporal', async () => {
    const { PlainDate, PlainDateTime, PlainYearMonth, Now } = globalThis.Temporal;
    const noon = PlainDateTime.from('2024-05-03T12:00');
    await expectShownAndKept('date', PlainDate.from('2024-05-03'), '2024-05-03');
    await expectShownAndKept('month', PlainYearMonth.from('2024-05'), '2024-05');
    await expectShownAndKept('datetime-local', noon, '2024-05-03T12:00');
    await expectShownAndKept('datetime-local', noon.toZonedDateTime(Now.timeZoneId()), '2024-05-03T12:00');
  });
});

it('an edit gives such a value the type of its control, and a reset brings the object back', async () => {
  const price = new Decimal(150);
  const form = await mountWith('number', price);
  await retype('x', '2');
  expect(form.changedValues).to.deep.equal({ x: 2 });
  await retype('x', '1.5');
  expect(form.state.$modified).to.equal(false);
  form.resetForm();
  expect([form.value.x === price, control('x').value]).to.deep.equal([true, '1.5']);
});

it('one whose text does not fit its control is reported, and kept', async () => {
  const value = new Sealed('soon');
  const form = await mountWith('date', value);
  expect([form.value.x === value, takeErrors().join()]).to.deep.equal([
    true,
    '[v-form-elements] Field "x": its control cannot show its value, which is an object. The value is kept as it is.',
  ]);
});

describe('an object chooses the option or box that has its text', () => {
  for (const [kind, value, text] of [
    ['a Date', new Date('2024-05-03'), '2024-05-03'],
    ['a decimal', new Decimal(150), '1.5'],
  ]) {
    it(`as ${kind}`, async () => {
      const options = `<option></option><option>${text}</option>`;
      const form = await mountForm(
        `<select name="one">${options}</select><select name="many" multiple>${options}</select>
        <input type="radio" name="radio" value="${text}"><input type="checkbox" name="boxes[]" value="${text}">`,
        '',
        (host) => (host.value = { one: value, many: [value], radio: value, boxes: [value] }),
      );
      expect([[...new FormData(form.form).values()], form.value.one === value]).to.eql([Array(4).fill(text), true]);
    });
  }
});
