/** A user's program that is only compiled: `outcome` narrows a report, and what did without that still compiles. */
import * as C from 'castcert';

function told(report: C.Narrowed): string {
  if (report.less?.outcome === 'blame') return report.less.label;
  // @ts-expect-error: a run that is not known to blame may have no label.
  const unsure: string = report.label;
  if (report.outcome === 'value') return report.value;
  if (report.outcome !== 'blame') return unsure;
  // @ts-expect-error: blame has no value.
  const value: string = report.value;
  return report.complemented.valueOf() ? report.label : value;
}

[C.run('1'), await C.runAsync('1'), C.check(''), await C.checkFile('x')].map(told);
[C.audit('', { calculus: 'eda' }), await C.auditFile('x', { calculus: 'eda' })].map(told);
[await C.guarantee('1', '1'), await C.safety('1'), await C.space('1')].map(told);
[(await C.explain('x')).report, (await C.slice('x')).report].map(told);
(await C.verify(['x'])).cases.map(told);
(await C.view(['x'])).reports.map(({ report }) => told(report));
for await (const { report } of C.agda(['x'])) if (!(report instanceof C.AccessError)) told(report);
const listed = await C.show('x').next();
if (listed.done) told(listed.value);

// @ts-expect-error: the blame of a record may have no label.
told(C.run('1', { calculus: 'threesomes' }));

interface Timed extends C.Report {
  readonly seconds: number;
}
export class Mine implements C.RunSummary {
  readonly outcome = 'blame';
}
const report = C.run('1');
export const timed: Timed = { ...report, seconds: 1 };
export const bare: C.Report = { calculus: null, verdict: 'accepted', outcome: 'blame' };
export const lengths = [report.label?.length, report.outcome === 'value' && report.label?.length];
export const asReleased: [C.Explained, C.VerifyReport, C.SpaceReport, (text: string) => C.Report] = [
  await C.explain('x'),
  await C.verify(['x']),
  await C.space('1'),
  C.run,
];

// The other forms that an argument may take.
[C.audit(''), await C.auditFile(new URL('file:///x'), { loose: true })].map(told);
[(await C.explain(C.parseProgram('1'))).report, (await C.slice(Buffer.from('x'))).report].map(told);
[await C.verify('x'), await C.verify(new Set(['x']))].map(({ cases }) => cases.map(told));
(await C.view(['x', C.parseProgram('1')])).reports.map(({ report }) => told(report));
export const judge: C.AgdaOptions['judge'] = new C.AgdaJudge();
export const sameJudge: C.AgdaJudge | undefined = judge;
export const loaded = ['x'].map(C.loadCalculus);
// @ts-expect-error: a number is neither a path nor a program.
C.show(1);
