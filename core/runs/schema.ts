import type { SchemaIssue, StandardSchema } from '../types/index.js'

/** What `schema` makes of an answer. On a mismatch it throws an error that carries the `issues`. */
export async function checkAnswer(
  schema: StandardSchema,
  answer: unknown,
  queryHash: string,
): Promise<unknown> {
  const result = await schema['~standard'].validate(answer)
  if (!result.issues) return result.value
  const { issues } = result
  const list = issues.map(describe).join('; ')
  const error = new Error(`sigquery: the answer for ${queryHash} doesn't fit its schema: ${list}`)
  throw Object.assign(error, { issues })
}

function describe({ message, path }: SchemaIssue): string {
  const steps = path?.map((step) => String(typeof step === 'object' ? step.key : step))
  return steps?.length ? `${steps.join('.')}: ${message}` : message
}
