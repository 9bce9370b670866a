// The panel beside each example: what it has fetched, its source, its live state and its events.
const aside = document.createElement('aside');
aside.lang = 'en';
aside.dir = 'ltr';
aside.ariaLabel = 'Behind the form';
aside.innerHTML = `
  <section class="wide"><h2>Fetched</h2><p id="fetched"></p></section>
  <section><h2>Events</h2><ol id="log" tabindex="0" aria-label="Events, newest first" reversed></ol></section>
  <section><h2>Live state</h2><pre id="state" tabindex="0" role="group" aria-label="Live state"></pre></section>
  <section class="wide"><h2>Markup</h2><pre id="source" tabindex="0" role="group" aria-label="Markup"></pre></section>`;
document.querySelector('main').append(aside);

/** The library's own scripts, as they came over the wire. */
function watchFetches(view) {
  const sizes = new Map();
  new view.PerformanceObserver((entries) => {
    for (const { name, encodedBodySize } of entries.getEntries()) {
      const [, part] = /\/(?:dist\/browser|bundles)\/(?!kit\.|controls\.)(.+?)(-[\w-]{8})?\.js(\?|$)/.exec(name) ?? [];
      if (part) sizes.set(name, [part, encodedBodySize / 1000]);
    }
    const total = [...sizes.values()].reduce((sum, [, size]) => sum + size, 0);
    const parts = [...sizes.values()].map(([part, size]) => `${part} ${size.toFixed(1)}`);
    aside.querySelector('#fetched').textContent = `${total.toFixed(1)} kB, gzipped: ${parts.join(', ')}`;
  }).observe({ type: 'resource', buffered: true });
}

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

const frame = document.querySelector('iframe[src$=after]');
if (frame) {
  for (const section of [...aside.children].slice(1)) section.remove();
  addEventListener('load', () => watchFetches(frame.contentWindow));
} else {
  watchFetches(window);
  const page = await fetch(document.querySelector('nav [aria-current]').href).then(
    (response) => response.text(),
    () => '',
  );
  aside.querySelector('#source').textContent =
    /<!-- example -->\n([^]*)\n<!-- end -->/.exec(page)?.[1] ?? 'It could not be loaded.';
}
