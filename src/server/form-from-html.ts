import { NONE } from '../core/objects.js';
import { isThenable } from '../core/thenables.js';
import type { Schema } from '../core/types.js';
import { BodyCheck, type ServerResult, toResult } from './check-body.js';
import { checkMarkup } from './check-markup.js';
import { FormPlan, type PlanOptions } from './form-plan.js';
import type { FormChoice, HtmlForm } from './html-form.js';
import { decode } from './html-tree.js';
import { type JsonSchema, jsonSchemaOf } from './json-schema/index.js';
import { parseForm } from './parse-form.js';
import { type Body, type ReadItem, SentBody } from './read-body.js';
import { readForm } from './read-form.js';
import { type SizeLimits, sizeLimits, TooLarge, tooLargeMessage } from './size-limits.js';
import { asStandard, type StandardForm } from './standard.js';
import { readUploads } from './uploads.js';

export interface FormFromHtmlOptions extends FormChoice, PlanOptions, Partial<SizeLimits> {
  /** The page's `validationSchema`, if it is a schema. */
  schema?: Schema;
  /** Leaves empty fields out of what the schema sees. Default: whether the `<v-form>` has `omit-empty`. */
  omitEmpty?: boolean;
}

export interface ServerValidateOptions {
  /** The language of the messages. Default: the markup's `lang`. */
  locale?: string;
  /** multer's `req.file` or `req.files`. */
  files?: object | undefined;
}

/** It is also a Standard Schema, and a Standard JSON Schema. */
export interface ServerForm {
  validate(body: Body, options?: ServerValidateOptions): Promise<ServerResult>;
  /** A JSON Schema, draft 2020-12, of the `values` as JSON. Its `x-unchecked` lists the checks that it cannot make. */
  jsonSchema(): JsonSchema;
  readonly '~standard': StandardForm;
}

/** The form that the options pick, as the markup has it. */
export function findForm(html: string | Uint8Array, choice: FormChoice): HtmlForm {
  return parseForm(decode(html), choice).form;
}

/** For a tool that only describes the form, and so needs nothing to answer its `remote` rules. */
export function planToDescribe(form: HtmlForm, options: FormFromHtmlOptions): FormPlan {
  return new FormPlan(readForm(form), options, sizeLimits(options).maxFields, () => false);
}

export function createServerForm(form: HtmlForm, options: FormFromHtmlOptions, readItem?: ReadItem): ServerForm {
  const { schema } = options;
  const { maxFields, maxValueLength } = sizeLimits(options);
  const plan = new FormPlan(readForm(form), options, maxFields);
  const { sendsFiles } = plan.markup;
  const omitsEmpty = options.omitEmpty ?? plan.markup.omitsEmpty;
  checkMarkup(plan);

  async function validate(body: Body, { locale, files }: ServerValidateOptions = {}): Promise<ServerResult> {
    try {
      const sent = new SentBody(plan, body, files ? await readUploads(files) : NONE, readItem);
      const checkOptions = { schema, omitsEmpty, locale, sendsFiles, maxFields, maxValueLength };
      const result = new BodyCheck(plan, sent, checkOptions).run();
      return isThenable(result) ? await result : result;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      const text = tooLargeMessage(locale ?? plan.markup.locale);
      return toResult([['', [{ key: 'too_large', text }]]], {}, null);
    }
  }

  const jsonSchema = (): JsonSchema => jsonSchemaOf(plan, { hasSchema: !!schema });
  return { validate, jsonSchema, '~standard': asStandard(validate, jsonSchema, schema) };
}

/**
 * Reads a form from HTML once, to check any number of submitted bodies as the page would.
 * The HTML must be the server's own, never the client's. Throws a `RuleError` if it or its rules are wrong.
 *
 * @example
 * const signup = formFromHtml(await readFile('signup.html'));
 * const { valid, errors, values } = await signup.validate(await request.formData());
 */
export function formFromHtml(html: string | Uint8Array, options: FormFromHtmlOptions = {}): ServerForm {
  return createServerForm(findForm(html, options), options);
}
