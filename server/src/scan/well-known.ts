// What a path's names say about it, by the conventions of the common ecosystems.
import { isWithin, relativePath } from '#shared/text/paths.js';

export const INSTALL_FOLDERS = [
  'node_modules',
  'bower_components',
  'site-packages',
  '.venv',
  'venv',
];
const INSTALLED = new RegExp(`(?:^|/)(?:${INSTALL_FOLDERS.join('|').replaceAll('.', '\\.')})/`);

const SECRET =
  /^(?:\.env(?:\.[\w.-]+)?|.+\.env|\.envrc|id_(?:rsa|dsa|ecdsa|ed25519)|.+\.(?:pem|key|p12|pfx|jks|keystore)|\.netrc|\.pypirc|credentials\.json|secrets?\.(?:json|ya?ml))$/;
const CODE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|py|rb|php|go|rs|java|kt|scala|cs|swift|dart|exs?|lua|jl|[ch](?:c|h|pp)?|mm?)$/;
const NO_SECRET = /example|sample|template|\.dist$|defaults/i;

/** Whether a package manager fills a folder of this name. */
export function isInstallFolder(name: string): boolean {
  return INSTALL_FOLDERS.includes(name);
}

/** The outermost folder of installed packages that lies between `root` and a path. */
export function installFolderOf(root: string, path: string): string | undefined {
  const found = isWithin(root, path) ? INSTALLED.exec(path.slice(root.length)) : null;
  return found ? path.slice(0, root.length + found.index + found[0].length - 1) : undefined;
}

/** Whether a file is someone else's: installed, or copied in. */
export function isThirdParty(root: string, path: string): boolean {
  return (
    installFolderOf(root, path) !== undefined ||
    /(?:^|\/)(?:vendor|third[_-]?party)\//.test(relativePath(root, path))
  );
}

/** By its ending, whether a file is a program's text. */
export function looksLikeCode(path: string): boolean {
  return CODE.test(path);
}

export function looksSecret(name: string): boolean {
  return SECRET.test(name) && !NO_SECRET.test(name);
}

/** By its path from the project's folder, whether a file is a test or a test's helper. */
export function looksLikeTest(path: string): boolean {
  return /(?:^|[/_.-])(?:tests?|testing|conftest|specs?)[/_.-]/.test(path);
}

/** Whether a relative path lies in a folder of inputs for tests. */
export function isTestInput(path: string): boolean {
  return /(?:^|\/)(?:_*fixtures?_*|testdata)\//.test(path);
}
