/** How long replies take. Once one has been late there can be no pass, so a search need not wait as long for the next. */

/** A shortened timeout is this many times the usual time of a reply, and at least these seconds. */
const SHORT_TIMEOUT = { times: 5, seconds: 0.2 };

export class ReplyTimes {
  /** The first reply includes the start of its process, which comes again after every hang. */
  private first: number | undefined;
  private mean = 0;
  private replies = 0;

  note(seconds: number): void {
    if (this.first === undefined) this.first = seconds;
    else this.mean += (seconds - this.mean) / ++this.replies;
  }

  get shortTimeout(): number {
    const usual = Math.max(this.first ?? Infinity, this.mean);
    return Math.max(SHORT_TIMEOUT.seconds, Math.ceil(10 * SHORT_TIMEOUT.times * usual) / 10);
  }
}
