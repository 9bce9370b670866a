/**
 * All that a feature may use of the kernel: these exports, and the members that `Members` lists. dependency-cruiser holds
 * the first, and scripts/boundary-rule.js the second. That rule also refuses any write to a member.
 */
import type { Control } from './control.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import type { MessagesView } from './messages.js';
import type { formTags } from './tags.js';
import type { Wrapper } from './wrapper.js';

// Being a feature.
export {
  type Binding,
  bindingOf,
  type ControlClass,
  type Feature,
  featureNamed,
  type GivenAs,
  install,
  installed,
  type Summary,
} from './hooks.js';

// Finding forms, fields and our elements.
export {
  beforeConnections,
  type Connectable,
  connectedForms,
  findFormFor,
  flushConnections,
  formsByHost,
  queueConnection,
} from './forms.js';
export { type Form } from './form.js';
export { type Field, fieldOf } from './field.js';
export { type Wrapper, type WrapperElement } from './wrapper.js';
export {
  formTags,
  isAutoMessages,
  isInInnerForm,
  isOurTag,
  messagesTags,
  ownDescendants,
  wrapperAround,
  wrapperOf,
  wrapperTags,
} from './tags.js';
export { SUPPLIED_FORM } from './owner.js';
export { controlAt, fieldAt, isEditing, leave, onEdit } from './input.js';
export { formAt, onSubmit } from './submit.js';
export { listenIn } from './listeners.js';

// Reading and writing controls.
export { Control, controlOf, silently, type StandIn } from './control.js';
export { changesFromMarkup, setState } from './control-state.js';
export {
  controlsFit,
  controlsHave,
  hasChoices,
  hiddenPlaces,
  isHiddenInput,
  isWriting,
  listControls,
  retype,
  writeControls,
  type WriteOptions,
} from './group.js';
export { domMarkup } from './dom-markup.js';

// Values and saves.
export { type BoundModel, type FormValues, type Load } from './values.js';
export { type Places } from './places.js';
export { type RecordMerger, type Sent } from './record.js';
export { type SaveOutcome } from './saves.js';
export { type Edit, type Lack } from './backlog.js';

// Verdicts.
export { decide, requestVerdicts, resultOf } from './validation.js';
export { type Runner } from './field-verdict.js';
export { showProblems } from './problems.js';
export { flagsOf, FOCUSED, MODIFIED, SUBMITTED, VALID } from './flags.js';
export { emptyState } from './state.js';

// Drawing on the author's elements.
export {
  attributesOn,
  authored,
  forgetCoveredStyle,
  holdHeight,
  idOf,
  newId,
  removeOurs,
  type SetAttribute,
  setOurs,
  setOurStyle,
} from './attributes.js';
export { groupElementOf, idsOf, withFocusTargets } from './aria.js';
export { type MessagePlace } from './field-view.js';

// The types that users see too.
export {
  type FieldErrors,
  type FieldResult,
  type FieldSelector,
  type FieldState,
  type FormEventDetails,
  type FormFlags,
  type FormHost,
  type FormResult,
  type FormState,
  type ResetMode,
  type ResetOptions,
  type ValidateFormOptions,
  type ValidSubmitDetail,
} from './types.js';

/** By class: the members that a feature may read or call. A class that extends `Control` also has the protected ones. */
// prettier-ignore
export interface Members {
  Form: Pick<Form,
    'afterLoad' | 'all' | 'backlog' | 'change' | 'editing' | 'edits' | 'fields' | 'find' | 'finish'
    | 'flush' | 'has' | 'hasOutstanding' | 'host' | 'isActive' | 'isCommanded' | 'isConnected'
    | 'isRunning' | 'isStarted' | 'markup' | 'members' | 'nextFlush' | 'owner' | 'ownerOf' | 'readEdits'
    | 'record' | 'render' | 'reset' | 'root' | 'saves' | 'schedule' | 'scope' | 'serverErrors'
    | 'settle' | 'stale' | 'start' | 'state' | 'submits' | 'takeInMarkup' | 'update' | 'values' | 'view'
    | 'waitFor'>;
  FormValues: Pick<Form['values'],
    'bind' | 'changedKeys' | 'copy' | 'give' | 'hasNews' | 'hasRoomFor' | 'hasWork' | 'initial' | 'load'
    | 'loadAll' | 'model' | 'pathFor' | 'pathForKey' | 'pathIn' | 'places' | 'replace' | 'request'
    | 'reshaped' | 'set' | 'setHasNews' | 'store' | 'storeReading' | 'stored' | 'storedFor' | 'toSubmit'
    | 'userEdits' | 'version'>;
  EditedRecord: Pick<Form['record'],
    'isBlank' | 'leave' | 'markSaved' | 'next' | 'noteAnswered' | 'noteUnconfirmed' | 'rules' | 'sent'
    | 'takeAssigned' | 'unsaved'>;
  FormView: Pick<Form['view'], 'announcer' | 'autoMessages' | 'inOrder' | 'namedMessages' | 'summary'>;
  FormOwner: Pick<Form['owner'], 'element' | 'isSupplied' | 'scan' | 'tie'>;
  MarkupObserver: Pick<Form['markup'], 'catchUp' | 'ignoreChanges' | 'trees'>;
  Members: Pick<Form['members'], 'touch'>;
  Backlog: Pick<Form['backlog'], 'addAction' | 'focused' | 'isPlayingUser' | 'lack' | 'review' | 'run' | 'wasUsed'>;
  Submits: Pick<Form['submits'], 'attempt' | 'begin' | 'cancel' | 'count'>;
  Saves: Pick<Form['saves'], 'answer' | 'hasLeftBehind' | 'isAutosaving' | 'isOpen' | 'showFailure' | 'start'>;
  ServerErrors: Pick<Form['serverErrors'], 'add' | 'set'>;
  Reset: Pick<Form['reset'], 'clearMarks' | 'isOver' | 'isRecent' | 'isUnderWay' | 'restore' | 'run' | 'spare'>;
  StateWriter: Pick<Form['state'], 'bits'>;
  InitialValues: Pick<Form['values']['initial'],
    'adopt' | 'changed' | 'givenFor' | 'isExplicit' | 'of' | 'replace' | 'tree' | 'useRowsOf'
    | 'version'>;
  Places: Pick<Form['values']['places'], 'hasBelow' | 'ownerOf'>;

  Field: Pick<Field,
    'boxes' | 'choicesChanged' | 'controls' | 'conversion' | 'convertBy' | 'entry' | 'form' | 'inherit'
    | 'isReadOnly' | 'key' | 'mainControl' | 'marks' | 'name' | 'path' | 'reading' | 'recheck'
    | 'redraw' | 'refresh' | 'report' | 'reread' | 'subject' | 'value' | 'verdict' | 'view' | 'visible'
    | 'whole' | 'wrapper' | 'wrappers'>;
  FieldValue: Pick<Field['value'],
    'default' | 'isGiven' | 'isModified' | 'isRead' | 'isUnshown' | 'readControls' | 'readFirst'
    | 'setByScript' | 'setDefault' | 'setStored' | 'show' | 'shows' | 'stored' | 'storedOrRead'
    | 'takeFromControls'>;
  FieldMarks: Pick<Field['marks'],
    'clear' | 'edited' | 'isBeingEdited' | 'isComposing' | 'isDeferred' | 'isDirty' | 'isFocused' | 'isRequested' | 'markSubmitted'
    | 'revealed' | 'setTouched'>;
  FieldVerdict: Pick<Field['verdict'],
    'clearServerErrors' | 'failures' | 'hasServerErrors' | 'isPending' | 'isWaiting' | 'runner'
    | 'serverErrors' | 'require' | 'waitForAnswer' | 'waitForControl'>;
  FieldView: Pick<Field['view'],
    'display' | 'focus' | 'isDrawn' | 'isDrawnByApp' | 'isUnmarked' | 'made' | 'messages'
    | 'ownMessages' | 'setDrawnByApp' | 'setUnmarked' | 'showsError' | 'widget'>;

  Control: Pick<Control,
    'access' | 'attribute' | 'box' | 'checked' | 'choices' | 'connect' | 'disabled' | 'disconnect'
    | 'element' | 'field' | 'isPicker' | 'isSetAside' | 'isSynchronous' | 'means' | 'name' | 'setAside'
    | 'setMessage' | 'setStandIn' | 'standIn' | 'tell' | 'tidyBy' | 'tidying' | 'type' | 'validity' | 'value'
    | 'wasSet' | 'widget' | 'wrapper'>;
  Wrapper: Pick<Wrapper,
    'controls' | 'element' | 'field' | 'form' | 'internals' | 'ownValue' | 'setOwnValue'
    | 'setWhenEmpty' | 'whenEmpty'>;
  MessagesView: Pick<MessagesView, 'element'>;
  Tags: Pick<typeof formTags, 'around' | 'has' | 'selector'>;
}
