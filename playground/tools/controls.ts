import { focusManager, onlineManager, type QueryClient } from 'sigquery'
import type { Settings } from '../api/types.js'
import { request } from '../data/api.js'
import { arrivalsQuery } from '../data/queries.js'
import { find } from './dom.js'

const percent = (share: number) => `${Math.round(share * 100)}%`

/** The API's settings that have a slider, and how each reads. */
const sliders: [name: keyof Settings, format: (value: number) => string][] = [
  ['latency', (milliseconds) => `${milliseconds} ms`],
  ['failureRate', percent],
  ['rateLimitRate', percent],
]

/** Wires up the controls that make life hard for the client. */
export function mountControls(client: QueryClient): void {
  mountSliders()

  const offline = find<HTMLInputElement>('#offline')
  onlineManager.subscribe((isOnline) => (offline.checked = !isOnline))
  offline.addEventListener('change', () => {
    onlineManager.setOnline(!offline.checked)
    // A real outage would cut the stream. So does a refetch, which then waits for the network.
    if (offline.checked) void client.refetchQueries({ queryKey: arrivalsQuery().queryKey })
  })

  const hidden = find<HTMLInputElement>('#hidden')
  hidden.addEventListener('change', () => {
    focusManager.setFocused(hidden.checked ? false : undefined)
  })

  find('#invalidate').addEventListener('click', () => void client.invalidateQueries())

  const devtools = find('#devtools')
  const loadDevtools = async () => (await import('./devtools.js')).createDevtoolsToggle(client)
  let toggle: ReturnType<typeof loadDevtools> | undefined
  devtools.addEventListener('click', async () => {
    devtools.ariaPressed = String((await (toggle ??= loadDevtools()))())
  })
}

function mountSliders(): void {
  const problem = find('#controls-problem')
  const showers = sliders.map(([name, format]) => {
    const slider = find<HTMLInputElement>(`#${name}`)
    const showValue = () => {
      slider.ariaValueText = format(slider.valueAsNumber)
      find(`#${name} ~ .value`).textContent = slider.ariaValueText
    }
    slider.addEventListener('input', showValue)
    slider.addEventListener('change', () => void exchange({ [name]: slider.valueAsNumber }))
    return (settings: Settings) => {
      slider.valueAsNumber = settings[name]
      showValue()
    }
  })

  // These requests go round the client, which may be offline on purpose.
  async function exchange(changes?: Partial<Settings>): Promise<Settings | undefined> {
    problem.textContent = ''
    try {
      return await request<Settings>(
        'control/settings',
        changes && { method: 'PATCH', body: changes },
      )
    } catch {
      problem.textContent = 'The API is out of reach.'
      return undefined
    }
  }

  async function load(): Promise<void> {
    const settings = await exchange()
    if (settings) for (const show of showers) show(settings)
  }

  void load()
  // Another tab may have moved them.
  document.addEventListener('visibilitychange', () => document.hidden || void load())
}
