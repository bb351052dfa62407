import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../../scripts/lib/run';
import { createProject, itWorksIn, npm, ROOT } from './consumer';

// Slow, because npm installs the build tools and builds: `npm run test:install -- --git`.
(process.argv.includes('--git') ? describe : describe.skip)('an install from git', () => {
  let project;
  before(function () {
    this.timeout(600_000);
    project = createProject();
    const clone = path.join(project, 'clone');
    run('git', ['clone', '--quiet', ROOT, clone]);
    npm(project, 'install', `git+${pathToFileURL(clone)}`);
  });
  after(() => fs.rmSync(project, { recursive: true }));

  itWorksIn(() => project);
});
