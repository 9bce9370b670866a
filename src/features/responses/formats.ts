/** Finds the messages in a server's JSON. A body may also echo what was typed, so a text counts only where messages belong. */
import { firstOf, isArray, isPlain, NONE } from '../../core/objects.js';
import { STEP } from '../../core/paths.js';

/** `steps` are those of the name that the server gave. */
export interface ServerError {
  steps: readonly string[];
  text: string;
}

/** What the form knows, by which a message is told from other text. */
export interface Known {
  isField(steps: readonly string[]): boolean;
  wasEntered(text: string): boolean;
}

type Json = Record<string, unknown>;

const LIST_KEYS = ['errors', 'issues', 'violations', 'detail'];
const MESSAGE_KEYS = ['msg', 'message', 'detail', 'defaultMessage'];

const isText = (part: unknown): part is string => typeof part === 'string';
const stepsIn = (name: string): readonly string[] => name.match(STEP) ?? NONE;

/** JSON:API puts a field under `/data/attributes` or `/data/relationships`. */
function stepsOfPointer(pointer: string): string[] {
  const steps = pointer.replace(/^#?(\/data(\/attributes|\/relationships|$))?/, '').split('/');
  return steps.filter(Boolean).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Where an object of a list says that its error is. */
function placeOf({ loc, pointer, source, propertyPath, path, field, param }: Json): readonly string[] | undefined {
  // FastAPI starts with the part of the request.
  if (isArray(loc)) return loc.slice(/^(body|query|path|header|cookie)$/.test(String(loc[0])) ? 1 : 0).map(String);
  const pointed = isPlain(source) ? source.pointer : pointer;
  if (isText(pointed)) return stepsOfPointer(pointed);
  const place = propertyPath ?? field ?? path ?? param;
  if (isText(place)) return stepsIn(place);
  // A step of a Standard Schema's path may be an object.
  return isArray(place) ? place.map((step) => String(isPlain(step) ? step.key : step)) : undefined;
}

function messageOf(entry: Json): string | undefined {
  // Symfony calls it the title.
  const keys = 'propertyPath' in entry ? [...MESSAGE_KEYS, 'title'] : MESSAGE_KEYS;
  const text = firstOf(keys, (key) => (isText(entry[key]) ? entry[key] : undefined));
  // pydantic puts the kind of exception before a validator's own words.
  return 'loc' in entry ? text?.replace(/^(Value error|Assertion failed), /, '') : text;
}

/** Reads one body. `isLabelled` says that a key such as `errors` is around what it reads. */
class Reader {
  constructor(
    readonly known: Known,
    readonly isLabelled: boolean,
  ) {}

  read(part: unknown, steps: readonly string[]): ServerError[] {
    if (isText(part)) return !this.isLabelled && this.known.wasEntered(part) ? [] : [{ steps, text: part }];
    if (isArray(part)) return part.flatMap((item, at) => this.#item(item, steps, `${at}`));
    return isPlain(part) ? this.#map(part, steps) : [];
  }

  /** An item of a list is a message, an object that holds one, or the errors of a row. */
  #item(item: unknown, steps: readonly string[], index: string): ServerError[] {
    if (!isPlain(item)) return this.read(item, isArray(item) ? [...steps, index] : steps);
    const text = messageOf(item);
    if (text === undefined) return this.#map(item, [...steps, index]);
    return [{ steps: steps.length ? steps : (placeOf(item) ?? NONE), text }];
  }

  #map(map: Json, steps: readonly string[]): ServerError[] {
    const entries = Object.entries(map).map(([name, inner]) => ({ inner, at: [...steps, ...stepsIn(name)] }));
    // One error, as in express-validator's `mapped()`.
    const text = steps.length && (placeOf(map) ?? !this.known.isField([...steps, 'message'])) && messageOf(map);
    if (text && this.isLabelled) return [{ steps, text }];
    // With a number or a text under a key that names no field, the object is something other than a map of errors.
    const isOther =
      !(this.isLabelled && !steps.length) &&
      entries.some(({ inner, at }) => typeof inner !== 'object' && !this.known.isField(at));
    return entries.flatMap(({ inner, at }) => (isOther && !this.known.isField(at) ? [] : this.read(inner, at)));
  }
}

/** Gives nothing for a body of a shape that it does not know. */
export function readErrors(body: unknown, known: Known): ServerError[] {
  const labelled = new Reader(known, true);
  const keys: Json = isPlain(body) ? body : {};
  // ASP.NET Web API starts each name with that of the action's parameter.
  if (keys.ModelState)
    return labelled.read(keys.ModelState, NONE).map(({ steps, text }) => ({ steps: steps.slice(1), text }));
  const key = LIST_KEYS.find(
    (each) => keys[each] && typeof keys[each] === 'object' && (each === 'errors' || isPlain((keys[each] as Json)[0])),
  );
  const isOfField = key !== 'errors' && !!key && known.isField([key]) && !placeOf((keys[key] as Json[])[0]!);
  if (key && !isOfField) return labelled.read(keys[key], NONE);
  if (isText(keys.detail)) return labelled.read(keys.detail, NONE);
  return typeof body === 'object' ? new Reader(known, false).read(body, NONE) : [];
}
