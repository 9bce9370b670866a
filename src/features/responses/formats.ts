/** The errors in the JSON of Laravel, Rails, Django, Django REST framework, ASP.NET, FastAPI and our own server. */
import { isArray, isPlain } from '../../core/objects.js';
import { STEP } from '../../core/paths.js';

/** `steps` are those of the name that the server gave. */
export interface ServerError {
  steps: string[];
  text: string;
}

/** With `isBare`, nothing says that this holds errors, so only messages in lists count. Throws for anything else. */
function errorsIn(part: unknown, steps: string[], isBare: boolean, isInList = false): ServerError[] {
  // Django's `as_json()` gives each a code too.
  const text = isInList && isPlain(part) && typeof part.message === 'string' ? part.message : part;
  if (typeof text === 'string' && (isInList || !isBare)) return [{ steps, text }];
  if (isArray(part))
    return part.flatMap((item, at) => {
      const isRow = isArray(item) || (isPlain(item) && typeof item.message !== 'string');
      return errorsIn(item ?? [], isRow ? [...steps, `${at}`] : steps, isBare, true);
    });
  if (!isPlain(part)) throw new TypeError('This is no list of errors.');
  return Object.entries(part).flatMap(([name, inner]) =>
    errorsIn(inner ?? [], [...steps, ...(name.match(STEP) ?? [])], isBare),
  );
}

/** Throws for a format that it does not know. */
export function readErrors(body: unknown): ServerError[] {
  const { errors, detail, ModelState } = isPlain(body) ? body : ({} as Record<string, undefined>);
  const isFastApi = isArray(detail) && detail.every((item) => isPlain(item) && isArray(item.loc));
  // FastAPI starts each name with the part of the request, and ASP.NET Web API with the name of the action's parameter.
  if (isFastApi)
    return (detail as { loc: unknown[]; msg: string }[]).map(({ loc, msg }) => ({
      steps: loc.slice(1).map(String),
      text: msg,
    }));
  if (ModelState) return errorsIn(ModelState, [], false).map(({ steps, text }) => ({ steps: steps.slice(1), text }));
  if (errors && typeof errors === 'object') return errorsIn(errors, [], false);
  return typeof detail === 'string' ? [{ steps: [], text: detail }] : errorsIn(body, [], true);
}
