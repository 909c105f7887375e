// Rewrites the cases: node contest-cases/generator/generate.js
import { mkdirSync, writeFileSync } from 'node:fs';
import { suiteFiles } from './families.js';

for (const [path, text] of suiteFiles()) {
  const file = new URL(`../${path}`, import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, text);
}
