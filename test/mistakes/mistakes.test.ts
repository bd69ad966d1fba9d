import { checkMistakes } from './reported.js';

describe('reported mistakes', () => checkMistakes(false));
