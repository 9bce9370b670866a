/** The hidden inputs by which Django knows how many rows a formset has, and how many of the first are saved ones. */
export function managementNames(list: string): { total: string; saved: string } {
  return { total: `${list}-TOTAL_FORMS`, saved: `${list}-INITIAL_FORMS` };
}
