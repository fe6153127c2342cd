/**
 * A private folder of files that can be made again. A file is put there in one step and read back
 * only if it is whole, and whatever goes wrong with the folder means just that nothing is found.
 */
import type { Stats } from 'node:fs';

// An `import` of these would also load all that they load on demand.
const fs = process.getBuiltinModule('node:fs');
const { isAbsolute, join } = process.getBuiltinModule('node:path');

/** Opens each file. One with another version is passed over. */
const format = 'schemec cache 1';

const mostBytes = 64 * 2 ** 20;
const mostFiles = 500;
const ownName = /^[\da-f]{64}(\.[\da-f-]+\.tmp)?$/;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  // Loaded only now, since a build has no use for it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/** Gives `undefined` if the system refuses. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    return undefined;
  }
}

function userCache(): string | undefined {
  const { XDG_CACHE_HOME: given, LOCALAPPDATA, HOME } = process.env;
  if (given && isAbsolute(given)) return given;
  if (process.platform === 'win32') return LOCALAPPDATA;
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return HOME && isAbsolute(HOME) ? join(HOME, usual) : undefined;
}

/** On Windows, which has no such bits, the user's own folder is private already. */
function isPrivate({ uid, mode }: Stats): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & 0o077) === 0);
}

function headingOf(key: string, content: Uint8Array): string {
  return `${format} ${digestOf(key, content)}\n`;
}

export class CacheFolder {
  private constructor(private readonly path: string) {}

  /** There is none if it is switched off, or the user has no folder for caches. */
  static named(name: string): CacheFolder | undefined {
    const [given, user] = [process.env.SCHEMEC_CACHE, userCache()];
    const root = given || (user && join(user, 'schemec'));
    return root && given !== 'off' ? new CacheFolder(join(root, name)) : undefined;
  }

  read(key: string): Buffer | undefined {
    const path = join(this.path, digestOf(key));
    const whole = unlessRefused(() => (this.isPrivate() ? readPrivate(path) : undefined));
    if (whole === undefined) return undefined;
    const start = whole.indexOf('\n') + 1;
    const content = whole.subarray(start);
    if (!whole.subarray(0, start).equals(Buffer.from(headingOf(key, content)))) return undefined;
    unlessRefused(() => fs.utimesSync(path, new Date(), new Date()));
    return content;
  }

  write(key: string, content: Uint8Array): void {
    const path = join(this.path, digestOf(key));
    const temporary = `${path}.${process.getBuiltinModule('node:crypto').randomUUID()}.tmp`;
    const whole = Buffer.concat([Buffer.from(headingOf(key, content)), content]);
    if (whole.length > mostBytes) return;
    unlessRefused(() => {
      fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
      if (!this.isPrivate()) return;
      try {
        fs.writeFileSync(temporary, whole, { flag: 'wx', mode: 0o600 });
        fs.renameSync(temporary, path);
      } finally {
        fs.rmSync(temporary, { force: true });
      }
      this.trim();
    });
  }

  private isPrivate(): boolean {
    return isPrivate(fs.statSync(this.path));
  }

  /** Keeps the files that were used last. What a killed run left half written goes in its turn. */
  private trim(): void {
    const files = fs.readdirSync(this.path).flatMap((name) => {
      const path = join(this.path, name);
      const stats = ownName.test(name) ? unlessRefused(() => fs.lstatSync(path)) : undefined;
      return stats?.isFile() ? [{ path, size: stats.size, used: stats.mtimeMs }] : [];
    });
    let bytes = 0;
    for (const [index, { path, size }] of files.sort((a, b) => b.used - a.used).entries()) {
      bytes += size;
      if (bytes > mostBytes || index >= mostFiles) unlessRefused(() => fs.unlinkSync(path));
    }
  }
}

/** Asks of the open file, since the folder could have been exchanged after it was looked at. */
function readPrivate(path: string): Buffer | undefined {
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    const isFit = stats.isFile() && isPrivate(stats) && stats.size <= mostBytes;
    return isFit ? fs.readFileSync(descriptor) : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}
