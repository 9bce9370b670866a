// For the browser tests: pages that really post, to a server that answers only when the test says so.
import { text } from 'node:stream/consumers';

let posts = [];
let waiting = [];

/** A middleware of the test runner's server. */
export async function slowServer(context, next) {
  const { path, query } = context;
  if (!path.startsWith('/slow/')) return next();
  context.set('cache-control', 'no-store');
  if (path === '/slow/page') {
    posts = [];
    context.type = 'html';
    context.body = `<!doctype html><script src="/dist/v-form-elements.global.js"></script>${query.html}`;
  } else if (path === '/slow/posts') {
    context.body = posts;
  } else if (path === '/slow/answer') {
    for (const answer of waiting) answer(Number(query.status));
    waiting = [];
    context.body = '';
  } else {
    posts.push(await text(context.req));
    const status = await new Promise((answer) => waiting.push(answer));
    context.type = 'html';
    context.body = '<!doctype html><p id="thanks">Thanks</p>';
    context.status = status;
  }
}
