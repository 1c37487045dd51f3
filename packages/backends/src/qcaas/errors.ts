/** The service could not be reached, or tasks did not complete. */
export class QcaasError extends Error {
  override readonly name = "QcaasError";
  /** The ids of the tasks concerned, by which they can still be looked up. */
  readonly tasks: readonly string[];

  constructor(message: string, tasks: readonly string[] = []) {
    super(message);
    this.tasks = tasks;
  }
}
