import type { MutationAction, MutationState } from '../types/index.js'

/** A mutation that has not been called. */
export const IDLE: MutationState = {
  context: undefined,
  data: undefined,
  error: null,
  failureCount: 0,
  failureReason: null,
  isPaused: false,
  status: 'idle',
  variables: undefined,
  submittedAt: 0,
}

/** The state after `action`. */
export function reduce(state: MutationState, action: MutationAction): MutationState {
  const { variables, context, submittedAt } = state
  switch (action.type) {
    case 'pending': {
      const { isPaused, variables, context } = action
      return { ...IDLE, status: 'pending', isPaused, variables, context, submittedAt: Date.now() }
    }
    case 'failed':
      return { ...state, failureCount: action.failureCount, failureReason: action.error }
    case 'pause':
    case 'continue':
      return { ...state, isPaused: action.type === 'pause' }
    case 'success':
      return { ...IDLE, status: 'success', data: action.data, variables, context, submittedAt }
    case 'error': {
      const { error } = action
      const failures = { failureCount: state.failureCount + 1, failureReason: error }
      return { ...IDLE, ...failures, status: 'error', error, variables, context, submittedAt }
    }
  }
}
