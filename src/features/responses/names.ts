/** Which field a server means by a name. Frameworks do not answer with the names that they draw. */
import { ensure, NONE } from '../../core/objects.js';
import { isIndex } from '../../core/paths.js';
import type { Form } from '../../kernel/index.js';
import { nameSteps } from '../../markup/name-steps.js';

type Steps = readonly string[];

/** What back ends call the object itself, as against its fields. */
const WHOLE = /^(__all__|non_field_errors|base|\$)$/;

/** Without letter case, and without what Rails adds to the name of an association. */
const loosely = (steps: Steps): string =>
  steps
    .join('.')
    .toLowerCase()
    .replace(/_attributes\b|_ids?$/g, '');

/** Rails draws `tags` as `tag_ids`, and `categories` as `category_ids`. */
function spellingsOf(steps: Steps): string[] {
  const key = loosely(steps);
  return steps.at(-1)?.endsWith('_ids') ? [key, `${key}s`, `${key}es`, key.replace(/y$/, 'ies')] : [key];
}

export class FieldNames {
  readonly #form: Form;
  readonly #whole = new Map<string, Set<string>>();
  /** Without the name of the model or the formset, or Django's `prefix`, which the server leaves out. */
  readonly #inModel = new Map<string, Set<string>>();

  constructor(form: Form) {
    this.#form = form;
    for (const name of form.fields.keys()) {
      const spelt = nameSteps(name);
      const steps = spelt.length > 1 ? spelt : name.split(/-(?=[^-]+$)/);
      const note = (names: Map<string, Set<string>>, some: Steps): void => {
        for (const key of spellingsOf(some)) ensure(names, key, () => new Set()).add(name);
      };
      note(this.#whole, spelt);
      note(this.#whole, steps);
      if (steps.length > 1) note(this.#inModel, steps.slice(1));
    }
  }

  /** The names of the fields that these steps can mean. */
  #candidates(steps: Steps): string[] {
    // An item of a list is an error of the list's field.
    const keys = [steps, ...(isIndex(steps.at(-1) ?? '') ? [steps.slice(0, -1)] : NONE)].map(loosely);
    return [...(keys.flatMap((key) => [this.#whole.get(key), this.#inModel.get(key)]).find(Boolean) ?? NONE)];
  }

  /** Also one that is not drawn, but has a value. */
  isField(steps: Steps): boolean {
    const stored = this.#form.values.stored.get(steps);
    return WHOLE.test(steps.at(-1) ?? '') || !!this.#candidates(steps).length || stored !== undefined;
  }

  /** The name of the only field that these steps can mean, or else their own. */
  nameOf(given: Steps): string {
    const steps = given.filter((step) => !WHOLE.test(step));
    const names = this.#candidates(steps);
    const isClear = names.length === 1 && !this.#form.ownerOf(steps);
    return this.#form.find(given.join('.'))?.name ?? (isClear ? names[0]! : steps.join('.'));
  }
}

interface DeletedRow {
  list: string;
  row: number;
}

/** The rows of Django formsets that were sent as deleted, from the first to the last. */
export function deletedRowsIn(sent: FormData): DeletedRow[] {
  const deleted = [...sent].flatMap(([name, value]) => {
    const [, list, row] = /^(.+)-(\d+)-DELETE$/.exec(name) ?? [];
    return list && !/^(|false)$/i.test(value as string) ? { list, row: Number(row) } : NONE;
  });
  return deleted.sort((a, b) => a.row - b.row);
}

/** A formset leaves its deleted rows out of its errors, so the later rows have lower numbers there than in the page. */
export function withDeletedRows(steps: Steps, deleted: readonly DeletedRow[]): Steps {
  const at = steps.findIndex(isIndex);
  if (at < 0) return steps;
  const ofList = new Set(deleted.filter(({ list }) => !at || list === steps[at - 1]).map(({ row }) => row));
  return steps.with(at, `${[...ofList].reduce((row, gone) => (gone <= row ? row + 1 : row), Number(steps[at]))}`);
}
