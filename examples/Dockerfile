FROM node:20-slim
COPY . /app
CMD ["node", "/app/src/server.js"]
