/** A reason to stop that the user can mend. It is printed without a stack, and no file changes. */
export class Refusal extends Error {}
