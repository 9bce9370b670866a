/**
 * Ignores a second click while a native post is on its way. A page is not told when the answer is a download or a 204,
 * so an edit, `pageshow` and `timeout` end the wait.
 */
import { same } from '../../core/data.js';
import { registry } from '../../core/registry.js';
import { attributeOf, listen } from '../../dom/nodes.js';
import { type Feature, type Form, isHiddenInput } from '../../kernel/index.js';

interface Post {
  event: SubmitEvent;
  until: number;
  /** What the user had entered. It is noted after the event, as the page's listeners may still change the controls. */
  entered?: unknown;
}

/** By form: its last post, and the submit after that, which may turn out to be one. */
const posts = new WeakMap<Form, (Post | undefined)[]>();

/** Not the hidden inputs, into which a script may put a new token at each click. */
function enteredIn({ fields, values }: Form): unknown {
  const shown = [...fields.values()].filter(({ visible }) => !isHiddenInput(visible[0]!));
  return [values.userEdits, shown.map(({ reading }) => reading.withDisabled)];
}

/** Turbo, htmx and `waitUntil` cancel the event, and so keep their own ways. */
function openPost(form: Form): Post | undefined {
  const post = posts.get(form)?.findLast((each) => each && !each.event.defaultPrevented && !each.event.eventPhase);
  return post && post.until > Date.now() && (!post.entered || same(post.entered, enteredIn(form))) ? post : undefined;
}

function replacesPage({ submitter, target: form }: SubmitEvent): boolean {
  const setting = (name: string): string | null =>
    submitter?.getAttribute(`form${name}`) ?? attributeOf(form as Element, name);
  const target = setting('target') ?? document.querySelector('base')?.target ?? '';
  return setting('method')?.toLowerCase() === 'post' && /^(_self|_top|_parent|)$/i.test(target);
}

/** Two buttons make the same submit if they send the same to the same address. */
function purposeOf({ submitter }: SubmitEvent): unknown {
  const { name, value } = (submitter ?? {}) as HTMLButtonElement;
  return [name && [name, value], submitter?.getAttribute('formaction')].join();
}

export const postsFeature: Feature = {
  name: 'posts',

  connect(form, signal) {
    listen(window, 'pageshow', (event) => (event as PageTransitionEvent).persisted && posts.delete(form), signal);
  },

  isRepeat(form, event) {
    if (!event.isTrusted || !replacesPage(event) || event.submitter?.hasAttribute('data-vf-repeatable'))
      return undefined;
    const open = openPost(form);
    if (open && purposeOf(open.event) === purposeOf(event)) return true;
    const { timeout } = registry.settings;
    const post: Post = { event, until: Date.now() + timeout };
    posts.set(form, [open, post]);
    setTimeout(() => {
      if (event.defaultPrevented) return;
      post.entered = enteredIn(form);
      form.schedule();
      setTimeout(() => form.schedule(), Math.min(timeout + 1, 2 ** 31 - 1));
    });
    return undefined;
  },

  isPosting: (form) => !!openPost(form),
};
