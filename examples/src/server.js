import { createServer } from 'node:http';
import { listTrails } from './routes/trails.js';

createServer(listTrails).listen(process.env.PORT ?? 3000, '127.0.0.1');
