/** Hidden inputs by which a server's framework reads a form. */

/**
 * ASP.NET Core's. Its value is the name of a number or date input, which the server is then to read in no
 * language's format. Without it, a German server takes 2.5 for 25. In a form with `<v-rows>` these come and go with
 * the rows, so there they are no field, which the values would overwrite.
 */
export const INVARIANT_MARK = '__Invariant';

/** The hidden inputs by which Django knows how many rows a formset has, and how many of the first are saved ones. */
export function managementNames(list: string): { total: string; saved: string } {
  return { total: `${list}-TOTAL_FORMS`, saved: `${list}-INITIAL_FORMS` };
}
