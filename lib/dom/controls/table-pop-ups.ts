/**
 * A box that scrolls cuts off what a control in it opens. So from the first time that the person works in a table,
 * its box scrolls only while the table is too wide, and then grows at the bottom for what sticks out.
 */
export function makeRoomForPopUps(box: HTMLElement, signal: AbortSignal): void {
  const table = box.firstElementChild as HTMLElement;
  let frame = 0;
  let sizes: ResizeObserver | undefined;

  function measure(): void {
    const fits = table.offsetWidth <= box.clientWidth + 1;
    box.classList.toggle('dtf-fits', fits);
    if (box.style.paddingBottom) box.style.paddingBottom = '';
    const overhang = fits ? 0 : box.scrollHeight - box.clientHeight;
    if (overhang > 0) box.style.paddingBottom = `${overhang}px`;
  }

  function measureSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(measure);
  }

  function start(): void {
    if (sizes) return;
    measure();
    sizes = new ResizeObserver(measureSoon);
    for (const element of [box.parentElement!, table]) sizes.observe(element);
    // A click anywhere may close a pop-up.
    document.addEventListener('click', measureSoon, { capture: true, signal });
    for (const type of ['focusin', 'keyup', 'transitionend']) box.addEventListener(type, measureSoon);
  }

  for (const type of ['focusin', 'click']) box.addEventListener(type, start, true);
  signal.addEventListener('abort', () => {
    cancelAnimationFrame(frame);
    sizes?.disconnect();
  });
}
