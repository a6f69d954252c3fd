import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { bringDebianBrowser } from './debian-browser.js';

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
 * Finds a Chrome or Chromium: the one in CHROME_BIN, an installed one, or else Debian's.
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
  const browser = executablePath ? { executablePath, env: {} } : bringDebianBrowser();
  if (!browser)
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_BIN to its path.');
  return browser;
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
    // It opens a page in half the time of the whole browser. Debian's script in /usr/bin would leave it running.
    '/usr/lib/chromium/chromium-headless-shell',
    ...['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'].flatMap(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...windows,
  ];
}
