// Karma launchers for the browsers besides Chromium, as Debian packages them: firefox-esr, and webkit2gtk-driver with xvfb.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { createServer } = require('node:net');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: pause } = require('node:timers/promises');

/** The first makes a window that is not active act as if it were. The rest keep Firefox off the network. */
const FIREFOX_PREFERENCES = {
  'focusmanager.testmode': true,
  'browser.shell.checkDefaultBrowser': false,
  'browser.aboutwelcome.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
  'dom.min_background_timeout_value': 4,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

function firefox(url, run, folder) {
  const lines = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`);
  writeFileSync(join(folder, 'user.js'), lines.join('\n'));
  run(process.env.FIREFOX_BIN ?? 'firefox-esr', ['--headless', '--no-remote', '--profile', folder, url]);
}

async function webKit(url, run) {
  const port = await freePort();
  run('xvfb-run', [
    '--auto-servernum',
    '--server-args=-screen 0 1280x900x24',
    'WebKitWebDriver',
    `--port=${port}`,
  ]);
  async function send(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method: 'POST',
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message);
    return value;
  }
  let session;
  for (let tries = 0; !session; tries++) {
    await pause(250);
    session = await send('', { capabilities: {} }).catch((error) =>
      tries > 80 ? Promise.reject(error) : undefined,
    );
  }
  await send(`/${session.sessionId}/url`, { url });
}

function launcher(name, start) {
  function Launcher(baseLauncherDecorator, captureTimeoutLauncherDecorator) {
    baseLauncherDecorator(this);
    captureTimeoutLauncherDecorator(this);
    const folder = mkdtempSync(join(tmpdir(), 'dtf-browser-'));
    let child;
    const stop = () => {
      if (child?.pid && child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    };
    const fail = (error) => {
      console.error(`${name} did not start: ${error.message}`);
      this._done('cannot start');
    };
    const run = (program, args) => {
      child = spawn(program, args, {
        stdio: 'ignore',
        detached: true,
        env: { ...process.env, HOME: folder },
      });
      child.on('error', fail);
    };
    this.name = name;
    this.on('start', (url) => Promise.resolve(start(url, run, folder)).catch(fail));
    this.on('kill', (done) => {
      stop();
      this._done();
      done();
    });
    process.on('exit', stop);
  }
  Launcher.$inject = ['baseLauncherDecorator', 'captureTimeoutLauncherDecorator'];
  return ['type', Launcher];
}

module.exports = {
  'launcher:Firefox': launcher('Firefox', firefox),
  'launcher:WebKit': launcher('WebKit', webKit),
};
