import { execFileSync, spawn } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const printedBy =
  (command, ...first) =>
  (...args) =>
    execFileSync(command, [...first, ...args], { encoding: 'utf8' });

export const djangoForm = printedBy('/usr/bin/python3', '-B', 'integration/backends/django-form.py');
export const djangoFormset = printedBy('/usr/bin/python3', '-B', 'integration/backends/django-formset.py');
export const djangoSignup = printedBy('/usr/bin/python3', '-B', 'integration/backends/django-signup.py');
export const pythonErrors = printedBy('/usr/bin/python3', '-B', 'integration/backends/python-errors.py');
export const railsErrors = printedBy('ruby', 'integration/backends/rails-errors.rb');
export const railsSignup = printedBy('ruby', 'integration/backends/rails-signup.rb');
export const rails = printedBy('ruby', 'integration/backends/rails-form.rb');
export const symfony = printedBy('php', 'integration/backends/symfony-form.php');

/** Builds the app outside the project, with any `controller`, and serves it until the test ends. Returns its address. */
export async function serveAspNet(test, controller = '') {
  const cwd = mkdtempSync(join(tmpdir(), 'aspnet-'));
  cpSync('integration/backends/aspnet', cwd, { recursive: true });
  writeFileSync(join(cwd, 'Controller.cs'), controller);
  const env = {
    ...process.env,
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: '1',
    DOTNET_GENERATE_ASPNET_CERTIFICATE: 'false',
  };
  execFileSync('dotnet', ['build', '--disable-build-servers', '-o', 'out'], { cwd, env, encoding: 'utf8' });
  const server = spawn('dotnet', ['out/app.dll', '--urls', 'http://127.0.0.1:0'], { cwd, env });
  test.after(() => {
    server.kill();
    rmSync(cwd, { recursive: true, force: true });
  });
  for await (const line of createInterface(server.stdout)) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (address) return address;
  }
  throw new Error('The ASP.NET app did not start.');
}
