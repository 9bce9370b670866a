import { closest, invoke, member } from '../../dom/nodes.js';
import { formsByOwner, hosts } from './directory.js';
import { formElementOf } from './form-owner.js';
import { PageForm } from './page-form.js';
import type { Wrapping } from './wrapping.js';

/** The `<form>` of a wrapper's controls. A wrapper outside any stands for one itself. */
function ownerFor(wrapper: HTMLElement): HTMLElement {
  const tied = wrapper.querySelector('[form]:not([form=""])');
  const form = (tied && formElementOf(tied)) ?? closest(wrapper, 'form');
  if (form) return form;
  const host = hosts.around(wrapper)?.owner;
  return host?.isSupplied ? host.element! : wrapper;
}

export function formOfWrapper({ element, field }: Wrapping): PageForm | undefined {
  return field?.form ?? formsByOwner.get(ownerFor(element));
}

/** Sees to it that some form tends a wrapper's controls. Outside a `<v-form>`, one is made for the purpose. */
export function findFormFor({ element, field }: Wrapping): void {
  const former = field?.form;
  if (former && !former.host && former.connected !== member(former.scope, 'isConnected')) former.settleIn();
  if (!element.isConnected) return;
  const owner = ownerFor(element);
  const form = formsByOwner.get(owner);
  if (!form) new PageForm(owner).settleIn();
  else if (!form.connected) form.settleIn();
  // Its form may have met its controls before it was defined, or not at all.
  else if (form.hasOutsiders && !invoke(owner, 'contains', element)) form.watcher.include(element);
  else if (form !== former && form.fields.size) form.watcher.visit(element);
}
