// Edits JSON as text. A new member copies the white space of its neighbours, and nothing else moves.
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'
import { BadSyntax, lineEnding, nest, splice, type Format, type Path } from './format.js'

const endOf = (node: Node) => node.offset + node.length
const spaceBefore = (text: string, node: Node) =>
  text.slice(text.slice(0, node.offset).trimEnd().length, node.offset)
const keyOf = (member: Node): string => member.children![0]!.value
const valueOf = (member: Node): Node => member.children![1]!

export const json: Format = {
  parse(text) {
    const errors: ParseError[] = []
    parseTree(text, errors, { disallowComments: true })
    const [first] = errors
    if (!first) return JSON.parse(text)
    const before = text.slice(0, first.offset).trimEnd()
    if (before.endsWith(',') && /[\]}]/.test(text.charAt(first.offset))) {
      throw new BadSyntax('a comma after the last member', before.length - 1)
    }
    const words = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&')
    throw new BadSyntax(words.toLowerCase(), first.offset)
  },

  set(text, path, value) {
    const root = parseTree(text)!
    const { object, member, rest } = locate(root, path)
    if (value === undefined) return member ? remove(text, object, member) : text
    if (!member) return insert(text, root, object, rest, value)
    const old = valueOf(member)
    return splice(text, old.offset, endOf(old), JSON.stringify(nest(rest.slice(1), value)))
  },
}

/** The deepest object on the path, its next member if that exists, and the path from there. */
function locate(object: Node, rest: Path): { object: Node; member?: Node; rest: Path } {
  // Of two members with one name, the last counts.
  const member = object.children!.findLast((each) => keyOf(each) === rest[0])
  return member && rest.length > 1 && valueOf(member).type === 'object'
    ? locate(valueOf(member), rest.slice(1))
    : { object, member, rest }
}

function remove(text: string, object: Node, member: Node): string {
  const members = object.children!
  const index = members.indexOf(member)
  const [previous, next] = [members[index - 1], members[index + 1]]
  if (previous) return splice(text, endOf(previous), endOf(member), '')
  if (next) return splice(text, member.offset, next.offset, '')
  return splice(text, object.offset, endOf(object), '{}')
}

function insert(text: string, root: Node, object: Node, path: Path, value: unknown): string {
  const [key = '', ...inner] = path
  const members = object.children!
  const { indent, colon, newline } = styleOf(text, root)
  const last = members.at(-1)
  const outside = object.parent ? spaceBefore(text, object.parent) : newline
  const space = last ? spaceBefore(text, last) : newline && outside + indent
  const isOnOwnLine = space.includes('\n')
  const printed = JSON.stringify(nest(inner, value), null, isOnOwnLine ? indent : undefined)
  const member = JSON.stringify(key) + colon + printed.replaceAll('\n', lastLineOf(space))

  if (!last) {
    return splice(text, object.offset, endOf(object), `{${space}${member}${newline && outside}}`)
  }
  // Package managers keep dependencies sorted, and would move one that is out of place.
  const keys = members.map(keyOf)
  const isSorted = object !== root && keys.every((each, at) => !at || isBefore(keys[at - 1]!, each))
  const next = isSorted && members.find((each) => isBefore(key, keyOf(each)))
  return next
    ? splice(text, next.offset, next.offset, `${member},${space}`)
    : splice(text, endOf(last), endOf(last), `,${space}${member}`)
}

const isBefore = (a: string, b: string) => a.localeCompare(b, 'en') < 0
const lastLineOf = (space: string) => /\r?\n[^\r\n]*$/.exec(space)?.[0] ?? ''

/** The habits of a file, as its first member shows them. A file on one line has no `newline`. */
function styleOf(text: string, root: Node) {
  const [first] = root.children!
  if (!first) return { indent: '  ', colon: ': ', newline: lineEnding(text) }
  const [, newline = '', indent = ''] = /(\r?\n)([ \t]*)$/.exec(spaceBefore(text, first)) ?? []
  return { indent, newline, colon: text.slice(endOf(first.children![0]!), valueOf(first).offset) }
}
