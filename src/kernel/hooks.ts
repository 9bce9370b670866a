/** How features join the forms of a page. docs/architecture.md says how to write one. */
import type { ReactiveElement } from '@lit/reactive-element';
import type { Explanations } from '../core/explanations.js';
import type { ControlFacts } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { RowFinder } from '../core/row-identity.js';
import type { Tree } from '../core/tree.js';
import type { Failure, Messages, Values } from '../core/types.js';
import type { SetAttribute } from './attributes.js';
import type { Edit, Lack } from './backlog.js';
import type { Control } from './control.js';
import type { Runner } from './field-verdict.js';
import type { MessagePlace } from './field-view.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { connectedForms } from './forms.js';
import type { RecordMerger } from './record.js';
import type { SaveOutcome } from './saves.js';
import type { ResetOptions } from './types.js';

export type ControlClass = new (element: HTMLElement) => Control;

/** The form's `value`, its `initialValues`, the record of a reset or of a save's answer, or just some values. */
export type GivenAs = 'model' | 'initial' | 'record' | 'values';

/** What a host framework has bound to a control. */
export interface Binding {
  /** The host writes the control's value and takes its edits with no help, as Vue's `v-model` does. */
  isTwoWay?: boolean;
  /** The host says what the control shows, and a listener of the app's takes its edits, as in React. */
  readonly isControlled?: boolean;
  /** A component around the control has a model of its own, which it may show as other text. */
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

/**
 * Each hook is a step in a form's life, or a question that the kernel asks. Only the kernel and its elements call them.
 * A question is put to each feature in turn, until one returns something other than `undefined`.
 */
export interface Hooks {
  // The markup.

  /** Further attributes to observe. */
  attributes(): readonly string[];
  /** A `<v-form>` has been made. It may have no children yet. */
  created(form: Form): void;
  /** The form has entered the page. `signal` aborts when it leaves. */
  connect(form: Form, signal: AbortSignal): void;
  /** This part of the form's markup has come or gone, or is being read again. */
  treeChanged(form: Form, tree: HTMLElement): void;
  /** The node's attribute has changed, or else its content. */
  nodeChanged(form: Form, node: Node, attribute?: string): void;
  /** Is the element no control, whatever it looks like? */
  excludes(element: HTMLElement, form: Form): true | undefined;
  /** Which class of control is the element? */
  control(element: HTMLElement): ControlClass | undefined;
  /** Has the element answered our changes with its own so often that it must be ignored for the rest of this task? */
  isRestless(element: Element): true | undefined;
  /** The field is new, or its markup has changed. */
  refresh(field: Field): void;
  /** Does the form have to wait for a part? With `retries`, a part that failed is to be fetched again. */
  lacks(form: Form, retries: boolean): Lack;
  /** The form has waited, and is about to play these changes of its controls. */
  willPlay(form: Form, edits: readonly Edit[]): void;
  /** The author has made a mistake. A feature hands over the texts for the console, now or once it has fetched them. */
  explain(use: (texts: Explanations) => void): true;

  // The values.

  /** The app is giving the form these values. */
  willGive(form: Form, values: unknown, as: GivenAs): void;
  /** The app has assigned the form's `value`. With `onChange`, it is a model that is to be edited in place. */
  assign(form: Form, model: unknown, onChange?: () => void): true;
  /** What does the form's `value` give back, if the app has assigned one? */
  assigned(form: Form): unknown;
  /** These are about to become the initial values. A feature may add what the markup has for them. */
  willSetInitial(form: Form, initial: Tree): void;
  /** What merges a new version of the record with what the user has changed? */
  merger(): RecordMerger;
  /** What knows a row again once the app or a server has replaced it by a new object? */
  rowFinder(): RowFinder;
  /** The given values are stored, and the controls have yet to show them. A feature may first make the markup fit. */
  willLoad(form: Form): void;
  /** Do other fields decide which of this field's controls is in use? Then this returns what makes that choice. */
  controlChooser(field: Field): (() => void) | undefined;
  /** The controls show the values, and have been read. `keys` are those that changed, and `''` means that any may have. */
  update(form: Form, keys: ReadonlySet<string>): void;
  /** The browser is about to reset the controls. `afterwards` takes work to do once it has. */
  willReset(form: Form, afterwards: (work: () => void) => void, event?: Event): void;
  /** The values are about to be reset. */
  reset(form: Form, options: ResetOptions): void;

  // The verdict.

  /**
   * Nothing more will change before the fields are checked. With `isAsked`, a submit or `validate()` has just asked for
   * fresh verdicts. With `isWanted`, someone still waits for them.
   */
  willCheck(form: Form, isAsked: boolean, isWanted: boolean): void;
  /** Is a control of the field still rendering? Then the feature has the field read again when that is over. */
  isBusy(field: Field): true | undefined;
  /** The field is being judged. A feature may add to `failures`, before any rule runs. */
  check(field: Field, failures: Failure[]): void;
  /** What runs the field's rules, if it has any? `null` keeps them from running. */
  runner(field: Field): Runner | null | undefined;
  /** What does a submit give in place of the values? */
  output(form: Form): Values | undefined;
  /** This copy of the values is about to be submitted, and may be changed. */
  tidy(form: Form, values: Values): void;

  // What the user sees and does.

  /** What do messages call the field? `''` if its markup gives it no name. */
  label(field: Field): string | undefined;
  /** Are there messages for the field, by error key? Its own win over them. */
  messages(field: Field): Messages | undefined;
  /** Where do the messages go that we make for the field? */
  place(field: Field, selector: string): MessagePlace | undefined;
  /** Messages that we make are about to be put in these elements. */
  willPlace(parents: readonly HTMLElement[]): void;
  /** The field's ARIA is being set. What a feature gives to `set` lasts until the field is next refreshed. */
  relate(field: Field, set: SetAttribute): void;
  /** The field has been drawn, or its view has been cleared. */
  rendered(field: Field): void;
  /** Does a screen reader say a change in the field's messages with no help of ours? */
  isReadOut(field: Field): true | undefined;
  /** Which field does the element belong to, though it is no control? */
  fieldAt(element: HTMLElement): Field | undefined;
  /** A `focusin` in a form, or a `focusout` from this field. `true` says that the user has not really left the field. */
  focus(event: FocusEvent, field: Field | undefined): true | undefined;
  /** The user has left the field. */
  left(field: Field): void;
  /** What really takes the focus inside the widget's shadow root? ARIA on the widget does not reach that. */
  focusTargets(widget: HTMLElement): readonly HTMLElement[];
  /** We have focused the widget, and it may not pass the focus on by itself. */
  focusInside(widget: HTMLElement): void;
  /** A script has set the control. Was that for the user, as with a mask or a picker? */
  isUsersEdit(control: Control): true | undefined;
  /** The element is about to be given the focus, and so must be made visible. */
  reveal(form: Form, element: HTMLElement): void;
  /** A `submit` event has begun. Is it to be ignored, as the same submit is on its way already? */
  isRepeat(form: Form, event: SubmitEvent): true | undefined;
  /** Is a native post of the form on its way? */
  isPosting(form: Form): boolean;
  /** The form is about to be checked for a submit. `true` says that the feature has done something else in its place. */
  willSubmit(form: Form): true | undefined;
  /** May a listener of the page's fill a control at the `submit` event? Then the verdict waits for those listeners. */
  fillsAtSubmit(form: Form): true | undefined;
  /** What lists the form's errors after a failed submit? */
  summary(form: Form): Summary | undefined;
  /** What a submit has come to. `unreached` follows `refused` if the first error could not take the focus. */
  submitted(form: Form, outcome: 'refused' | 'unreached' | 'passed', event?: SubmitEvent): void;
  /**
   * The promise given to `waitUntil` has given a response that is not `ok`. `isCurrent` tells whether the form still
   * has the record that was sent.
   */
  refused(form: Form, response: Response, isCurrent: () => boolean): Promise<void> | undefined;
  /** The promises given to `waitUntil` have all settled. */
  saveEnded(form: Form, outcome: SaveOutcome): void;
  /** A batch is over, and its events are about to fire. */
  flushed(form: Form): void;

  // The host framework.

  /** What has the host bound to the `value` of an option, a box or one of our elements? */
  boundValue(element: Element): unknown;
  /** What has the host bound as a checkbox's values for on and off? */
  boundBox(element: Element): ControlFacts['boxValues'];
  binding(control: Pick<Control, 'element' | 'type'>): Binding | undefined;
  /** We have written to the control, and it is about to fire its events. A feature may return work to do after them. */
  willTell(control: Control): (() => void) | undefined;
  /** We have given the element something that a server did not send: its `class`, an `attribute` or `children`. */
  altered(element: Element, what: string): void;
  /** Is the host comparing the element with what a server sent? */
  isHydrating(element: Element): boolean;
  /**
   * One of our elements is being connected. With `isUpgrading`, it was in the page before it was defined. `true` says
   * that the feature will connect it later.
   */
  connecting(element: ReactiveElement, isUpgrading: boolean): true | undefined;
  propertyChanged(element: ReactiveElement, name: string): void;
}

export interface Feature extends Partial<Hooks> {
  /** As in `v-form-elements/features/<name>`. */
  name: string;
  /** The features that it cannot work without. They are installed first. */
  needs?: readonly Feature[];
  /** Runs once, when the feature is installed. */
  setUp?(): void;
}

type AnyHook = (...args: unknown[]) => unknown;

const features = new Map<string, Feature>();
export const installed: ReadonlyMap<string, Feature> = features;
/** The names of the features, in the order in which their hooks are called. */
const order = new Set<string>();
const byHook = new Map<string, readonly AnyHook[]>();

/** Gives features their places in that order now, so that it does not depend on which of them is fetched first. */
export function reserve(names: readonly string[]): void {
  for (const name of names) order.add(name);
}

/** Forms that are running already read their markup again. */
export function install(...added: readonly Feature[]): void {
  for (const feature of added) {
    if (features.has(feature.name)) continue;
    install(...(feature.needs ?? NONE));
    features.set(feature.name, feature);
    order.add(feature.name);
    byHook.clear();
    feature.setUp?.();
    for (const form of connectedForms) form.featureInstalled(feature);
  }
}

/**
 * Another feature, if the page has it. The caller imports only its type, and so does not bring its code along.
 *
 * @example
 * featureNamed<RowsFeature>('rows')?.headingOf(element);
 */
export function featureNamed<F extends Feature>(name: F['name']): F | undefined {
  return features.get(name) as F | undefined;
}

function hooksNamed(name: keyof Hooks): readonly AnyHook[] {
  // The hooks of all features are listed in one pass, which is quicker than asking each feature for each hook.
  if (!byHook.size)
    for (const feature of order)
      for (const [key, hook] of Object.entries(features.get(feature) ?? NONE))
        byHook.set(key, [...(byHook.get(key) ?? NONE), hook]);
  return byHook.get(name) ?? NONE;
}

/** Calls a hook of each feature in turn, and returns the first answer. */
export function call<K extends keyof Hooks>(hook: K, ...args: Parameters<Hooks[K]>): ReturnType<Hooks[K]> | undefined;
export function call(hook: keyof Hooks, first?: unknown, second?: unknown, third?: unknown): unknown {
  // No list of arguments and no iterator, as a form calls this a dozen times for each field.
  const hooks = hooksNamed(hook);
  let answer: unknown;
  for (let at = 0; answer === undefined && at < hooks.length; at++) answer = hooks[at]!(first, second, third);
  return answer;
}

export function observedAttributes(): string[] {
  return hooksNamed('attributes').flatMap((hook) => hook() as string[]);
}

/** What the host framework has bound to the control. */
export function bindingOf(control: Pick<Control, 'element' | 'type'>): Binding | undefined {
  return call('binding', control);
}
