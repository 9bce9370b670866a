/// <reference types="node" />
/** `npx v-form-elements`. */
import { readFile as readBytes } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { quote } from '../core/errors.js';
import { isPlain } from '../core/objects.js';
import { checkMarkup } from '../server/check-markup.js';
import { fieldsInWords, listFields } from '../server/field-list.js';
import { createServerForm, findForm, type FormFromHtmlOptions, planToDescribe } from '../server/form-from-html.js';
import type { HtmlForm } from '../server/html-form.js';
import { jsonSchemaOf } from '../server/json-schema/index.js';
import { causeOf, check, print } from './check.js';
import { readFile, toJson } from './json.js';

const HELP = `Usage: v-form-elements <command> <page.html> [options]

Commands:
  fields   Lists each field with its label and checks, and what looks like a rule and is not read.
           The status is 1 for a mistake in the markup.
  schema   Prints the JSON Schema of the form's values.
           The status is 1 if it leaves a check out.
  check    Reads a body from standard input, URL-encoded or JSON, and prints the result as JSON.
           The status is 1 if the body is invalid.

Options:
  --selector <css>     Picks one of several forms.
  --options <file.js>  A module whose default export has the other options of formFromHtml.
  --partial            For schema: the status is 0 also if it leaves a check out.
  --lines              For check: stays, and answers each line with a line.
  --locale <tag>       For check: the language of the messages. Default: that of the markup.
  -h, --help           Prints this.

A wrong call, or a file that cannot be read, has the status 2.`;

const OPTIONS = {
  selector: { type: 'string' },
  options: { type: 'string' },
  partial: { type: 'boolean' },
  lines: { type: 'boolean' },
  locale: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** The options that only one command takes. */
const OWNERS: Readonly<Record<string, string>> = { partial: 'schema', lines: 'check', locale: 'check' };

async function loadOptions(file: string): Promise<FormFromHtmlOptions> {
  const module = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw new Error(`${quote(file)} cannot be loaded: ${causeOf(error)}`);
  })) as { default?: unknown };
  const options = module.default ?? { ...module };
  if (!isPlain(options)) throw new Error(`The default export of ${quote(file)} must be an object of options.`);
  return options;
}

async function printFields(form: HtmlForm, options: FormFromHtmlOptions): Promise<number> {
  const list = listFields(form, options);
  await print(fieldsInWords(list));
  return list.mistakes.length ? 1 : 0;
}

async function printSchema(form: HtmlForm, options: FormFromHtmlOptions, mayBePartial: boolean): Promise<number> {
  const plan = planToDescribe(form, options);
  checkMarkup(plan);
  const schema = jsonSchemaOf(plan, { hasSchema: !!options.schema });
  await print(toJson(schema, 2));
  const unchecked = Object.entries((schema['x-unchecked'] ?? {}) as Record<string, string[]>);
  if (mayBePartial || !unchecked.length) return 0;
  const list = unchecked.map(([name, keys]) => `${quote(name)} (${keys.join(', ')})`).join(', ');
  console.error(`v-form-elements: The schema leaves out checks of ${list}. Pass --partial to accept that.`);
  return 1;
}

async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (flags.help) return print(HELP).then(() => 0);
  const [command = '', file, extra] = positionals;
  if (!/^(fields|schema|check)$/.test(command))
    throw new Error(`The command must be fields, schema or check${command && `, not ${quote(command)}`}. See --help.`);
  if (!file || extra) throw new Error(`${command} takes one HTML file. See --help.`);
  const misplaced = Object.keys(flags).find((flag) => (OWNERS[flag] ?? command) !== command);
  if (misplaced) throw new Error(`--${misplaced} is an option of ${OWNERS[misplaced]}, and not of ${command}.`);

  const html = await readBytes(file).catch((error: unknown) => {
    throw new Error(`${quote(file)} cannot be read: ${causeOf(error)}`);
  });
  const given = flags.options === undefined ? {} : await loadOptions(flags.options);
  const options = { ...given, selector: flags.selector ?? given.selector };
  const form = findForm(html, options);
  if (command === 'fields') return printFields(form, options);
  if (command === 'schema') return printSchema(form, options, !!flags.partial);
  return check(createServerForm(form, options, readFile), { lines: !!flags.lines, locale: flags.locale });
}

export async function main(): Promise<void> {
  // Standard output has only the answers, also if a rule of the options logs something.
  console.log = console.info = console.error;
  // The reader has gone, as `head` does.
  process.stdout.on('error', () => process.exit(2));
  const status = await run(process.argv.slice(2)).catch((error: unknown) => {
    console.error(`v-form-elements: ${causeOf(error)}`);
    return 2;
  });
  // The options may hold a connection open, so the process is ended once all is written.
  process.stdout.write('', () => process.exit(status));
}
