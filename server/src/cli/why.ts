import { isWithin } from '#shared/text/paths.js';
import { quote, visible } from '#shared/text/phrase.js';
import { reasonsFor } from '../features/why.js';
import { EXIT, print, printJson, Refusal, warn } from './output.js';
import { pathIn, placeOf, type RootOption } from './place.js';
import { whyJson, whyText } from './why-report.js';

export interface WhyOptions extends RootOption {
  readonly format: 'text' | 'json';
}

export async function why(written: string, options: WhyOptions): Promise<number> {
  const place = placeOf(options);
  const path = pathIn(place, written);
  if (!isWithin(place.root, path) || path === place.root)
    throw new Refusal(
      `${quote(written)} does not lie inside the root. Give --root to choose another.`,
    );
  const kind = /[/\\]$/.test(written) ? 'folder' : 'file';
  const verdicts = await reasonsFor(path, place.view, kind);
  if (!place.view.kindOf(path))
    warn(`${quote(written)} does not exist. This is what would happen to a ${kind} of that name.`);
  if (options.format === 'json') printJson(whyJson(verdicts, place.root));
  else print(whyText(verdicts, place.root));
  const unknowns = new Set(
    verdicts.flatMap((main) => [main, ...main.others]).flatMap(({ unknown }) => unknown ?? []),
  );
  for (const unknown of unknowns) warn(`some answers are missing, because ${visible(unknown)}.`);
  return unknowns.size > 0 ? EXIT.misuse : EXIT.fine;
}
