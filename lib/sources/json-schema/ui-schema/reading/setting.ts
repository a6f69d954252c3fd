/** One option of a uiSchema, and what has become of it. */
export class Setting {
  #isConverted = false;
  #refusal: string | undefined;

  constructor(
    /** As it was spelled, such as `ui:rows` or `ui:options.rows`. */
    readonly property: string,
    readonly value: unknown,
  ) {}

  /** It may be laid over several fields, such as the shapes of a variant. One that takes it is enough. */
  get isConverted(): boolean {
    return this.#isConverted;
  }

  get refusal(): string | undefined {
    return this.#refusal;
  }

  accept(): void {
    this.#isConverted = true;
  }

  refuse(reason: string): void {
    this.#refusal ??= reason;
  }
}
