name: Test
on:
  push:
    branches: [main, 'release/**']
    paths:
      - 'src/**'
      - 'test'
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: npm test
