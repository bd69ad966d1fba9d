import { trails } from '../lib/trails.js';

export function listTrails(_request, response) {
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify(trails));
}
