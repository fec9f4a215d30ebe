import { variantsOf } from '../calculi/casts/table.js';
import { CALCULI, type CalculusId, type Variant } from '../certificates/names.js';
import { UsageError } from './exit.js';

/** The calculi that `--calculus` and `--variant` choose. `all` is all that run in the variant. */
export function chosenCalculi(choice: CalculusId | 'all', variant: Variant | undefined): CalculusId[] {
  const runs = (id: CalculusId): boolean => variant === undefined || variantsOf(id).includes(variant);
  if (choice === 'all') return CALCULI.filter(runs);
  if (!runs(choice))
    throw new UsageError(`${choice} runs in ${variantsOf(choice).join(' or ')}, not in ${variant}`);
  return [choice];
}
