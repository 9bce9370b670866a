// For the examples that have no server: shows what would be sent, until the form is changed or refused.
const show = (text) => (document.querySelector('output').value = text);

addEventListener('valid-submit', (event) => {
  event.preventDefault();
  show(`Sent ${JSON.stringify(event.detail.values)}`);
});
for (const type of ['input', 'invalid-submit']) addEventListener(type, () => show(''));
