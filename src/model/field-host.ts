/** What a form offers to its fields. */
import { keyOfName } from '../core/paths.js';
import type { Batch } from './batch.js';
import type { FieldQueues } from './field-queues.js';
import type { FieldHost } from './field.js';
import type { Fields } from './fields.js';
import type { SchemaCheck } from './schema-check.js';
import type { StateWriter } from './state-writer.js';
import type { FormSettings } from './types.js';
import type { FormValues } from './values/form-values.js';

interface Parts {
  readonly isActive: boolean;
  readonly batch: Batch;
  readonly fields: Fields;
  readonly schema: SchemaCheck;
  readonly values: FormValues;
  readonly state: Pick<StateWriter, 'remove'>;
}

export function createFieldHost(
  form: Parts,
  queues: FieldQueues,
  page: { readonly isLoaded: boolean; readonly settings: FormSettings },
): FieldHost {
  const { batch, fields, schema, values } = form;
  /** What another field's controls hold, or else what the values have under that name. */
  const describe = (name: string): { value: unknown; label: string } | undefined => {
    const field = fields.find(name);
    const found = field ? [field.value.reading.value] : values.lookUp(name);
    return found.length ? { value: found[0], label: field?.label ?? name } : undefined;
  };
  return {
    get isActive() {
      return form.isActive;
    },
    get isLoaded() {
      return page.isLoaded;
    },
    get validateOn() {
      return page.settings.validateOn;
    },
    changed: (field, options) => queues.addEdit(field, options),
    reread: (field) => queues.add('unread', field),
    recheck: (field) => queues.add('unchecked', field),
    republish: (field) => queues.add('unpublished', field),
    valueRead(field, { isNew }) {
      if (isNew && !field.whole) schema.invalidate(field);
      values.noteReading(field.value);
      queues.unread.delete(field);
      queues.add('unchecked', field);
      const mayBeUsers = isNew && field.isFocused && !field.isDirty && !values.isCommanded;
      if (mayBeUsers && field.source.isBeingOperated) field.edited();
    },
    isModified: (value) => values.outgoing.isModified(value),
    discard(box) {
      queues.delete(box);
      form.state.remove(box);
      box.removed();
    },
    schemaRulesFor: ({ path, key }) => path && schema.rulesAt(key),
    findField(name, reader) {
      const key = fields.find(name)?.value.key || keyOfName(name);
      return values.dependencies.track(reader, 'field', key, () => describe(name));
    },
    valuesFor: (reader) => values.dependencies.view(reader),
    releaseReader: (reader) => values.dependencies.release(reader),
    startWork: (work) => batch.start(work),
    finishWork: (work) => batch.finish(work),
    waitFor: (promise) => batch.waitFor(promise),
  };
}
