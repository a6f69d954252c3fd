import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { root } from '../../.tools/project.mjs';

const folder = join(root, 'node_modules/.cache/chromium');
const files = join(folder, 'files');
const downloads = join(folder, 'downloads');
/** Written last, so it also marks a complete copy. */
const fontSettings = join(folder, 'fonts.conf');

const PACKAGES = ['chromium-headless-shell', 'chromium-common', 'fonts-dejavu-core'];

/** With lists and a cache of its own, apt needs no root and changes nothing on the machine. */
function apt(...args) {
  const settings = [`Dir::State::Lists=${downloads}/lists`, `Dir::Cache=${downloads}`, 'Debug::NoLocking=1'];
  const options = settings.flatMap((setting) => ['-o', setting]);
  return spawnSync('apt-get', ['-qq', ...options, ...args], { stdio: ['ignore', 2, 2] }).status === 0;
}

/** Fetches the browser, and those of its libraries that the machine lacks. Says whether it could. */
function unpack() {
  const archives = join(downloads, 'archives');
  rmSync(folder, { recursive: true, force: true });
  for (const name of ['lists', 'archives']) mkdirSync(join(downloads, name, 'partial'), { recursive: true });
  console.error("No Chrome or Chromium is installed. Fetching Debian's ...");
  const download = ['install', '--download-only', '--reinstall', '--no-install-recommends', ...PACKAGES];
  // One list that cannot be fetched fails the update, though the others may be enough.
  apt('update');
  if (!apt(...download)) return false;

  for (const archive of readdirSync(archives).filter((name) => name.endsWith('.deb')))
    execFileSync('dpkg-deb', ['--extract', join(archives, archive), files]);
  rmSync(downloads, { recursive: true });
  writeFileSync(
    fontSettings,
    `<fontconfig>
      <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
      <dir prefix="relative">files/usr/share/fonts</dir>
      <cachedir prefix="xdg">fontconfig</cachedir>
    </fontconfig>`,
  );
  return true;
}

function libraryFolders() {
  const libraries = readdirSync(files, { recursive: true }).filter((path) => /\.so(\.\d+)*$/.test(path));
  return [...new Set(libraries.map((path) => join(files, dirname(path))))];
}

/** Debian's Chromium, unpacked under node_modules. Gives nothing on a system whose apt does not have it. */
export function bringDebianBrowser() {
  if (!existsSync(fontSettings) && !unpack()) return undefined;
  const env = {
    LD_LIBRARY_PATH: [...libraryFolders(), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
    FONTCONFIG_FILE: fontSettings,
  };
  return { executablePath: join(files, 'usr/lib/chromium/chromium-headless-shell'), env };
}
