// What the binding takes from Solid 2 on a server, beyond its documented API.
import { renderToStream } from '@solidjs/web'
import { Errored, Loading } from 'solid-js'
import { expect, test } from 'vitest'
import { isInLoading } from '../../bindings/solid/private2.js'

test('`_loadingPhase` tells a Loading from the shell and from other boundaries', async () => {
  const seen: Record<string, boolean> = {}
  const Probe = (props: { at: string }) => void (seen[props.at] = isInLoading())
  const guarded = (at: string) => <Errored fallback="failed" children={<Probe at={at} />} />
  await renderToStream(() => [
    guarded('before'),
    <Loading>{guarded('inside')}</Loading>,
    guarded('after'),
  ])
  expect(seen).toEqual({ before: false, inside: true, after: false })
})
