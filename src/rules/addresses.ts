import { plainDigits } from '../core/numbers.js';
import { isPlain } from '../core/objects.js';
import type { Values } from '../core/types.js';
import { builtIn } from './english.js';
import { choiceParam, isOn } from './params.js';
import { toRegExp } from './text.js';
import { eachText } from './typed.js';
import { isCreditCard, isDomain, isEmail, isIp, isUrl } from './validators.js';

/** A copy, because validator.js writes its defaults into the options. */
function optionsOf(param: unknown): Values {
  return isPlain(param) ? { ...param } : {};
}

/** validator.js throws on half a surrogate pair. */
const isBroken = (text: string): boolean => /\p{Surrogate}/u.test(text);

export const email = builtIn('email', {
  trims: true,
  validate: eachText((text, [param]) => {
    const options = optionsOf(param);
    return (
      !isBroken(text) &&
      (options.multiple ? text.split(',') : [text]).every((address) => isEmail(address.trim(), options))
    );
  }),
});

/** vee-validate 4's parameter is a pattern, and version 2's is a switch or validator.js's options. */
function patternIn(param: unknown): unknown {
  if (isPlain(param)) return param.pattern;
  return /^(true|false|1|0|inclusive|require_protocol|undefined|)$/.test(String(param)) ? undefined : param;
}

// validator.js takes `ü.ftp://a` for a host with an empty port.
const BROKEN_PROTOCOL = /^(?![a-z][a-z\d+-]*:)[^/?#]*:\/\//i;

export const url = builtIn('url', {
  trims: true,
  params: [
    {
      name: 'options',
      optional: true,
      expects: 'a regular expression',
      test: (param) => !!toRegExp(patternIn(param) ?? ''),
    },
  ],
  validate: eachText((text, [param]) => {
    const options = optionsOf(param);
    if (isOn(param) || param === 'require_protocol') options.require_protocol = true;
    return (
      !BROKEN_PROTOCOL.test(text.trim()) &&
      isUrl(text.trim(), options) &&
      toRegExp(patternIn(param) ?? '')!.test(text.trim())
    );
  }),
});

export const ip = builtIn('ip', {
  trims: true,
  params: [choiceParam('version', ['4', '6'])],
  variant: (_, [version]) => String(version) === '6' && 'ip_v6',
  validate: eachText((text, [version]) => isIp(text.trim(), String(version) === '6' ? 6 : 4)),
});

export const ip_or_fqdn = builtIn('ip_or_fqdn', {
  trims: true,
  validate: eachText((text) => isIp(text.trim()) || isDomain(text.trim())),
});

export const credit_card = builtIn('credit_card', {
  trims: true,
  validate: eachText((text) => isCreditCard(plainDigits(text).replace(/\s/g, ''))),
});
