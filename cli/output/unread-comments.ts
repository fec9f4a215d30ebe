/** Warns that a file has a comment, such as `expect:`, which this command does not enforce. */
import type { UnreadComment } from '../../inputs/unread-comments.js';
import { plain, warn } from './terminal.js';

export function noteUnreadComment(command: string, { path, line, is }: UnreadComment): void {
  const note =
    is === 'step'
      ? 'in a program this arrow starts a comment; only `audit` would check it as a step'
      : `\`${command}\` does not read \`${is}:\` comments${is === 'expect' ? '' : ' in a program'}; \`verify\` does`;
  warn(plain(`${path}:${line}: note: ${note}`));
}
