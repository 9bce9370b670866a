// A control, and what is typed into it. Drafts and renderForm are held to the same tables.
const named = (names) => names.split(/\s+/).map((name, at) => [`<input name="${name}">`, `typed${at}`]);
const numbered = (prefix, cases) =>
  cases.map(([html, text], at) => [html.replace('#', prefix + at), text ?? `text${at}`]);
const plain = (texts) => texts.map((text) => ['<input name="#">', text]);

export const SECRETS = [
  ...named(`cardCvv cvc2 CSC securityCode pwd pw pass newpassword user[passwd] passphrase passcode pin PIN2 userPin pin_code
    otpCode totp mfa_code 2fa one-time-code verificationCode recovery_code api_key APIKey apikey private-key client_secret
    accessToken ssn social_security_number tax_id passport_no iban card[number] cardNo cc-num ccExpiry creditcard
    accountNumber routing_number sort_code security_answer seed_phrase kennwort`),
  ...numbered('s', [
    ['<input name="#" type="password">'],
    ['<input name="#" autocomplete="current-password">'],
    ['<input name="#" autocomplete="billing cc-number">'],
    ['<input name="#" autocomplete="one-time-code">'],
    ['<input name="#" autocomplete="OFF">'],
    ['<textarea name="#" autocomplete="off"></textarea>'],
    ['<input name="#" data-vf-rules="credit_card">'],
    ['<label>Your PIN: <input name="#"></label>'],
    ['<input name="#" aria-label="Security code">'],
    ['<label>Mot de passe <input name="#"></label>'],
    ['<label>Новый пароль <input name="#"></label>'],
    ['<v-validate label="IBAN"><input name="#"></v-validate>'],
    ...plain(['4111111111111111', ' 4012-8888-8888-1881 ', '3782 822463 10005', '４２４２４２４２４２４２４２４２']),
    ...plain(['DE89370400440532013000', 'gb82 west 1234 5698 7654 32']),
  ]),
];

export const NO_SECRETS = [
  ...named(
    'shipping passenger secretary spinner compass cc zip_code promoCode account_name max_tokens keyword opinion',
  ),
  ...numbered('n', [
    ['<input name="#" autocomplete="email">'],
    ['<label>Boarding time <input name="#"></label>'],
    ...plain(['4006381333931', '+49151123456783', '0.4111111111111111', '2019 2020 2021 2022']),
    ...plain(['DE89370400440532013001', 'FY24 was a good year for all of us']),
  ]),
];

/** A text with such a number in it, and what is left of it. */
export const WITH_SECRETS = [
  ['Please charge 5555 5555 5555 4444 12/29, thanks.', 'Please charge  12/29, thanks.'],
  ['To NL91 ABNA 0417 1643 00 please', 'To  please'],
  ['🙂 ４２４２４２４２４２４２４２４２ or 4111-1111-1111-1111.', '🙂  or .'],
];

/** These have the length and the first digits of a card's number, but not its checksum. */
export const MISTYPED_CARDS = ['4111111111111112', '4111 1111 1111 111'];
