import solid from 'vite-plugin-solid'

export default {
  plugins: [solid()],
  build: {
    outDir: 'dist-runs',
    minify: false,
    lib: {
      entry: 'src/shared/runs/run.tsx',
      formats: ['iife'],
      name: 'runs',
      fileName: () => 'run.js',
    },
  },
}
