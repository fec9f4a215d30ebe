// Loaded into a measured process: at its end, it writes its peak resident memory in kilobytes, and its CPU time in
// microseconds, to descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';

// On Linux `maxRSS` starts from the size of the parent process, so the kernel is asked instead.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  writeSync(3, `${peak()} ${user + system}`);
});
