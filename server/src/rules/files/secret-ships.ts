import { relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Rule } from '../rule.js';
import { onLeak } from '../stages.js';
import type { Leak } from './leak.js';

const SECRET =
  /^(?:\.env(?:\.[\w.-]+)?|.+\.env|\.envrc|id_(?:rsa|dsa|ecdsa|ed25519)|.+\.(?:pem|key|p12|pfx|jks|keystore)|\.netrc|\.pypirc|credentials\.json|secrets?\.(?:json|ya?ml))$/;
const SAMPLE = /example|sample|template|\.dist$|defaults/i;

export function looksSecret(name: string): boolean {
  return SECRET.test(name) && !SAMPLE.test(name);
}

export const secretShips: Rule<Leak> = {
  code: 'secret-ships',
  severity: 'warning',
  on: onLeak,
  description:
    'A file that looks like a secret (`.env`, a private key) is ignored by git, but goes into the npm package, the `.vsix` or the Docker build context. These tools do not read `.gitignore`, or stop doing so once they have a list of their own.',
  example: { '.dockerignore': 'node_modules\n', '.gitignore': '.env\n', '.env': 'A=1\n' },
  *check({ outcome, paths, span, fix }) {
    const named =
      paths
        .slice(0, 3)
        .map((path) => quote(relativePath(outcome.root, path)))
        .join(', ') + (paths.length > 3 ? ` and ${paths.length - 3} more` : '');
    yield {
      span,
      message: `${outcome.title}: it holds ${named}, which git ignores and which may be secret.`,
      fixes: [fix],
    };
  },
};
