export default {
  input: './openapi.json',
  output: 'src/generated',
  plugins: ['@hey-api/client-fetch', '@tanstack/angular-query-experimental'],
}
