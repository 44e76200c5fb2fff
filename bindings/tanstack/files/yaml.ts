// Edits pnpm-workspace.yaml. The library keeps comments and quotes, and is told the file's habits.
import { parseDocument } from 'yaml'
import { BadSyntax, lineEnding, type Format } from './format.js'

export const yaml: Format = {
  parse(text) {
    const document = parseDocument(text, { prettyErrors: false })
    const [error] = document.errors
    if (error) throw new BadSyntax(error.message, error.pos[0])
    return document.toJS() ?? {}
  },

  set(text, path, value) {
    const document = parseDocument(text.replaceAll('\r\n', '\n'))
    // A key with nothing after it holds null, and nothing can be set inside that.
    if (document.get(path[0]) === undefined && document.has(path[0])) {
      document.set(path[0], document.createNode({}))
    }
    if (value === undefined) document.deleteIn(path)
    else document.setIn(path, value)

    const printed = document.toString({
      indent: /^( +)[^\s#]/m.exec(text)?.[1]?.length ?? 2,
      indentSeq: !/^- /m.test(text),
      flowCollectionPadding: /[[{] /.test(text),
      singleQuote: !text.includes('"'),
      lineWidth: 0,
    })
    return printed.replaceAll('\n', lineEnding(text))
  },
}
