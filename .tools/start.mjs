import { setUpExample, setUpLibrary } from './set-up.mjs';

setUpLibrary();
setUpExample();

// npm runs scripts in the project's folder, but a relative DATABASE means the folder the person is in.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../example/dist/server.js');
