import { rootOf, windowOf } from '../controls/nodes.js';
import type { FormModel } from '../model/form-model.js';
import type { PageField } from './page-field.js';
import { hasPage } from './page-load.js';
import type { Problems } from './view/problems.js';

interface FailedForm {
  scope: HTMLElement;
  problems: Problems;
  model: Pick<FormModel, 'batch' | 'isConnected' | 'publish'>;
  members: { all(): Iterable<PageField> };
}

/** Takes the user to the errors. If the first is out of reach, it tries again once `tellPage` has had its effect. */
export function showProblems({ scope, problems, model, members }: FailedForm, tellPage?: () => void): void {
  const isAtFirst = problems.show();
  const focused = rootOf(scope).activeElement;
  tellPage?.();
  if (isAtFirst) return;
  // A task later, when the page has rendered the tab or the step that it opens. Where it put the focus, that stays.
  const retry = (): void => {
    if (!hasPage()) return;
    const { activeElement } = rootOf(scope);
    const isUnmoved = activeElement === focused || !activeElement || activeElement === windowOf(scope).document.body;
    if (!isUnmoved || !model.isConnected) return;
    for (const field of members.all()) if (field.model.failures.length) field.checkWidgets();
    model.publish();
    problems.retry();
  };
  model.batch.waitFor(new Promise((resolve) => setTimeout(resolve)).then(retry));
}
