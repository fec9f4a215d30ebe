/** The library's one class that takes options, with a decoder in front of it. */
import type { JudgingListeners } from '../agda-export/judging.js';
import { satisfying } from '../certificates/decoding.js';
import * as judging from '../oracle/agda/judge.js';
import type { AgdaResult, Exported } from '../oracle/agda/prepare.js';
import { decodeArguments } from './arguments.js';
import { options } from './options.js';
import { isPlainObject, listOf, withMethods } from './values.js';

const batch = listOf(
  satisfying<Exported>(
    'a trace that `agda` has exported',
    (value) => isPlainObject(value) && 'exported' in value,
  ),
);
const listeners = withMethods<JudgingListeners>(
  'an object with onBegin and onSegment',
  'onBegin',
  'onSegment',
);

type JudgeArguments = Partial<ConstructorParameters<typeof judging.AgdaJudge>>;

/** An Agda that stays loaded from one call of `agda` to the next, until it is closed. */
export class AgdaJudge extends judging.AgdaJudge {
  constructor(...given: JudgeArguments) {
    super(...decodeArguments<Required<JudgeArguments>>('AgdaJudge', [options('AgdaJudge')], given));
  }

  override async judge(...given: Parameters<judging.AgdaJudge['judge']>): Promise<AgdaResult[]> {
    return super.judge(
      ...decodeArguments<typeof given>(
        'AgdaJudge.judge',
        [
          ['batch', batch],
          ['listeners', listeners],
        ],
        given,
      ),
    );
  }
}
