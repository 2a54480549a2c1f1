import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const folders = (...names) => names.map((name) => `**/${name}/**`);
const drawing = ['react', 'react-dom', 'react-dom/*', 'three', 'three/*', 'zustand', 'zustand/*'];
const fronts = folders('ui', 'cli');
const belowView = [...fronts, ...folders('view'), ...drawing];
const belowMetrics = [...belowView, ...folders('io', 'metrics')];
const knownAnswers = folders('exact');
const outsideProduct = folders('e2e', 'bench', 'release', 'tasks', 'testing');

/** What each layer may not import. Methods, samplers and engines never see a target's known answers. */
const forbiddenImports = {
  numerics: [...belowMetrics, ...folders('engines', 'methods', 'sampler', 'targets', 'scene')],
  scene: [...belowMetrics, ...folders('engines', 'sampler')],
  targets: [...belowMetrics, ...folders('engines', 'methods', 'sampler'), '!**/shaders/**'],
  sampler: [...belowMetrics, ...folders('engines', 'methods'), ...knownAnswers],
  methods: [...belowMetrics, ...folders('engines'), ...knownAnswers],
  engines: [...belowMetrics, ...folders('methods'), ...knownAnswers],
  metrics: belowView,
  io: belowView,
  view: fronts,
  ui: folders('cli'),
  'ui/worker': folders('cli', 'state'),
  cli: [...folders('ui', 'view'), ...drawing],
};

const message = 'Imports point one way: see docs/architecture.md.';
const settingsOnly = {
  regex: '/(methods|targets)/(?!.+/settings$)',
  message: 'Of a method or a target, the scene may import only its settings.ts.',
};
const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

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
  {
    files: ['**/*.{ts,tsx,js}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx', '.js'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  { files: ['src/tasks/**'], rules: restrict({ group: folders('e2e'), message }) },
  Object.entries(forbiddenImports).map(([layer, group]) => ({
    files: [`src/${layer}/**`],
    ignores: ['**/*.test.ts'],
    rules: {
      ...restrict(
        { group: [...outsideProduct, ...group], message },
        ...(layer === 'scene' ? [settingsOnly] : []),
      ),
      ...(group.includes('react') && { 'no-restricted-globals': ['error', 'window', 'document'] }),
    },
  })),
);
