/** A longer list is drawn in blocks that the browser need not lay out or paint while they are off screen. */
export const LONG = 200;
