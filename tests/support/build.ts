import { execFileSync } from 'node:child_process';

/** Tests run the built program under plain Node, so it is built first. */
export default function build() {
  execFileSync('npm', ['run', '--silent', 'build'], { stdio: 'inherit' });
}
