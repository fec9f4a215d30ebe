/** What the export needs of the set-up: `openSession(await findToolchain(options))`, and `caveats` for each verdict. */
export type { SetupOptions } from './places.js';
export type { AgdaError, AgdaResult, NoJudgement } from './replies.js';
export {
  type AgdaModule,
  type AgdaSession,
  openSession,
  type Progress,
  type SessionOptions,
} from './session.js';
export { caveats, findToolchain, type Toolchain } from './toolchain.js';
