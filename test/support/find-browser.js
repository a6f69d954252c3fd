import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { installPackages } from '../../.tools/install.mjs';

/** Keeps Chromium from calling home, which slows its start where there is no network. */
export const quietFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/**
 * Finds a Chrome or Chromium: the one in CHROME_BIN, an installed one, or else one from npm.
 * Resolves to its path and the environment variables that it needs.
 */
export async function findBrowser() {
  const named = process.env.CHROME_BIN;
  if (named) {
    const executablePath = [named, ...onPath(named)].find(existsSync);
    if (!executablePath) throw new Error(`CHROME_BIN is "${named}", and there is no such program.`);
    return { executablePath, env: {} };
  }
  const executablePath = usualPlaces().find(existsSync);
  return executablePath ? { executablePath, env: {} } : bringBrowser();
}

function onPath(name) {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
}

function usualPlaces() {
  const windows = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]);
  return [
    ...['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'].flatMap(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...windows,
  ];
}

async function bringBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_BIN to its path.');
  }
  installPackages('test/support/browser');
  const require = createRequire(new URL('browser/package.json', import.meta.url));
  const { default: chromium, inflate } = await import('./browser/index.js');
  const executablePath = await chromium.executablePath();
  // The package unpacks its system libraries on AWS Lambda only, but any bare Linux lacks them too.
  const archives = join(dirname(require.resolve('@sparticuz/chromium')), '../../bin');
  const libraries = join(await inflate(join(archives, 'al2023.tar.br')), 'lib');
  const env = {
    LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
    FONTCONFIG_PATH: join(dirname(executablePath), 'fonts'),
  };
  return { executablePath, env };
}
