// The build inlines these. As published, one form of them does not load in Node and the other not in a browser.
import creditCard from 'validator/es/lib/isCreditCard.js';
import email from 'validator/es/lib/isEmail.js';
import domain from 'validator/es/lib/isFQDN.js';
import ip from 'validator/es/lib/isIP.js';
import url from 'validator/es/lib/isURL.js';

type Validator = (text: string, options?: unknown) => boolean;

// Their typings describe the CommonJS files.
export const [isCreditCard, isEmail, isDomain, isIp, isUrl] = [creditCard, email, domain, ip, url] as unknown as [
  Validator,
  Validator,
  Validator,
  Validator,
  Validator,
];
