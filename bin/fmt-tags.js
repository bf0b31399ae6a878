#!/usr/bin/env node
const { main } = require('../dist/cli/main');

main(process.argv.slice(2)).then((exitCode) => {
  // A configuration file may import a part of the application that keeps the process alive.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)));
});
