// The page's first script. Libraries put work off with zero timeouts, animation frames and setImmediate
// (React). It is collected here and run at once, so that a time includes the work but not the wait for it.
{
  const MICROTASK_TURNS = 50;
  const native = Object.fromEntries(
    ['setTimeout', 'clearTimeout', 'requestAnimationFrame'].map((name) => [name, window[name].bind(window)]),
  );
  const pending = new Map();
  // Negative, so that no id is also that of a real timer.
  let lastId = 0;
  let isTiming = false;

  async function settle() {
    do {
      for (const [id, job] of pending) {
        pending.delete(id);
        job();
        await undefined;
      }
      for (let turn = 0; turn < MICROTASK_TURNS; turn += 1) await undefined;
    } while (pending.size > 0);
  }

  function defer(job) {
    if (!isTiming) native.setTimeout(settle);
    lastId -= 1;
    pending.set(lastId, job);
    return lastId;
  }

  const cancel = (id) => (id < 0 ? pending.delete(id) : native.clearTimeout(id));

  // A message posted during a frame arrives once that frame's style, layout and paint are done.
  const endOfFrame = () =>
    new Promise((resolve) => {
      const channel = new MessageChannel();
      channel.port2.onmessage = resolve;
      channel.port1.postMessage(null);
    });

  /** Milliseconds from the start of a frame, through `action` and all that it puts off, to the end of paint. */
  async function timeWithPaint(action) {
    await settle();
    await new Promise(native.requestAnimationFrame);
    isTiming = true;
    const start = performance.now();
    action();
    await settle();
    await endOfFrame();
    // Observers that ran during layout may have put off more.
    await settle();
    isTiming = false;
    return performance.now() - start;
  }

  Object.assign(window, {
    timeWithPaint,
    setTimeout: (job, delay, ...args) =>
      delay > 1 ? native.setTimeout(job, delay, ...args) : defer(() => job(...args)),
    setImmediate: defer,
    requestAnimationFrame: (job) => defer(() => job(performance.now())),
    clearTimeout: cancel,
    clearImmediate: cancel,
    cancelAnimationFrame: cancel,
  });
}
