/** What the export needs of the set-up: `openSession(await findToolchain(options))`. */
export type { SetupOptions } from './places.js';
export type { AgdaError, AgdaResult, NoJudgement } from './replies.js';
export type { AgdaModule, Progress, AgdaRunner } from './runner.js';
export { type AgdaSession, openSession, type SessionOptions } from './session.js';
export { findToolchain } from './toolchain.js';
