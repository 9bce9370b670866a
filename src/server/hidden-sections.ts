/** Which of a form's conditional sections one body has hidden. */
import { ensure, isArray, NONE } from '../core/objects.js';
import { type Answer, settleSections } from '../markup/conditions.js';
import type { FieldInstance, FormPlan } from './form-plan.js';
import type { ControlMarkup, SectionMarkup } from './markup-types.js';

/** A section in one row, or in none. */
interface SectionInstance {
  markup: SectionMarkup;
  /** The key of each field that its condition names. */
  keys: ReadonlyMap<string, string>;
}

/** Whether a section around or in this field is hidden. */
export type IsHidden = (section: SectionMarkup) => boolean;

export function sectionsOf({ sections, conditionalOptions = NONE }: ControlMarkup): SectionMarkup[] {
  return [...sections, ...conditionalOptions.map(([, section]) => section)];
}

/** `read` gives what a field is worth while some of its sections are hidden. */
export function findHidden(
  plan: FormPlan,
  instances: readonly FieldInstance[],
  read: (instance: FieldInstance, isHidden: IsHidden) => Answer,
): (instance: FieldInstance) => IsHidden {
  const all = new Map<string, SectionInstance>();
  const around = new Map<FieldInstance, Map<SectionMarkup, SectionInstance>>();
  for (const instance of instances) {
    const own = new Map<SectionMarkup, SectionInstance>();
    for (const markup of new Set(instance.controls.flatMap(sectionsOf))) {
      const keys = new Map(markup.condition.names.map((name) => [name, plan.keyFrom(instance, name)]));
      own.set(
        markup,
        ensure(all, [markup.order, ...keys.values()].join('\n'), () => ({ markup, keys })),
      );
    }
    around.set(instance, own);
  }
  const byKey = new Map(instances.map((instance) => [instance.key, instance]));
  const hiddenFor =
    (instance: FieldInstance, hidden: ReadonlySet<SectionInstance>): IsHidden =>
    (section) =>
      hidden.has(around.get(instance)!.get(section)!);

  // Each field is read once for each way that it may be hidden, however many rows ask about it.
  const answers = new Map<string, Answer>();
  const answerOf = (key: string, hidden: ReadonlySet<SectionInstance>): Answer => {
    const instance = byKey.get(key);
    if (!instance) return { value: undefined, blank: true };
    const state = [...around.get(instance)!.values()].map((section) => Number(hidden.has(section))).join('');
    return ensure(answers, `${state} ${key}`, () => condense(read(instance, hiddenFor(instance, hidden))));
  };
  const inOrder = [...all.values()].sort((a, b) => a.markup.order - b.markup.order);
  const { hidden } = settleSections(inOrder, ({ markup, keys }, hiddenSoFar) =>
    markup.condition.holds((name) => answerOf(keys.get(name)!, hiddenSoFar)),
  );
  return (instance) => hiddenFor(instance, hidden);
}

/** Trimmed once, and not by each condition. */
function condense({ value, blank }: Answer): Answer {
  const trim = (item: unknown): unknown => (typeof item === 'string' ? item.trim() : item);
  return { value: isArray(value) ? [...new Set(value.map(trim))] : trim(value), blank };
}
