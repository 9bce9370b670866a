import assert from 'node:assert/strict';
import { test } from 'node:test';
import { localize } from 'v-form-elements/core';
import { formFromHtml } from 'v-form-elements/server';
import { LABELS, nameIn, UNTIED_LABELS } from '../support/labels.js';

const errorOf = async (html, locale, body = { x: '' }) =>
  (await formFromHtml(`<form>${html}</form>`).validate(body, { locale })).errors.x;

for (const [html, message] of LABELS)
  test(`${html} says: ${message}`, async () =>
    assert.equal(await errorOf(html, undefined, html.includes('checkbox') ? {} : undefined), message));

for (const [html, names] of UNTIED_LABELS)
  test(`with auto-messages, ${html} names: ${names}`, async () => {
    const { errors } = await formFromHtml(`<v-form auto-messages><form>${html}</form></v-form>`).validate({});
    assert.deepEqual(Object.values(errors).map(nameIn), names);
  });

test('it is the answer to a question that must have a form, and a long label is quoted in a message of another field', async () => {
  assert.deepEqual(
    [
      await errorOf('<label>What is your email? <input name="x" type="email"></label>', undefined, { x: 'a' }),
      await errorOf(
        '<label>Choose a password <input name="y"></label><label>Repeat it <input name="x" data-vf-rules="confirmed:y"></label>',
        undefined,
        { x: 'a', y: 'b' },
      ),
    ],
    [
      'The answer to “What is your email?” must be an email address, like name@example.com.',
      '“Repeat it” must match “Choose a password”.',
    ],
  );
});

for (const [tag, question, answer, statement, tick] of [
  [
    'de',
    'Wo wohnen Sie? (Pflichtfeld)',
    'Beantworten Sie die Frage „Wo wohnen Sie?“.',
    'Ich stimme zu.',
    'Kreuzen Sie „Ich stimme zu“ an, um fortzufahren.',
  ],
  [
    'fr',
    'Où habitez-vous ?',
    'Répondez à la question «\u00a0Où habitez-vous ?\u00a0».',
    'J’accepte',
    'Cochez «\u00a0J’accepte\u00a0» pour continuer.',
  ],
  [
    'es',
    '¿Dónde vive?',
    'Responda a la pregunta «¿Dónde vive?».',
    'Acepto los términos',
    'Marque «Acepto los términos» para continuar.',
  ],
  [
    'pt-BR',
    'Onde você mora?',
    'Responda à pergunta “Onde você mora?”.',
    'Aceito os termos',
    'Marque “Aceito os termos” para continuar.',
  ],
  [
    'it',
    'Dove abiti?',
    'Rispondi alla domanda «Dove abiti?».',
    'Accetto i termini',
    'Spunta «Accetto i termini» per continuare.',
  ],
  [
    'nl',
    'Waar woont u?',
    'Beantwoord de vraag “Waar woont u?”.',
    'Ik ga akkoord',
    'Vink “Ik ga akkoord” aan om door te gaan.',
  ],
  [
    'pl',
    'Gdzie mieszkasz?',
    'Odpowiedz na pytanie „Gdzie mieszkasz?”.',
    'Akceptuję regulamin sklepu',
    'Zaznacz „Akceptuję regulamin sklepu”, aby kontynuować.',
  ],
  [
    'ru',
    'Где вы живёте?',
    'Ответьте на вопрос «Где вы живёте?».',
    'Я согласен',
    'Отметьте «Я согласен», чтобы продолжить.',
  ],
  [
    'ja',
    'お住まいはどこですか？（必須）',
    '「お住まいはどこですか？」に回答してください。',
    '規約に同意します',
    '続けるには「規約に同意します」にチェックを入れてください。',
  ],
  [
    'ko',
    '어디에 사세요?',
    '“어디에 사세요?” 질문에 답해 주세요.',
    '약관에 동의합니다',
    '계속하려면 “약관에 동의합니다” 항목을 선택하세요.',
  ],
  ['zh-CN', '您住在哪里？', '请回答“您住在哪里？”。', '我同意服务条款', '请勾选“我同意服务条款”后继续。'],
  ['ar', 'أين تسكن؟', 'أجب عن السؤال «أين تسكن؟».', 'أوافق على الشروط', 'حدّد «أوافق على الشروط» للمتابعة.'],
]) {
  test(`${tag} has a sentence for a question and for a consent box`, async () => {
    await import(`v-form-elements/locales/${tag}`);
    assert.equal(await errorOf(`<label>${question} <input name="x" required></label>`, tag), answer);
    assert.equal(await errorOf(`<label><input name="x" type="checkbox" required> ${statement}</label>`, tag, {}), tick);
  });
}

test("a message of the author's gets the label as it is", async () => {
  localize('x-own', { messages: { required: 'Missing: {field}' } });
  assert.equal(
    await errorOf('<label>Where do you live? <input name="x" required></label>', 'x-own'),
    'Missing: Where do you live?',
  );
});
