// For the examples that have no server: shows what would be sent, until the form is changed or refused.
const output = document.querySelector('output');
const inWords = (values) => `Sent ${JSON.stringify(values)}`;

let valuesAtSubmit;

addEventListener('valid-submit', (event) => {
  event.preventDefault();
  valuesAtSubmit = inWords(event.target.value);
  output.value = inWords(event.detail.values);
});
addEventListener('invalid-submit', () => (output.value = ''));

// This event comes a moment after a change, and so may be about one that was sent.
addEventListener('value-change', ({ target }) => inWords(target.value) === valuesAtSubmit || (output.value = ''));
