/** What a field is called in its messages. */
import { labelElementOf, legendOf, looseLabelIn, NO_TEXT } from '../core/captions.js';
import { GROUP, LINE_BREAK, type Markup, oneLine } from '../core/markup.js';
import { firstOf } from '../core/objects.js';
import { partsOfDate, readDatePart } from './date-parts.js';
import { bareLabelOf, boxesUpTo, labelNear, labelNearGroup } from './nearby-label.js';

/** Hints, marks, icons and unseen text. The server has no styles, so they are known by their tags and their usual classes. */
const ASIDE = [
  'small,[role=tooltip],.badge,.hidden,.d-none,.form-text,.text-muted,[style*="display:none"],[style*="display: none"]',
  ...'hint help description sr-only visually-hidden visuallyhidden screen-reader material-icons material-symbols'
    .split(' ')
    .map((word) => `[class*=${word}]`),
].join();
const AFTER_CONTROL = ':is(input:not([type=checkbox],[type=radio],[type=hidden]),select,textarea) ~ *';

/** What to leave out of a label. If that leaves nothing, the next is tried. */
const LEFT_OUT = [`${NO_TEXT},${ASIDE},${AFTER_CONTROL},div,p`, `${NO_TEXT},${ASIDE},:is(div,p) ~ *`, NO_TEXT];

const MARK_WORDS =
  'required|mandatory|optional|optionn?el|pflichtfeld|erforderlich|obligatoire|requis|facultatif|obbligatorio|obligatorio|obrigatório|opcional|opzionale|facoltativo|verplicht|optioneel|wymagane|opcjonaln[ei]e?|(не)?обязательно|必須|任意|必填|选填|필수|선택|مطلوب|اختياري';
const MARKS = new RegExp(
  `^[ *＊✱]{1,6}|([ :*：＊✱]|[(（[【](\\*|${MARK_WORDS})[)）\\]】]| [-–—] (${MARK_WORDS})){1,8}$`,
  'giu',
);

/** Every mark has one of these. `MARKS` takes milliseconds to compile, which a page with no marks is spared. */
const MARK_SIGN = /[*＊✱:：(（[【]| [-–—] /;

/** Where a counter at the end starts, as `0/200` or `(12 / 500 characters)`. */
function counterAt(line: string): number | undefined {
  return line.includes('/') ? /\(?\d+ ?\/ ?\d{2,}( \p{L}+)?\)?$/u.exec(line)?.index : undefined;
}

/** Without a colon, a counter, or a mark that says whether it is required. */
export function tidy(text: string | null | undefined): string | undefined {
  const whole = oneLine(text ?? '');
  const line = whole.slice(0, counterAt(whole)).trimEnd();
  // Brackets are empty once a hint or a link in them is left out.
  return (MARK_SIGN.test(line) ? line.replace(/ ?[(（[] ?[)）\]]/g, '').replace(MARKS, '') : line) || undefined;
}

/** The name in a label or a legend: its first line, without hints. `control` may be described by a part of it. */
function nameIn<E>(markup: Markup<E>, caption: E | undefined, control?: E): string | undefined {
  if (!caption) return undefined;
  const describes = (inner: E): boolean =>
    !!control && !!markup.attribute(control, 'aria-describedby')?.split(' ').includes(markup.attribute(inner, 'id')!);
  // As "Forgot it?" beside "Password", or one in brackets.
  const isHelpLink = (inner: E): boolean =>
    markup.tag(inner) === 'a' &&
    (/[?？؟]\s*$/.test(markup.text(inner, () => false)) || /[(（[]\s*$/.test(markup.textBefore(inner)));
  return firstOf(LEFT_OUT, (selector) => {
    const isSkipped = (inner: E): boolean =>
      markup.matches(inner, `${selector},${markup.messages}`) ||
      describes(inner) ||
      counterAt(oneLine(markup.text(inner, () => false))) === 0 ||
      (selector !== NO_TEXT && isHelpLink(inner));
    return firstOf(markup.text(caption, isSkipped).split(LINE_BREAK), tidy);
  });
}

function ariaName<E>(markup: Markup<E>, element: E): string | undefined {
  const ids = markup.attribute(element, 'aria-labelledby')?.split(/\s+/);
  const sources = ids?.map((id) => markup.byId(element, id)) ?? [];
  const nameFrom = (some: readonly (E | undefined)[]): string | undefined =>
    tidy(some.map((source) => nameIn(markup, source) ?? '').join(' '));
  // A button that opens a list, or a part of a date, also names the value that it shows.
  const showsValue = sources.length > 1 && markup.matches(element, '[aria-haspopup],[role=combobox],[role=spinbutton]');
  const isOutside = (source: E | undefined): boolean =>
    !source || (source !== element && isOutside(markup.parent(source)));
  return (
    (showsValue ? nameFrom(sources.filter(isOutside)) : undefined) ??
    nameFrom(sources) ??
    tidy(markup.attribute(element, 'aria-label'))
  );
}

function groupName<E>(markup: Markup<E>, control: E): string | undefined {
  const group = markup.closest(control, GROUP);
  return group && (ariaName(markup, group) ?? nameIn(markup, legendOf(markup, control)));
}

function controlName<E>(markup: Markup<E>, control: E): string | undefined {
  return (
    nameIn(markup, labelElementOf(markup, control), control) ??
    ariaName(markup, control) ??
    tidy(markup.ownLabel(control)) ??
    (markup.isLabelledByContent(control) ? nameIn(markup, control) : undefined)
  );
}

export interface Labelled<E> {
  control: E;
  /** What the user operates. */
  widget: E;
  /** A group goes by its legend, not by the label of its first choice. */
  isGroup: boolean;
  /** The wrapper, if it has `auto-label`. */
  autoLabelIn?: E;
  /** Such a form was not written for us, so a label counts by its place. */
  hasAutoMessages: boolean;
}

/** Words alone. Digits, `@`, a slash or `yyyy` make it an example or a format. */
function placeholderName<E>(markup: Markup<E>, control: E): string | undefined {
  const name = tidy(markup.attribute(control, 'placeholder')?.replace(/(\.{3}|…)\s*$/, ''));
  return name && /^\p{L}[\p{L}\p{M} '’()?？؟-]*$/u.test(name) && !/yy|jj|aaaa/i.test(name) ? name : undefined;
}

function nameByPlace<E>(markup: Markup<E>, control: E): string | undefined {
  return tidy(bareLabelOf(markup, control)) ?? nameIn(markup, labelNear(markup, control));
}

/** "Sort code (2)", for a later box of a number that is split over several. */
function splitName<E>(markup: Markup<E>, control: E): string | undefined {
  const [first, ...later] = boxesUpTo(markup, control);
  const name = later.length ? (controlName(markup, first!) ?? nameByPlace(markup, first!)) : undefined;
  return name && `${name} (${later.length + 1})`;
}

/** The name of a control that has none of its own: "Born", or "Born (year)" for a part of a date. */
function borrowedName<E>(markup: Markup<E>, control: E): string | undefined {
  const parts = partsOfDate(markup, control);
  const first = parts[0]!;
  const near = nameByPlace(markup, first);
  if (parts.length === 1) return near ?? placeholderName(markup, control) ?? splitName(markup, control);
  const date = controlName(markup, first) ?? near ?? groupName(markup, first);
  // A question stays one.
  return date?.replace(/ ?[?？؟]$|$/, (mark) => ` (${partName(markup, control)})${mark}`);
}

export function fieldLabel<E>(markup: Markup<E>, labelled: Labelled<E>): string | undefined {
  const { control, widget, isGroup, autoLabelIn, hasAutoMessages } = labelled;
  const ownName = (): string | undefined => {
    if (widget === control) return controlName(markup, control);
    // A kit may give its concealed input the field's key as an `aria-label`.
    const isKey = markup.attribute(control, 'aria-label') === (markup.attribute(control, 'name') ?? '');
    const isWidgetFirst = !labelElementOf(markup, control) && (isKey || !!labelElementOf(markup, widget));
    // A drawn radio's label is that of one choice.
    const nameOf = (each: E): string | undefined =>
      markup.matches(each, '[role=radio]') ? groupName(markup, each) : controlName(markup, each);
    return firstOf(isWidgetFirst ? [widget, control] : [control, widget], nameOf);
  };
  const given = (autoLabelIn && nameIn(markup, looseLabelIn(markup, autoLabelIn))) ?? (isGroup ? undefined : ownName());
  if (given) return given;
  const byGroup = (): string | undefined => groupName(markup, widget);
  const byPlace = (): string | undefined =>
    isGroup ? nameIn(markup, labelNearGroup(markup, control)) : borrowedName(markup, control);
  if (hasAutoMessages) return byPlace() ?? byGroup();
  return byGroup() ?? (isGroup ? byPlace() : undefined);
}

/** As "year", in the language of the markup, which is that of the date's label. */
function partName<E>(markup: Markup<E>, control: E): string | undefined {
  const part = readDatePart(markup, control)?.part;
  const marked = markup.closest(control, '[lang]');
  const language = (marked && markup.attribute(marked, 'lang')) || 'en';
  try {
    return part && new Intl.DisplayNames([language, 'en'], { type: 'dateTimeField' }).of(part);
  } catch {
    // A malformed `lang`.
    return part;
  }
}
