#!/usr/bin/env node
import { sigquery } from './command.js'

const { output, status } = sigquery(process.argv.slice(2), process.cwd())
if (status === 'refused') console.error(output)
else console.log(output)
if (status !== 'done') process.exitCode = 1
