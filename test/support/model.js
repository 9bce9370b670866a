// A form's model with no DOM: each field's controls are one variable.
import { FormModel } from '../../dist/model/form-model.js';
import { SubmitFlow } from '../../dist/model/submit-flow.js';

const ignore = () => undefined;

function standIn(name, { text = '', rules, ...settings }) {
  const box = { text, disabled: false, writes: 0, renders: 0 };
  const shows = (value) => box.text === String(value ?? '');
  const controls = {
    read: () => ({
      value: box.disabled ? undefined : box.text,
      held: box.text,
      blank: !box.text,
      disabled: box.disabled,
    }),
    shows,
    means: shows,
    takeLateDefault: () => false,
    canShow: () => true,
    isFormattedFrom: () => false,
    unofferedItems: () => [],
    write(value) {
      if (shows(value)) return false;
      box.text = String(value ?? '');
      box.writes++;
      return true;
    },
    setOwnModel: ignore,
  };
  const source = {
    controls,
    rules,
    settings,
    warn: settings.warn,
    groups: [],
    subject: { name },
    constraints: () => [],
    messageFor: ignore,
  };
  return { box, source, view: { setValidity: ignore, announce: ignore, render: () => box.renders++ } };
}

/** `fields` has each field's `text`, `rules` and settings by name. */
export function createModel(fields = {}) {
  const events = [];
  const emit = (type, detail) => events.push({ type, detail }) > 0;
  const model = new FormModel({
    settings: {},
    isLoaded: true,
    isListening: true,
    updateFields: ignore,
    updateSections: ignore,
    updateRows: ignore,
    flushed: ignore,
    finishReset: ignore,
    render: (changed) => changed.forEach((field) => field.view.render(field)),
    emit,
    announceValue: ignore,
    findEffectClass: ignore,
  });
  model.fields.useRoot(model.createField(standIn('', {})));
  model.fields.root.reread();
  model.setConnected(true);

  const boxes = {};
  const add = (name, options = {}) => {
    const parts = standIn(name, options);
    boxes[name] = parts.box;
    model.addField(model.createField(parts), name, { hasValue: true });
  };
  for (const [name, options] of Object.entries(fields)) add(name, options);
  const flow = new SubmitFlow(model, {
    emit,
    resubmit: () => submit(),
    formData: ignore,
    setWaiting: ignore,
    saved: ignore,
    showProblems: (tellPage) => tellPage?.(),
  });
  const submit = () => flow.attempt(null, { skipsChecks: false });
  const type = (name, text) => {
    boxes[name].text = text;
    model.fields.get(name).edited();
    return model.batch.settle();
  };
  return { model, boxes, events, add, type, submit, settle: () => model.batch.settle() };
}
