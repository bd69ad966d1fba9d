// Installs if needed, then builds. Its arguments go to the build.
import { installAndBuild } from './install.js';

installAndBuild(process.argv.slice(2));
