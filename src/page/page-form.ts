import type { Control, ControlChange } from '../controls/control.js';
import { findEffectClass, hasReactOnInput, isControlledByReact, modelSetter } from '../controls/frameworks.js';
import { descendants, rootOf } from '../controls/nodes.js';
import { NONE } from '../core/objects.js';
import { attributeRuleNames } from '../core/rule-list.js';
import type { Field } from '../model/field.js';
import { change, resetForm, resetMarks } from '../model/form-commands.js';
import type { Emit } from '../model/form-events.js';
import { FormModel } from '../model/form-model.js';
import type { FieldParts, FormPage } from '../model/form-page.js';
import { addErrors } from '../model/server-errors.js';
import { SubmitFlow } from '../model/submit-flow.js';
import type { ResetMode, ResetOptions } from '../model/types.js';
import type { AddOn } from './add-ons.js';
import { flushConnections } from './connection-queue.js';
import { FieldMembers } from './input/field-members.js';
import { FormOwner } from './input/form-owner.js';
import { HoldingWrappers } from './input/holding-wrappers.js';
import { MarkupObserver } from './input/markup-observer.js';
import { NativeReset } from './input/native-reset.js';
import { setLastPressed } from './input/operated-field.js';
import { takeRenderedErrors } from './input/rendered-errors.js';
import { onScriptChange, type ScriptChangeHost } from './input/script-changes.js';
import { NamedMessages } from './named-messages.js';
import { boxOf, type FieldForm, fieldOf, PageField } from './page-field.js';
import { hasPage, haveScriptsRun, isLoaded } from './page-load.js';
import { Sections } from './sections.js';
import { showProblems } from './show-problems.js';
import { ownDescendants } from './tags.js';
import type { PageFieldView } from './view/field-view.js';
import { FormView, type FormViewElement } from './view/form-view.js';
import type { MessagesView } from './view/messages-view.js';

export type FormHostElement = FormViewElement;

/** For a large batch, it costs less to stop observing our own writes than to read a record of each. */
const MANY_FIELDS = 10;

/** What the form asks of whoever connects it to the document. */
export interface FormConnection {
  /** The `<form>` may be another. With `rescan`, all the markup is read again. */
  connect(options: { rescan: boolean }): void;
}

/** Joins one form's model to the page. It has a `<v-form>` for a host, or else it serves the wrappers of a plain form. */
export class PageForm implements FieldForm {
  readonly owner: FormOwner;
  readonly view: FormView;
  readonly model: FormModel;
  readonly root: PageField;
  readonly members: FieldMembers;
  readonly observer: MarkupObserver;
  readonly holders: HoldingWrappers;
  readonly sections: Sections;
  readonly reset: NativeReset;
  readonly submits: SubmitFlow;
  readonly namedMessages = new NamedMessages();
  readonly addOns = new Set<AddOn>();
  readonly #scriptHost: ScriptChangeHost;
  #ruleAttributes: readonly string[] = NONE;

  /** `scope` is the host, or else the plain form or the lone wrapper. */
  constructor(
    readonly scope: HTMLElement,
    readonly host: FormHostElement | undefined,
    connection: FormConnection,
  ) {
    const owner = (this.owner = new FormOwner(scope));
    this.view = new FormView(host, {
      scope,
      reportOnce: (message) => this.root.model.reportOnce(message),
      fieldViews: () => this.#fieldViews(),
      wantsNoBubble: () => owner.hasAuthoredNoValidate,
    });
    const model = (this.model = new FormModel(this.#createPage()));
    this.root = new PageField(this);
    model.fields.useRoot(this.root.model);
    const choicesChanged = (field: PageField): void => model.reshow(field.model);
    const touch = (element: HTMLElement): void => this.members.touch(element);

    this.members = new FieldMembers(model, {
      keepsValues: () => !!host?.keepValues && ![...this.addOns].some((addOn) => addOn.isRemovingRows),
      owns: (element) => owner.owns(element),
      createField: () => new PageField(this),
      claim: (field, element, { isWanted }) => field.form === this || (isWanted && field.form.release(element)),
      choicesChanged,
    });
    this.holders = new HoldingWrappers({
      valuesVersion: () => model.values.counts.version + model.values.incoming.initialVersion,
      hasValue: (name) => model.values.lookUp(name).length > 0 || model.values.incoming.isInNextInitial(name),
      isBound: () => model.values.binding.isBound,
      touch: (element) => {
        owner.tie(element);
        touch(element);
      },
      schedule: () => model.batch.schedule(),
    });
    this.sections = new Sections({
      findAll: (selector) => (host ? this.#findAll(selector) : NONE),
      find: (name) => this.field(model.fields.find(name)?.name),
      watch: (name, reader) => model.watchField(name, reader),
      release: (reader) => model.releaseReader(reader),
      schedule: () => model.batch.schedule(),
      reportOnce: (message) => this.root.model.reportOnce(message),
    });
    this.observer = new MarkupObserver({
      errorsRendered: () => {
        const errors = takeRenderedErrors((selector) => this.#findAll(selector));
        if (errors) model.afterLoad(() => addErrors(model.fields, errors));
      },
      wrapperChanged: (wrapper) => this.holders.reconsider(wrapper),
      sectionsChanged: () => this.sections.markupChanged(),
      ruleAttributes: () => this.#ruleAttributes,
      tie: (element) => owner.tie(element),
      touch,
      markLeaving: (element) => this.members.markLeaving(element),
      hasForm: () => !!owner.element,
      formMoved: () => connection.connect({ rescan: false }),
      rescan: () => connection.connect({ rescan: true }),
      fieldNamedBy: (messages) => this.field(this.namedMessages.nameOf(messages)),
      choicesChanged,
      defaultChanged: (field) => model.values.setDefault(field.model.value, field.elements.controls.readDefault()),
    });
    this.reset = new NativeReset(
      {
        prepare: () => {
          this.observer.catchUpBeforeReset();
          model.save();
        },
        controls: () => [...this.members.all()].flatMap(({ controls }) => controls),
        hasServerErrors: () => model.fields.all().some((field) => field.hasServerErrors),
        controlledFields: () =>
          [...this.members.all()]
            .filter(({ controls }) => controls.some(isControlledByReact))
            .map((field) => field.model),
        reset: (options, mode) => {
          this.#forgetAttempts();
          for (const addOn of this.addOns) addOn.beforeReset?.(options);
          resetForm(model, options, mode);
        },
      },
      model.batch,
    );
    this.submits = new SubmitFlow(model, {
      emit: this.#emit,
      resubmit: (submitter) => owner.resubmit(submitter),
      formData: (submitter) => owner.formData(submitter),
      showProblems: (tellPage) => this.showProblems(tellPage),
      saved: () => this.addOns.forEach((addOn) => addOn.saved?.()),
      setWaiting: (isWaiting) => (isWaiting ? this.view.announceWait() : this.view.endWait()),
    });
    this.#scriptHost = {
      reset: this.reset,
      isBound: () => model.values.binding.isBound,
      isCommanded: () => model.values.isCommanded,
      touch,
      reshow: (field) => model.reshow(field),
      hasUnsavedEdit: (field) => model.values.isUnsaved(field.value),
      isReadByRules: ({ value: { key } }) => !!model.schema.rulesAt(key) || model.values.dependencies.hasReaders(key),
      syncField: (field) => model.syncField(field),
    };
  }

  #createPage(): FormPage {
    return {
      settings: this.host ?? {},
      get isLoaded() {
        return isLoaded();
      },
      get isListening() {
        return haveScriptsRun();
      },
      updateFields: () => this.#updateFields(),
      updateSections: () => this.sections.update(),
      updateRows: () => this.addOns.forEach((addOn) => addOn.updateRows?.()),
      flushed: () => this.addOns.forEach((addOn) => addOn.flushed?.()),
      finishReset: () => this.reset.finish(),
      render: (fields) => this.#render(fields),
      emit: this.#emit,
      announceValue: (type) => void this.host?.dispatchEvent(new Event(type, { bubbles: hasReactOnInput(this.host) })),
      hasModelDirective: () => !!this.host && !!modelSetter(this.host),
      findEffectClass: () => findEffectClass(this.scope),
    };
  }

  #findAll(selector: string): readonly HTMLElement[] {
    const { mainTree } = this.observer;
    return mainTree ? ownDescendants(this.scope, selector, mainTree) : NONE;
  }

  get hasHost(): boolean {
    return !!this.host;
  }

  get hasAutoMessages(): boolean {
    return this.view.autoMessages !== undefined;
  }

  get ruleAttributes(): readonly string[] {
    return this.#ruleAttributes;
  }

  /** The name `''` is that of the form itself. */
  field(name: string | undefined): PageField | undefined {
    return name === '' ? this.root : name === undefined ? undefined : this.members.get(name);
  }

  messagesNamed(name: string): readonly MessagesView[] | undefined {
    return this.namedMessages.get(name);
  }

  messagesAbout(key: string): readonly MessagesView[] {
    return this.namedMessages.about(key);
  }

  createField(parts: FieldParts): Field {
    return this.model.createField(parts);
  }

  controlChanged(field: PageField, control: Control, kind: ControlChange): void {
    onScriptChange(this.#scriptHost, field.model, control, kind);
  }

  release(element: HTMLElement): boolean {
    this.members.touch(element);
    this.model.sync();
    return !fieldOf(element);
  }

  /** Reads all the markup that is the form's, and observes it from now on. */
  scan({ isConnected }: { isConnected: boolean }): void {
    const trees = this.owner.findTrees({ isConnected });
    this.#ruleAttributes = attributeRuleNames();
    this.observer.observe(this.owner.element || this.host ? trees : NONE);
    this.members.touchAll();
  }

  /** The language, the rules or the settings have changed. */
  refreshAll(): void {
    this.view.invalidate();
    this.model.schema.invalidate();
    for (const field of [this.root, ...this.members.all()]) field.refresh();
  }

  resetForm(options: ResetOptions, mode: ResetMode): void {
    const { model, owner } = this;
    change(model, () => {
      if (!mode.keepValues) return this.reset.run(model.isConnected ? owner.formElement : undefined, options, mode);
      this.#forgetAttempts();
      resetMarks(model, options);
    });
  }

  #forgetAttempts(): void {
    this.submits.cancel();
    this.members.forgetRemoved();
    this.view.clearProblems();
    setLastPressed(undefined);
  }

  showProblems(tellPage?: () => void): void {
    showProblems(
      { scope: this.scope, problems: this.view.problems, model: this.model, members: this.members },
      tellPage,
    );
  }

  #updateFields(): void {
    flushConnections();
    this.observer.catchUp();
    this.holders.update();
    const added = this.members.update();
    if (added) this.sections.invalidate();
    // A control may have taken the focus before it was a field.
    const focused = added?.size ? fieldOf(rootOf(this.scope).activeElement) : undefined;
    if (focused && added?.has(focused)) boxOf(rootOf(this.scope).activeElement)!.model.focused();
  }

  #render(fields: readonly Field[]): void {
    this.view.provideMessages(fields as readonly (Field & { view: PageFieldView })[]);
    const renderFields = (): void => fields.forEach((field) => field.view.render(field));
    if (fields.length < MANY_FIELDS) renderFields();
    else this.observer.whileRendering(renderFields);
    this.view.render(this.model.state.bits, { isSubmitting: this.model.submits.submitting });
  }

  get #emit(): Emit {
    return (type, detail) => {
      if (!hasPage()) return true;
      const travels = type.includes('-');
      const init = { detail, bubbles: travels, composed: travels, cancelable: type === 'valid-submit' };
      return this.host?.dispatchEvent(new CustomEvent(type, init)) ?? true;
    };
  }

  *#fieldViews(): Generator<PageFieldView> {
    const seen = new Set<PageField>();
    yield this.root.view;
    for (const element of descendants(this.owner.commonTree)) {
      const field = boxOf(element);
      if (field?.form !== this || seen.has(field)) continue;
      seen.add(field);
      yield field.view;
    }
  }
}
