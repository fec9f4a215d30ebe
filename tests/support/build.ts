import { execFileSync } from 'node:child_process';

/** Tests run the built program under plain Node, so it is built first, unless it was built from these very sources. */
export default function build(project) {
  execFileSync('npm', ['run', '--silent', 'prepare'], { stdio: 'inherit' });
  const { mode } = project.vite.config;
  if (mode === 'package' || mode === 'node') return;
  if (mode !== 'agda')
    return () => {
      console.log('The tests that install the package were NOT run: `npm run test:package` runs them.');
      console.log('The suites against the mechanization were NOT run: `npm run test:agda` runs them.');
    };
  try {
    execFileSync(process.execPath, ['dist/castcert.js', 'doctor'], { stdio: 'inherit' });
  } catch {
    throw new Error('Agda and the mechanization are not set up, so nothing was tested. See docs/agda.md.');
  }
}
