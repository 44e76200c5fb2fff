import { figure, type Bar } from './figures.ts'

const WIDTH = 960
const LEFT = 510
const RIGHT = WIDTH - 60
const TOP = 64
const ROW = 26

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .page { fill: #fff } .grid { stroke: #d1d9e0 } .mark { stroke: #1f2328 }
  .gain { fill: #54aeff } .loss { fill: #fb8f44 }
  @media (prefers-color-scheme: dark) {
    text { fill: #f0f6fc } .page { fill: #0d1117 } .grid { stroke: #3d444d } .mark { stroke: #f0f6fc }
    .gain { fill: #1f6feb } .loss { fill: #bd561d }
  }
`

const text = (x: number, y: number, anchor: string, content: string) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`

const line = (kind: string, x1: number, y1: number, x2: number, y2: number) =>
  `<line class="${kind}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`

/** Ratios on a logarithmic scale. Each bar starts at 1, so a loss points left. */
export function chart(bars: Bar[]): string {
  const values = bars.flatMap(({ ratio }) => [ratio.min, ratio.max])
  const low = Math.min(1, ...values) / 1.1
  const high = Math.max(...values) * 1.1
  const x = (ratio: number) =>
    Math.round(LEFT + ((RIGHT - LEFT) * Math.log(ratio / low)) / Math.log(high / low))
  const bottom = TOP + bars.length * ROW

  const grid = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000]
    .filter((tick) => tick >= low && tick <= high)
    .flatMap((tick) => [
      line(tick === 1 ? 'mark' : 'grid', x(tick), TOP, x(tick), bottom),
      text(x(tick), bottom + 18, 'middle', `${figure(tick)}×`),
    ])

  const rows = bars.flatMap(({ label, ratio: { median, min, max } }, index) => {
    const y = TOP + (index + 0.5) * ROW
    const [start, width] = [Math.min(x(1), x(median)), Math.abs(x(median) - x(1))]
    return [
      text(LEFT - 10, y + 4, 'end', label.replaceAll('`', '')),
      `<rect class="${median < 1 ? 'loss' : 'gain'}" x="${start}" y="${y - 8}" width="${width}" height="16"/>`,
      line('mark', x(min), y, x(max), y),
      text(WIDTH - 12, y + 4, 'end', `${figure(median)}×`),
    ]
  })

  const title = "TanStack Query's cost over sigquery's: longer is better"
  const legend = 'Bar: the median. Line: the range.'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    '<rect class="page" width="100%" height="100%"/>',
    text(WIDTH / 2, 24, 'middle', title),
    text(WIDTH / 2, 44, 'middle', legend),
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n')
}
