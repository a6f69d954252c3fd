/** A rule that the data breaks. */
export interface FieldError {
  /** A JSON Pointer. */
  path: string;
  rule: string;
  message: string;
}
