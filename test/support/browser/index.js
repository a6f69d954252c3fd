// The package is installed in this folder, so only a file in here can import it by name.
export { default } from '@sparticuz/chromium';
// Its `exports` leaves out the unpacker. The version is pinned, so the path holds.
export { inflate } from './node_modules/@sparticuz/chromium/build/esm/lambdafs.js';
