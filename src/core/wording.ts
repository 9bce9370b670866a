/** Fits the built-in messages to labels that are no plain names: questions, sentences and consent boxes. */
import { own } from './objects.js';
import { fill, format, templateOf } from './template.js';
import type { MessageContext, Messages } from './types.js';

type LabelKind = 'name' | 'question' | 'statement' | 'sentence';

const QUOTES: Readonly<Record<string, readonly [string, string]>> = {
  de: ['„', '“'],
  pl: ['„', '”'],
  fr: ['«\u00a0', '\u00a0»'],
  es: ['«', '»'],
  it: ['«', '»'],
  ru: ['«', '»'],
  ar: ['«', '»'],
  ja: ['「', '」'],
};

const INSTRUCTION =
  /^(please |(enter|type|choose|select|pick|repeat|tell|describe|upload|add|give) (it|us|one|your|an?|the)\b)/i;
const FIRST_PERSON = /^((I|Ich|Ik|Je|Я) |J['’])/;

/** A box that is ticked to say something has a statement for its label. */
function kindOf(label: string, isBox = false): LabelKind {
  if (!/[ '’?？؟\u3000-\ud7af]/.test(label)) return 'name';
  const words = label.split(' ').length;
  // Chinese and Japanese have no spaces, and Korean few.
  const isLongRun = /[\u3040-\ud7af].{4}/.test(label);
  const isQuestion = /[?？؟]( ?\(.*\))?$/.test(label);
  if (isBox && (isQuestion || words > 2 || isLongRun || FIRST_PERSON.test(label))) return 'statement';
  if (isQuestion) return 'question';
  const isSentence = (words > 2 && /[.!]$/.test(label)) || /(。|ください|세요)$/.test(label) || words > 6;
  return isSentence || INSTRUCTION.test(label) ? 'sentence' : 'name';
}

/** As `format`, for the message with this key in one of our own dictionaries. */
export function formatBuiltIn(
  messages: Messages,
  key: string,
  context: MessageContext,
  { tag, isBox }: { tag: string; isBox: boolean | undefined },
): string {
  const kind = kindOf(context.field, isBox);
  const { target } = context.params;
  const hasLongTarget = typeof target === 'string' && kindOf(target) !== 'name';
  if (kind === 'name' && !hasLongTarget) return format(messages[key]!, context, tag);

  const [open, close] = QUOTES[tag.slice(0, 2)] ?? ['“', '”'];
  const quoted = (label: string): string => open + label.replace(/[.。]$/, '') + close;
  const variant = key === 'required' ? own(messages, `required_${kind}`) : undefined;
  const template = templateOf(variant ?? messages[key]!, context, tag);
  let field = kind === 'name' ? context.field : quoted(context.field);
  // It is not the question that must be an email address.
  if (kind === 'question' && !variant && template.startsWith('{field}'))
    field = format(messages._answer ?? '{field}', { ...context, field }, tag);
  const quotesTarget = hasLongTarget && !template.includes(`${open}{target}`);
  const params = quotesTarget ? { ...context.params, target: quoted(target) } : context.params;
  return fill(template, { ...context, field, params }, tag);
}
