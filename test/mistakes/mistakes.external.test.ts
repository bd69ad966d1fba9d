import { needsDockerMatcher } from '../support/docker.js';
import { needsProgram } from '../support/programs.js';
import { checkMistakes } from './reported.js';

describe('reported mistakes, for Docker, EditorConfig and bash', () => {
  for (const program of ['bash', 'editorconfig']) needsProgram(program);
  needsDockerMatcher();
  checkMistakes(true);
});
