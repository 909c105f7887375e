#!/usr/bin/env node
// Node's own exit code for a crash is 1, which here means NEQ. Until there is an answer, every way out is 2.
process.exitCode = 2;
process.on('uncaughtException', (error) => {
  const advice = error?.code === 'ERR_MODULE_NOT_FOUND' ? '. In a clone, run "npm ci" first' : '';
  console.error(`error: ${error?.message ?? error}${advice}`);
  process.exit(2);
});

// The worker thread takes longest to load, so it starts first.
const { prepareWorker } = await import('../dist/pipeline/start-worker.js');
prepareWorker();
const { main } = await import('../dist/cli/main.js');
await main(process.argv.slice(2));
