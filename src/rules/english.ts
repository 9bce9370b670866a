import { characters, coreEnglish } from '../core/english.js';
import { needsNoDetails } from '../core/rule-call.js';
import type { Messages, RuleContext, RuleDefinition } from '../core/types.js';
import { unreadableEnglish } from '../core/unreadable-english.js';

export const english = {
  ...coreEnglish,
  ...unreadableEnglish,
  confirmed: '{field} must match {target}.',
  is: '{field} must be {other}.',
  is_not: '{field} must not be {other}.',
  one_of: '{field} must be one of these: {args}.',
  not_one_of: '{field} must not be one of these: {args}.',
  one_required: 'At least one of these is required: {field}, {args}.',
  distinct: '{field} must be different in each row.',
  distinct_items: '{field} must not have the same entry twice.',
  remote: '{field} cannot be used. Try another.',
  iban: '{field} must be a valid IBAN.',
  postal_code: '{field} must be a valid postal code.',
  phone: '{field} must be a valid phone number.',
  alpha: '{field} must have only letters.',
  alpha_num: '{field} must have only letters and digits.',
  alpha_dash: '{field} must have only letters, digits, hyphens and underscores.',
  alpha_spaces: '{field} must have only letters and spaces.',
  length: characters('{field} must have exactly {length}'),
  length_between: characters('{field} must have {length} to {max}'),
  length_items: 'Choose exactly {length} for {field}.',
  length_items_between: 'Choose {length} to {max} for {field}.',
  numeric: '{field} must have only digits.',
  digits: { one: '{field} must be exactly {length} digit.', other: '{field} must be exactly {length} digits.' },
  decimal: {
    one: '{field} must be a number with at most {places} decimal place.',
    other: '{field} must be a number with at most {places} decimal places.',
  },
  no_separator: '{field} must be a whole number, with no separator in it.',
  decimal_mark: '{field} must use "{separator}" as its decimal mark, and no thousands separator.',
  between: '{field} must be between {min} and {max}.',
  ip: '{field} must be an IPv4 address, like 192.0.2.1.',
  ip_v6: '{field} must be an IPv6 address, like 2001:db8::1.',
  ip_or_fqdn: '{field} must be an IP address or a full domain name.',
  credit_card: '{field} must be a valid card number.',
  after: '{field} must be after {target}.',
  after_or_same: '{field} must not be before {target}.',
  before: '{field} must be before {target}.',
  before_or_same: '{field} must not be after {target}.',
  date_between: '{field} must be between {min} and {max}.',
  ext: '{field} must be a file that ends in: {args}.',
  image: '{field} must be an image.',
  size: '{field} must be at most {size} KB.',
  size_mb: '{field} must be at most {max} MB.',
  dimensions: '{field} must be an image of {width} by {height} pixels.',
  min_dimensions: '{field} must be an image of at least {width} by {height} pixels.',
  max_dimensions: '{field} must be an image of at most {width} by {height} pixels.',
} satisfies Messages;

type MessageKey = keyof typeof english;

interface BuiltInRule extends RuleDefinition {
  variant?: (value: unknown, params: readonly unknown[], context: RuleContext) => MessageKey | false | undefined;
}

/** Ties a rule to its message, so that it keeps it under any name that `defineRule` gives it. */
export function builtIn(key: MessageKey | [string, MessageKey], rule: BuiltInRule): RuleDefinition {
  if (!rule.isRemote) needsNoDetails.add(rule.validate);
  return { ...rule, english, aliases: [key].flat() };
}
