// A server for records that behaves as real ones do. It takes each save as it comes, and answers when the test lets it.
const REFUSED = /x/i;

/** Each row's text starts with a mark, such as `r7-`. Only the tests know what that means. */
export const markOf = (item) => /^r\d+-/i.exec(item)?.[0].toLowerCase();
export const refusalOf = (item) => `No ${item.trim().toLowerCase()}.`;
export const isRefused = (item) => REFUSED.test(item);

export class RecordServer {
  records = {};
  /** The answers that are held back. */
  waiting = [];
  /** What no client should have sent. */
  faults = [];
  /** Gives what becomes of the next save that is not refused: `stored`, `down`, `signed out`, or `lost` on the way back. */
  luck = () => 'stored';
  #marks = new Map();
  #rows = 0;

  constructor(ids) {
    for (const id of ids) {
      const lines = [2, 4].map((price) => ({ item: this.newMark(), price }));
      this.#store({ id, customerId: 1, due: '2027-01-15T00:00:00.000Z', paid: false, note: `Note ${id}`, lines });
    }
  }

  newMark() {
    return `r${++this.#rows}-`;
  }

  #store({ note, lines, ...rest }) {
    const stored = lines.map(({ id, item, price }) => {
      id ??= this.#marks.size + 1;
      this.#marks.set(id, markOf(item));
      return { id, item: item.trim().toUpperCase(), price: Number(price).toFixed(2) };
    });
    stored.sort((a, b) => a.price - b.price || b.id - a.id);
    this.records[rest.id] = { ...rest, note: note.trim(), lines: stored };
  }

  #check(lines) {
    const marks = lines.map(({ item }) => markOf(item));
    if (new Set(marks).size < marks.length) this.faults.push(`A row came twice: ${marks}`);
    for (const { id, item } of lines)
      if (id && this.#marks.get(id) !== markOf(item)) this.faults.push(`${item} has the id of ${this.#marks.get(id)}`);
  }

  #take(id, sent) {
    const record = { ...this.records[id], ...sent };
    if (record.id !== id) this.faults.push(`Record ${record.id} was sent to ${id}`);
    this.#check(record.lines);
    const errors = record.lines.flatMap(({ item }, at) =>
      isRefused(item) ? [[`lines.${at}.item`, [refusalOf(item)]]] : [],
    );
    if (errors.length) return { outcome: 'refused', status: 422, body: { errors: Object.fromEntries(errors) } };
    const outcome = this.luck();
    if (outcome === 'signed out') return { outcome, status: 303, body: {} };
    if (outcome !== 'down') this.#store(record);
    return outcome === 'stored' ? { outcome, status: 200, body: this.records[id] } : { outcome, status: 503, body: {} };
  }

  /** For `serve`: each record is at `prefix` and its id. */
  routes(prefix) {
    const route = (id) => async (body, response) => {
      response.setHeader('content-type', 'application/json').setHeader('cache-control', 'no-store');
      if (!body) return JSON.stringify(this.records[id]);
      const answer = this.#take(id, JSON.parse(body));
      await new Promise((release) =>
        this.waiting.push({ id, visit: response.req.headers['x-visit'], ...answer, release }),
      );
      response.statusCode = answer.status;
      if (answer.status === 303) response.setHeader('location', '/sign-in');
      return JSON.stringify(answer.body);
    };
    const ids = Object.keys(this.records).map(Number);
    return { '/sign-in': 'Sign in', ...Object.fromEntries(ids.map((id) => [prefix + id, route(id)])) };
  }
}
