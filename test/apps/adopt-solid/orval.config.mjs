export default {
  orchard: {
    input: './openapi.json',
    output: {
      target: 'src/generated/orchard.ts',
      client: 'solid-query',
      httpClient: 'fetch',
      override: {
        mutator: { path: 'src/request.ts', name: 'request' },
        fetch: { includeHttpResponseReturnType: false },
      },
    },
  },
}
