export const trails = [
  { name: 'Lake loop', kilometres: 7.5, photo: 'lake.svg' },
  { name: 'North ridge', kilometres: 14, photo: 'ridge.svg' },
];
