import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const folders = (...names) => names.map((name) => `**/${name}/**`);
const drawing = ['react', 'react-dom', 'react-dom/*', 'three', 'three/*', 'zustand', 'zustand/*'];
const fronts = folders('ui', 'cli');
const belowView = [...fronts, ...folders('view'), ...drawing];
const knownAnswers = folders('exact');

/** What each layer may not import. Samplers and engines never see a target's known answers. */
const forbiddenImports = {
  scene: [...belowView, ...folders('io', 'metrics', 'engines', 'sampler', 'targets')],
  targets: [...belowView, ...folders('io', 'metrics', 'engines', 'sampler'), '!**/shaders/**'],
  sampler: [...belowView, ...folders('io', 'metrics', 'engines'), ...knownAnswers],
  engines: [...belowView, ...folders('io', 'metrics'), ...knownAnswers],
  metrics: belowView,
  io: belowView,
  view: fronts,
  ui: folders('cli'),
  cli: [...folders('ui', 'view'), ...drawing],
};

export default tseslint.config(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  Object.entries(forbiddenImports).map(([layer, group]) => ({
    files: [`src/${layer}/**`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group, message: 'Imports point one way: see docs/architecture.md.' }] },
      ],
      ...(group.includes('react') && { 'no-restricted-globals': ['error', 'window', 'document'] }),
    },
  })),
);
