/** For a summary, where "Required" would not tell of which field. `isVague` is asked only if the text lacks the label. */
export function withLabel(text: string, label: string | undefined, isVague: () => boolean): string {
  return label && !text.toLowerCase().includes(label.toLowerCase()) && isVague() ? `${label}: ${text}` : text;
}
