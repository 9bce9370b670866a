import { NONE } from '../core/objects.js';
import { isThenable } from '../core/thenables.js';
import type { Schema } from '../core/types.js';
import { BodyCheck, type ServerResult, toResult } from './check-body.js';
import { checkMarkup } from './check-markup.js';
import { FormPlan, type PlanOptions } from './form-plan.js';
import type { FormChoice } from './html-form.js';
import { type Body, SentBody } from './read-body.js';
import { readForm } from './read-form.js';
import { type SizeLimits, sizeLimits, TooLarge, tooLargeMessage } from './size-limits.js';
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

export interface ServerForm {
  validate(body: Body, options?: ServerValidateOptions): Promise<ServerResult>;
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
  const { schema } = options;
  const { maxFields, maxValueLength } = sizeLimits(options);
  const plan = new FormPlan(readForm(html, options), options, maxFields);
  const { sendsFiles } = plan.markup;
  const omitsEmpty = options.omitEmpty ?? plan.markup.omitsEmpty;
  checkMarkup(plan);

  return {
    async validate(body, { locale, files } = {}) {
      try {
        const sent = new SentBody(plan, body, files ? await readUploads(files) : NONE);
        const result = new BodyCheck(plan, sent, {
          schema,
          omitsEmpty,
          locale,
          sendsFiles,
          maxFields,
          maxValueLength,
        }).run();
        return isThenable(result) ? await result : result;
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
        const text = tooLargeMessage(locale ?? plan.markup.locale);
        return toResult([['', [{ key: 'too_large', text }]]], {}, null);
      }
    },
  };
}
