// The floor that castcert is measured against: read a trace, and call JSON.parse on each line.
import { Buffer } from 'node:buffer';
import { openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

const [descriptor, chunk, decoder] = [openSync(process.argv[2]), Buffer.alloc(1 << 16), new StringDecoder()];
let rest = '';
for (let length; (length = readSync(descriptor, chunk)) > 0;) {
  const lines = (rest + decoder.write(chunk.subarray(0, length))).split('\n');
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
}
