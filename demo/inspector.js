// The panel beside each example: its source, its live state and its events.
const aside = document.createElement('aside');
aside.lang = 'en';
aside.dir = 'ltr';
aside.ariaLabel = 'Behind the form';
aside.innerHTML = `
  <section><h2>Events</h2><ol id="log" tabindex="0" aria-label="Events, newest first" reversed></ol></section>
  <section><h2>Live state</h2><pre id="state" tabindex="0" role="group" aria-label="Live state"></pre></section>
  <section class="wide"><h2>Markup</h2><pre id="source" tabindex="0" role="group" aria-label="Markup"></pre></section>`;
document.querySelector('main').append(aside);

function brief(state) {
  const flags = (of) =>
    Object.keys(of)
      .filter((key) => of[key] === true && !/pristine|untouched/.test(key))
      .join(' ');
  const fields = Object.values(state).filter((field) => field?.$name);
  const lines = fields.map(
    (field) =>
      `${field.$name}\n  ${flags(field)}${field.$invalid ? `\n  $error: ${Object.keys(field.$error).join(', ')}` : ''}`,
  );
  return [`form\n  ${flags(state)}`, ...lines].join('\n');
}

// `valid` and `invalid` do not bubble, but they can be captured.
for (const type of ['valid', 'invalid', 'valid-submit', 'invalid-submit']) {
  const log = (event) => {
    if (!(event instanceof CustomEvent)) return;
    const item = document.createElement('li');
    item.className = type.replace('-submit', '');
    item.append(
      Object.assign(document.createElement('b'), { textContent: type }),
      ` ${event.detail.state?.$name ?? 'form'}`,
    );
    aside.querySelector('#log').prepend(item);
  };
  addEventListener(type, log, true);
}
addEventListener('state-change', ({ detail }) => (aside.querySelector('#state').textContent = brief(detail.state)));

fetch(document.querySelector('nav [aria-current]').href)
  .then((response) => response.text())
  .then(
    (page) => (aside.querySelector('#source').textContent = /<!-- example -->\n([^]*)\n<!-- end -->/.exec(page)[1]),
  );
