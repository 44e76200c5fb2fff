// The little of React Native that the page uses. Its packages are not installed here.

declare const AppState: {
  addEventListener(type: 'change', listener: (state: string) => void): { remove(): void }
}
declare const NetInfo: {
  addEventListener(listener: (state: { isConnected: boolean | null }) => void): () => void
}
declare const hostTimers: import('sigquery').TimeoutProvider<number>
