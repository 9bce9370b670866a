/** How features join the forms of a page. docs/architecture.md says how to write one. */
import type { ReactiveElement } from '@lit/reactive-element';
import type { ControlFacts } from '../core/field-value.js';
import { ensure, NONE } from '../core/objects.js';
import type { Path } from '../core/paths.js';
import type { RowFinder } from '../core/row-identity.js';
import type { RunOptions } from '../core/schema.js';
import type { Failure, Messages, Rules, Values } from '../core/types.js';
import type { SetAttribute } from './attributes.js';
import type { Edit, Lack } from './backlog.js';
import type { Control } from './control.js';
import type { MessagePlace } from './field-view.js';
import type { Field, Runner } from './field.js';
import type { Form } from './form.js';
import { connectedForms } from './forms.js';
import type { SaveOutcome } from './saves.js';
import type { ResetOptions } from './types.js';

export type ControlClass = new (element: HTMLElement) => Control;

/** The form's `value`, its `initialValues`, the record of a reset or of a save's answer, or just some values. */
export type GivenAs = 'model' | 'initial' | 'record' | 'values';

/** What a host framework has bound to a control. */
export interface Binding {
  /** The host writes the control's value, and takes its edits, with no help. */
  isTwoWay?: boolean;
  /** The host says what the control shows, and a listener of the app's takes its edits. */
  readonly isControlled?: boolean;
  /** A component around it has a model of its own, which it may show as other text. */
  readonly component?: { value: unknown } | undefined;
  /** Gives a value to a two-way binding as it is, where an event would give it text. */
  set?: (value: unknown) => void;
}

export interface Summary {
  /** Lists every error and takes the focus, if it can. */
  open(): { toSay: string | undefined } | undefined;
  /** The fields of a batch have been drawn. */
  render(): void;
  close(): void;
}

/** A hook that returns something is asked of each feature in turn, until one gives an answer. */
export interface Hooks {
  // The markup.

  /** Further attributes to observe. */
  attributes(): readonly string[];
  /** The form has entered the page. `signal` aborts when it leaves. */
  connect(form: Form, signal: AbortSignal): void;
  /** This part of the form's markup has come or gone, or is being read again. */
  treeChanged(form: Form, tree: HTMLElement): void;
  /** The node's attribute has changed, or else what is in it. */
  nodeChanged(form: Form, node: Node, attribute?: string): void;
  /** The element is no control, whatever it looks like. */
  excludes(element: HTMLElement, form: Form): true | undefined;
  /** The class of control that the element is. */
  control(element: HTMLElement): ControlClass | undefined;
  /** The element has answered our changes with its own too often, and is no longer followed in this task. */
  isRestless(element: Element): true | undefined;
  /** The field is new, or its markup has changed. */
  refresh(field: Field): void;

  /** Why the form has to wait, if it does. With `retries`, a part that failed is to be fetched again. */
  lacks(form: Form, retries: boolean): Lack;
  /** The form has waited, and is about to play these changes of its controls. */
  willPlay(form: Form, edits: readonly Edit[]): void;

  // The values.

  /** The app is giving the form these values. */
  willGive(form: Form, values: unknown, as: GivenAs): void;
  /** Initial values were assigned. With `true`, the feature has merged them in. */
  takeInitialValues(form: Form): true;
  /** The app says that the last submit was saved. With `true`, the feature has taken its `answer` in. */
  markSaved(form: Form, answer: object | undefined): true | undefined;
  /** What was sent, where the initial values may have changed since. */
  savedValues(form: Form): Values | undefined;
  /** Whether these new initial values are another record. With `isPartial`, they may be only a part of one. */
  leavesRecord(form: Form, given: Values, isPartial: boolean): boolean;
  /** What knows a row again once it is a new object, for the features that let the app or a server replace rows. */
  rowFinder(): RowFinder;
  /** A save is ending in a reset to these values. */
  withEditsSinceSent(form: Form, values: Values): Values | undefined;
  /** The app has assigned the form's `value`, or with `onChange` a model that is to be edited in place. */
  assign(form: Form, model: unknown, onChange?: () => void): true;
  /** The app's values are in the data, and the controls have yet to show them. The markup may be made to fit first. */
  willLoad(form: Form): void;
  /** The controls show the values, and have been read. `keys` are those that changed, with `''` for any. */
  update(form: Form, keys: ReadonlySet<string>): void;
  /** The browser is about to reset the controls. */
  willReset(form: Form, event?: Event): void;
  /** The values are about to be reset. */
  reset(form: Form, options: ResetOptions): void;

  // The verdict.

  /** Nothing more will change before the fields are checked. With `isAsked`, by a submit or `validate()`. */
  willCheck(form: Form, isAsked: boolean): void;
  /** The field cannot be checked yet. The feature has it read again when it can. */
  isBusy(field: Field): true | undefined;
  /** Adds to `failures`, before any rule runs. */
  check(field: Field, failures: Failure[]): void;
  /** Adds rules for the field that are not in its own attributes. */
  rules(field: Field, rules: Rules[]): void;
  /** What runs the field's rules, if it has any. With `null`, nothing does. */
  runner(field: Field): Runner | null | undefined;
  /** What a submit gives in place of the values. */
  output(form: Form): Values | undefined;
  /** May tidy this copy of the values, which is about to be submitted. */
  tidy(form: Form, values: Values): void;
  runStandard: NonNullable<RunOptions['runStandard']>;

  // What the user sees and does.

  /** What messages call the field, or `''` if its markup gives it no name. */
  label(field: Field): string | undefined;
  /** Messages for the field by error key, which give way to its own. */
  messages(field: Field): Messages | undefined;
  /** Where the messages that we make for the field go. */
  place(field: Field, selector: string): MessagePlace | undefined;
  /** Such messages are about to be put in these elements. */
  willPlace(parents: readonly HTMLElement[]): void;
  /** Sets attributes that last until the field is next refreshed. */
  relate(field: Field, set: SetAttribute): void;
  /** The field has been drawn, or its view has been cleared. */
  rendered(field: Field): void;
  /** A screen reader says a change in the field's messages with no help. */
  isReadOut(field: Field): true | undefined;
  /** The field that an element belongs to, though it is no control of it. */
  fieldAt(element: HTMLElement): Field | undefined;
  /** A `focusin` in a form, or a `focusout` from this field. With `true`, the user has not left it. */
  focus(event: FocusEvent, field: Field | undefined): true | undefined;
  /** The user has left the field, and it has been read. */
  left(field: Field): void;
  /** What really takes the focus inside a widget's shadow root, which ARIA on the widget does not reach. */
  focusTargets(widget: HTMLElement): readonly HTMLElement[];
  /** The widget has been focused, and may not pass that on by itself. */
  focusInside(widget: HTMLElement): void;
  /** A script has set the control for the user. */
  isUsersEdit(control: Control): true | undefined;
  /** The element is about to be given the focus, and so must be drawn. */
  reveal(form: Form, element: HTMLElement): void;
  /** With `true`, the feature has done something else in place of this submit. */
  willSubmit(form: Form): true | undefined;
  /** A listener of the page's may fill a control at the `submit` event, so the verdict has to wait for those. */
  fillsAtSubmit(form: Form): true | undefined;
  /** What lists the form's errors after a failed submit. */
  summary(form: Form): Summary | undefined;
  /** What a submit has come to. With `unreached`, its first error could not take the focus. */
  submitted(form: Form, outcome: 'refused' | 'unreached' | 'passed', event?: SubmitEvent): void;
  /** The promise given to `waitUntil` has given a response that is not `ok`. `isCurrent` tells whether the form still has that record. */
  refused(form: Form, response: Response, isCurrent: () => boolean): Promise<void> | undefined;
  /** The promises given to `waitUntil` have all settled. */
  saveEnded(form: Form, outcome: SaveOutcome): void;
  /** A batch is over, and its events are about to fire. */
  flushed(form: Form): void;

  // Between features.

  /** What goes before a message about the element in a list of many, such as which row it is in. */
  heading(element: HTMLElement): string;
  /** The user is now at another part of the form, which a draft may keep. */
  moved(form: Form, position: number): void;
  /** A draft has been restored that was left at this position. */
  resume(form: Form, position: number): void;
  /** The values with each list as a list, however its names are spelt. */
  nestRows(form: Form, values: Values): Values | undefined;
  /** If `path` is a column of a list with no keys, as `item[]` is: the hidden inputs beside it in each row, and what a new row has there. */
  hiddenColumns(form: Form, path: Path): readonly { path: Path; blank: string }[] | undefined;

  // The host framework.

  /** Calls `onChange` at once whenever reactive data that `read` reads is changed. Returns what stops that. */
  watch(element: HTMLElement, read: () => void, onChange: () => void): (() => void) | undefined;
  /** It is reactive data that cannot be written. */
  isReadOnly(value: unknown): boolean;
  /** What the host has bound to the `value` of an option, a box or one of our elements. */
  boundValue(element: Element): unknown;
  boundBox(element: Element): ControlFacts['boxValues'];
  binding(control: Pick<Control, 'element' | 'type'>): Binding | undefined;
  /** The control is about to fire the events that tell of a value that we wrote. Returns what to do after them. */
  willTell(control: Control): (() => void) | undefined;
  /** We have given the element what a server did not send. */
  altered(element: Element, what: string): void;
  /** One of our elements is being connected. With `true`, the feature does that later. */
  connecting(element: ReactiveElement): true | undefined;
  propertyChanged(element: ReactiveElement, name: string): void;
}

export interface Feature extends Partial<Hooks> {
  /** As in `v-form-elements/features/<name>`. */
  name: string;
  needs?: readonly Feature[];
  /** Runs once, when it is installed. */
  setUp?(): void;
}

type AnyHook = (...args: unknown[]) => unknown;

export const installed = new Map<string, Feature>();
/** The names of the features, in the order in which their hooks are called. */
const order = new Set<string>();
const byHook = new Map<keyof Hooks, AnyHook[]>();

/** Gives features their places in that order now, so that it does not depend on which of them comes first. */
export function reserve(names: readonly string[]): void {
  for (const name of names) order.add(name);
}

/** Forms that are running already read their markup again. */
export function install(...features: readonly Feature[]): void {
  for (const feature of features) {
    if (installed.has(feature.name)) continue;
    install(...(feature.needs ?? NONE));
    installed.set(feature.name, feature);
    order.add(feature.name);
    byHook.clear();
    feature.setUp?.();
    for (const form of connectedForms) form.featureInstalled(feature);
  }
}

const hooksNamed = (hook: keyof Hooks): AnyHook[] =>
  [...order].flatMap((name) => (installed.get(name)?.[hook] as AnyHook | undefined) ?? NONE);

/** Calls a hook of each feature in turn, and returns the first answer. */
export function call<K extends keyof Hooks>(hook: K, ...args: Parameters<Hooks[K]>): ReturnType<Hooks[K]> | undefined;
export function call(hook: keyof Hooks, first?: unknown, second?: unknown, third?: unknown): unknown {
  // No list of arguments and no iterator, as a form calls this a dozen times for each field.
  const hooks = ensure(byHook, hook, hooksNamed);
  let answer: unknown;
  for (let at = 0; answer === undefined && at < hooks.length; at++) answer = hooks[at]!(first, second, third);
  return answer;
}

export function observedAttributes(): string[] {
  return hooksNamed('attributes').flatMap((hook) => hook() as string[]);
}
