/** Writing words for the shell. */

/** Whether it means the same to a shell with or without quotes around it. */
export const isPlainWord = (word: string): boolean => /^[\w./:=+-]+$/.test(word);

/** `word` as one word for the shell. */
export const quoted = (word: string): string =>
  isPlainWord(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
