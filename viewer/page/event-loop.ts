/** Yields to the event loop through a message. A timer would be slowed to 4 ms, and in a hidden tab to a second. */
export const yieldToEventLoop = (): Promise<void> =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
