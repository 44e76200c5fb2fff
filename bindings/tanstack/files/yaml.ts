// Edits pnpm-workspace.yaml as text, at the places that the parser gives. Printing the parsed
// document would change its indents and spaces.
import { isMap, parseDocument, stringify, type ParsedNode, type YAMLMap } from 'yaml'
import { BadSyntax, lineEnding, splice, type Format } from './format.js'

type Mapping = YAMLMap.Parsed<ParsedNode, ParsedNode>
type Member = Mapping['items'][number]

export const yaml: Format = {
  parse(text) {
    // The parser would take the lines of such a file for one.
    const bareReturn = text.search(/\r(?!\n)/)
    if (bareReturn >= 0) throw new BadSyntax('a line ends with CR alone', bareReturn)
    const document = parseDocument(text, { prettyErrors: false })
    const [error] = document.errors
    if (error) throw new BadSyntax(error.message, error.pos[0])
    return document.toJS() ?? {}
  },

  set(text, path, value) {
    const parent = path.slice(0, -1)
    const found = parseDocument(text).getIn(parent, true)
    const mapping = isMap(found) ? (found as Mapping) : undefined
    const member = mapping?.items.find(({ key }) => String(key) === path.at(-1))

    if (value === undefined) {
      if (!mapping || !member) return text
      if (mapping.items.length === 1 && parent.length > 0) return yaml.set(text, parent, {})
      return remove(text, mapping, member)
    }
    if (member) {
      return splice(text, member.key.range[1], endOf(text, member), `: ${print(text, value)}`)
    }
    return insert(text, mapping, `${print(text, path.at(-1))}: ${print(text, value)}`)
  },
}

function print(text: string, value: unknown): string {
  return stringify(value, { singleQuote: text.includes('"') ? null : true, lineWidth: 0 }).trim()
}

const startOf = ({ key }: Member) => key.range[0]
/** The range of a block includes its last line break. */
const endOf = (text: string, { key, value }: Member) =>
  text.slice(0, (value ?? key).range[1]).trimEnd().length
const lineStart = (text: string, at: number) => text.lastIndexOf('\n', at) + 1
const lineEnd = (text: string, at: number) => at + text.slice(at).search(/\r?\n|$/)

function remove(text: string, { items, flow }: Mapping, member: Member): string {
  const [start, end] = [startOf(member), endOf(text, member)]
  if (!flow) return text.slice(0, start).trimEnd() + text.slice(lineEnd(text, end))
  const index = items.indexOf(member)
  const [previous, next] = [items[index - 1], items[index + 1]]
  return previous
    ? splice(text, endOf(text, previous), end, '')
    : splice(text, start, next ? startOf(next) : end, '')
}

function insert(text: string, mapping: Mapping | undefined, member: string): string {
  const newline = lineEnding(text)
  // The file is empty, or has only comments.
  if (!mapping) return `${text}${/[^\n]$/.test(text) ? newline : ''}${member}${newline}`

  const last = mapping.items.at(-1)
  if (!last) {
    // `{}` becomes a block.
    const [start, end] = mapping.range
    const indent = /^ +(?=[^\s#])/m.exec(text)?.[0] ?? '  '
    return splice(text, text.slice(0, start).trimEnd().length, end, newline + indent + member)
  }
  const end = endOf(text, last)
  if (mapping.flow) return splice(text, end, end, `, ${member}`)
  const indent = text.slice(lineStart(text, startOf(last)), startOf(last))
  return splice(text, lineEnd(text, end), lineEnd(text, end), newline + indent + member)
}
