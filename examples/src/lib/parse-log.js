export function parseLog(text) {
  return text.trim().split('\n').map((line) => line.split(' ')[1]);
}
