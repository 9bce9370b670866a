/** How a form's submits stand. */
export class SubmitStatus {
  #count = 0;
  #passes = 0;
  #isSubmitting = false;

  get submitCount(): number {
    return this.#count;
  }

  get submitted(): boolean {
    return this.#count > 0;
  }

  get submitting(): boolean {
    return this.#isSubmitting;
  }

  /** Counts the attempts that were valid. A reset leaves it as it is. */
  get passes(): number {
    return this.#passes;
  }

  passed(): void {
    this.#passes++;
  }

  attempted(): void {
    this.#count++;
  }

  resetTo(count: number): void {
    this.#count = count;
  }

  setSubmitting(isSubmitting: boolean): void {
    this.#isSubmitting = isSubmitting;
  }
}
