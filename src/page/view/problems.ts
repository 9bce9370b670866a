/** After a failed submit: takes the user to the errors, and sees to it that they are shown and said. */
import { hasFocus, hasTag, isDrawn } from '../../controls/nodes.js';
import { aboutField, quote } from '../../core/errors.js';
import { firstOf, NONE } from '../../core/objects.js';
import { WIDGET_ATTRIBUTE } from '../../core/widgets.js';
import type { Announcer } from './announcer.js';
import type { PageFieldView } from './field-view.js';
import { bringIntoView } from './focus.js';
import { describeAfterFocus } from './reader-quirks.js';
import type { SummaryView } from './summary-view.js';

export interface ProblemsHost {
  readonly announcer: Announcer;
  readonly scope: HTMLElement;
  summaries(): Iterable<SummaryView>;
  /** The form's own errors first, and then the fields in document order. Lazy, as the first is often enough. */
  fieldViews(): Iterable<PageFieldView>;
  /** The author has written `novalidate`, and draws messages some other way. */
  wantsNoBubble(): boolean;
  /** Shows the errors of these fields at the top of the form, in place of those that were there. */
  showInNotice(views: readonly PageFieldView[]): void;
}

function errorOf({ status }: PageFieldView): string | undefined {
  return status?.failures[0]?.text;
}

function isMessageDrawn({ messages }: PageFieldView): boolean {
  return messages.showsError && messages.views.some(({ element, isShowing }) => isShowing && isDrawn(element));
}

function reportUnreachable({ status, controls }: PageFieldView): void {
  const selector = firstOf(controls, (control) => !control.standIn && control.attribute(WIDGET_ATTRIBUTE));
  const remedy = selector
    ? `${WIDGET_ATTRIBUTE}=${quote(selector)} matches nothing.`
    : `Show it, disable it, or name its widget in ${WIDGET_ATTRIBUTE}.`;
  status!.reportOnce(aboutField(status!.name, `it blocks the submit, but cannot take the focus. ${remedy}`));
}

/** Many editors fill their control in a `submit` listener, which an invalid form does not run. */
function reportIfUncopied({ status, controls }: PageFieldView): void {
  const widget = controls[0]?.standIn?.element;
  const editor = hasTag(widget, 'iframe') ? widget.contentDocument?.body : widget;
  if (!editor?.isContentEditable || !status?.failures[0]?.missing) return;
  // The text of a date's part, or of a piece that cannot be edited, may be a placeholder.
  if (editor.matches('[role=spinbutton],:has([contenteditable=false])')) return;
  if (!/[\p{L}\p{N}]/u.test(editor.textContent)) return;
  const cause = 'its editor has text, but its control is empty. Copy the text to the control at each change.';
  status.reportOnce(aboutField(status.name, cause));
}

export class Problems {
  readonly #host: ProblemsHost;

  constructor(host: ProblemsHost) {
    this.#host = host;
  }

  #say(text: string): void {
    this.#host.announcer.say(this, { text, isError: true, near: this.#host.scope });
  }

  *#failing(): Generator<PageFieldView> {
    for (const view of this.#host.fieldViews()) if (errorOf(view)) yield view;
  }

  /** Returns whether the user is now at the first error. If not, `retry` must follow. */
  show(): boolean {
    const host = this.#host;
    host.showInNotice(NONE);
    for (const summary of host.summaries()) {
      const hadFocus = summary.hasFocus;
      const views = [...host.fieldViews()];
      if (!summary.open(views)) continue;
      views.forEach(reportIfUncopied);
      host.announcer.withdrawAll();
      if (hadFocus) this.#say(summary.spoken);
      return true;
    }
    let ofForm: PageFieldView | undefined;
    let isFirst = true;
    for (const view of this.#failing()) {
      if (!view.controls.length) ofForm = view;
      else if (this.#goTo(view, ofForm)) return isFirst;
      else isFirst = false;
    }
    host.announcer.withdrawAll();
    if (ofForm) {
      bringIntoView(ofForm.messages.views[0]?.element);
      this.#say(errorOf(ofForm)!);
    }
    return isFirst;
  }

  #goTo(view: PageFieldView, ofForm: PageFieldView | undefined): boolean {
    const { widget } = view;
    const hadFocus = !!widget && hasFocus(widget);
    if (!view.focus()) return false;
    reportIfUncopied(view);
    const isUnseen = !view.messages.showsError && !this.#host.wantsNoBubble();
    const hasBubble = isUnseen && view.showBubble();
    if (isUnseen && !hasBubble) this.#host.showInNotice([view]);
    // A screen reader says the error with the field that takes the focus, and nothing if the focus stays.
    const isReadOut = this.#host.announcer.isBeingSaid(view);
    const isSaid = hasBubble || (hadFocus ? isReadOut : view.messages.showsError);
    if (isReadOut && !hadFocus) for (const { element } of view.messages.views) describeAfterFocus(element.linesRoot);
    const texts = [ofForm && errorOf(ofForm), isSaid ? undefined : errorOf(view)].filter((text) => text);
    this.#host.announcer.withdrawAll();
    if (texts.length) this.#say(texts.join(' '));
    return true;
  }

  /** For when the page has had its chance to bring a hidden error into view. */
  retry(): void {
    if (this.show()) return;
    const failing = [...this.#failing()].filter(({ controls }) => controls.length);
    if (failing.some(({ widget }) => widget && hasFocus(widget))) return;
    const unseen = failing.filter((view) => !isMessageDrawn(view));
    if (unseen.length < failing.length) bringIntoView(failing.find(isMessageDrawn)!.messages.views[0]!.element);
    unseen.forEach(reportUnreachable);
    this.#host.showInNotice(unseen);
    this.#host.announcer.withdrawAll();
    this.#say(errorOf(failing[0]!)!);
  }
}
