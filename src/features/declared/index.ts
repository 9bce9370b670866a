/** Fields that a script declares by name, for `useField`. One with no control is held by a hidden wrapper of ours. */
import { ensure, NONE } from '../../core/objects.js';
import { keyOfName } from '../../core/paths.js';
import type { Rules } from '../../core/types.js';
import { create, invoke, isInPage } from '../../dom/nodes.js';
import { featureNamed, type FieldState, type Form, formsByHost, install } from '../../kernel/index.js';
import { held } from '../held/index.js';
import { rules, type RuleSource } from '../rules/index.js';

interface Declaration {
  name: string;
  rules: Rules;
  label: string | undefined;
  initialValue: unknown;
  /** Is told the field's state, and the error that is due to show. */
  listener: (state?: FieldState, error?: string) => void;
  holder?: HTMLElement | undefined;
}

/** By the key of their names. */
const declarations = new WeakMap<Form, Map<string, Set<Declaration>>>();

function holderFor({ host, owner }: Form, { name, label, initialValue }: Declaration): HTMLElement {
  const holder = Object.assign(
    create(host!.localName.replace(/form$/, 'validate'), { hidden: '' }),
    { name, label },
    initialValue !== undefined && { value: initialValue },
  );
  const parent = owner.isSupplied ? host! : owner.element!;
  featureNamed('vue-mismatch')?.altered!(parent, 'class,children');
  invoke(parent, 'append', holder);
  return holder;
}

/** Returns whether the markup has changed. */
function holdIfAlone(form: Form, declaration: Declaration): boolean {
  const { name, holder } = declaration;
  const field = form.find(name);
  const isHeld = !!holder && isInPage(holder);
  const isAlone = isHeld ? (field?.controls.length ?? 0) < 2 : !field && !form.values.places.hasBelow(keyOfName(name));
  if (isAlone === isHeld) return false;
  holder?.remove();
  declaration.holder = isAlone ? holderFor(form, declaration) : undefined;
  return true;
}

const declared: RuleSource = {
  name: 'declared',
  needs: [rules, held],

  willLoad(form) {
    const all = form.isConnected && form.owner.element ? declarations.get(form) : undefined;
    // The first of each name holds it for all.
    const changes = [...(all?.values() ?? NONE)].map(([first]) => first && holdIfAlone(form, first));
    if (changes.includes(true)) form.takeInMarkup();
  },

  refresh({ form, name, view, controls }) {
    const [first] = declarations.get(form)?.get(keyOfName(name)) ?? NONE;
    view.setDrawnByApp(!!first?.holder && first.holder === controls[0]?.element);
  },

  rulesFor({ form, key }) {
    const all = [...(declarations.get(form)?.get(key) ?? NONE)].flatMap((each) => (each.rules ? [each.rules] : NONE));
    return all.length ? all : undefined;
  },

  rendered({ form, name, entry, view, whole }) {
    for (const { listener } of (!whole && declarations.get(form)?.get(keyOfName(name))) || NONE)
      listener(entry?.state, view.showsError ? view.display!.failures[0]?.text : undefined);
  },
};

/** Returns a function that takes the declaration back. */
export function declareField(host: HTMLElement, declaration: Declaration): () => void {
  install(declared);
  const form = formsByHost.get(host)!;
  const { name } = declaration;
  const ofName = ensure(
    ensure(declarations, form, () => new Map<string, Set<Declaration>>()),
    keyOfName(name),
    () => new Set(),
  );
  const changed = (): void => {
    form.find(name)?.refresh();
    form.schedule();
  };
  ofName.add(declaration);
  changed();
  return () => {
    const [, heir] = ofName;
    ofName.delete(declaration);
    if (heir && declaration.holder) heir.holder = declaration.holder;
    else declaration.holder?.remove();
    changed();
  };
}
