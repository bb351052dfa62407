const fs = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

exports.activate = (context) => {
  // The tests live outside any extension, so they borrow this one's API object.
  globalThis.driverApi = vscode;
  context.subscriptions.push(
    ...['debugpy', 'unknown-to-hashlens'].map((type) =>
      vscode.debug.registerDebugAdapterDescriptorFactory(type, {
        createDebugAdapterDescriptor: () =>
          new vscode.DebugAdapterExecutable(process.env.HASHLENS_PYTHON ?? 'python3', [
            '-m',
            'debugpy.adapter',
          ]),
      }),
    ),
  );
  if (process.env.HASHLENS_JOB) void runJob(JSON.parse(process.env.HASHLENS_JOB));
};

async function runJob(job) {
  const print = (line) => fs.appendFileSync(job.log, `${line}\n`);
  let ok = false;
  try {
    // Loading the suite holds the host for a second, which VS Code would count towards Hashlens's activation.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    ok = await require(path.join(job.root, 'test/editor/support/suite.js')).runSuite(job, print);
  } catch (error) {
    print(error.stack);
  }
  fs.writeFileSync(`${job.result}.partial`, JSON.stringify({ ok }));
  fs.renameSync(`${job.result}.partial`, job.result);
}
