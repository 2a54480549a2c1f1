export * from '../../src/tasks/browser.js';
