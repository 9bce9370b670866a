import assert from 'node:assert/strict';
import { test } from 'node:test';
import { htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();
const TYPES = ['date', 'datetime-local', 'month', 'week', 'time'];
const inputs = TYPES.map((type) => `<input name="${type}" type="${type}" data-vf-as="date">`).join('');
const address = await serve({ '/': htmlPage(`<v-form><form>${inputs}</form></v-form>`) });

for (const [timezoneId, stampDay] of [
  ['Europe/Berlin', '2024-05-04'],
  ['America/Los_Angeles', '2024-05-03'],
]) {
  test(`a Date fills every date-like input in ${timezoneId}`, async () => {
    const page = await open(address, { timezoneId });
    const shown = (source) =>
      page.evaluate(`(() => {
        const form = document.querySelector('v-form');
        form.setValues(Object.fromEntries(${JSON.stringify(TYPES)}.map((type) => [type, ${source}])));
        return [form.state.$valid, ...[...form.form.elements].map(({ value }) => value)];
      })()`);
    const may3 = (time) => [true, '2024-05-03', `2024-05-03T${time}`, '2024-05', '2024-W18', time];
    assert.deepEqual(await shown('new Date(2024, 4, 3)'), may3('00:00'));
    assert.deepEqual(await shown('new Date(2024, 4, 3, 23, 30, 15)'), may3('23:30'));
    assert.deepEqual(await shown('new Date("2024-05-03")'), may3('00:00'));
    assert.deepEqual(await shown('"2024-05-03T00:00:00.000Z"'), may3('00:00'));
    assert.equal((await shown('"2024-05-03T23:00:00Z"'))[1], stampDay);
    assert.equal((await shown('new Date(2021, 0, 3)'))[4], '2020-W53');
    assert.deepEqual(page.problems, []);
  });

  test(`data-vf-as="date" gives dates that show the same again in ${timezoneId}`, async () => {
    const page = await open(address, { timezoneId });
    const texts = ['2024-05-03', '2024-05-03T10:30', '2024-05', '2024-W18', '10:30'];
    const again = await page.evaluate((texts) => {
      const form = document.querySelector('v-form');
      const controls = [...form.form.elements];
      controls.forEach((control, at) => (control.value = texts[at]));
      const values = { ...form.value };
      form.resetForm();
      form.setValues(values);
      return [values.date.toJSON(), values['datetime-local'].getHours(), ...controls.map(({ value }) => value)];
    }, texts);
    assert.deepEqual(again, ['2024-05-03T00:00:00.000Z', 10, ...texts]);
  });

  test(`a rule's limit is the day that its Date means in ${timezoneId}`, async () => {
    const page = await open(address, { timezoneId });
    const verdicts = await page.evaluate(() =>
      Promise.all(
        [new Date(2024, 4, 3), new Date('2024-05-03')].flatMap((limit) =>
          ['2024-05-02', '2024-05-03'].map(async (day) => {
            const { errors } = await globalThis.VFormElements.validate(day, { after: [limit, true] }, { label: 'X' });
            return errors[0] ?? 'passes';
          }),
        ),
      ),
    );
    assert.deepEqual(verdicts, Array(2).fill(['X must not be before 2024-05-03.', 'passes']).flat());
  });
}
