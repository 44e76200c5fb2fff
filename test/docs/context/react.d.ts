import type { FC, PropsWithChildren } from 'react'
import './queries.js'

declare global {
  const ErrorBoundary: FC<PropsWithChildren<{ onReset(): void }>>
  const Page: FC
}
