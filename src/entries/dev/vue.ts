import './mistakes.js';
import { getCurrentInstance, onMounted, onUpdated } from 'vue';
import { report } from '../../core/errors.js';
import { inspect, inspector } from '../../features/inspector/index.js';
import { formsByHost } from '../../kernel/forms.js';
import { install } from '../../kernel/hooks.js';
import { useForm as useFormUnchecked } from '../vue.js';

export * from '../vue.js';

install(inspector);

/** Also says so if the component has drawn a `<v-form>` that nothing is bound to, while its `form` is empty. */
export const useForm = ((options?: object) => {
  const result = useFormUnchecked(options as never) as { form: { value: unknown } };
  const component = getCurrentInstance()?.proxy;
  let isSettled = false;
  inspect(getCurrentInstance()?.appContext.app);
  const check = (): void => {
    const root = component!.$el as Node | null;
    const tree = root?.nodeType === Node.ELEMENT_NODE ? (root as Element) : root?.parentElement;
    const isUnbound = (element: Element): boolean =>
      !!formsByHost.get(element) && !formsByHost.get(element)!.values.model;
    isSettled ||= !!result.form.value;
    if (isSettled || !tree || ![tree, ...tree.querySelectorAll('*')].some(isUnbound)) return;
    isSettled = true;
    report('useForm() is tied to no element. Write const { form } = useForm(), and <v-form ref="form">.');
  };
  if (component) for (const hook of [onMounted, onUpdated]) hook(() => isSettled || setTimeout(check));
  return result;
}) as typeof useFormUnchecked;
