/** The marks that `renderForm` leaves in a page, by which the elements take its errors over. */

/** On an error's text, with the name of its field. */
export const ERROR_ATTRIBUTE = 'data-vf-error';

/** On what goes once the elements run: a rendered summary, or the line break before an error. */
export const RENDERED_ATTRIBUTE = 'data-vf-rendered';

/** Marks a `<v-field-messages>` that we have made. */
export const AUTO_ATTRIBUTE = 'data-vf-auto';
