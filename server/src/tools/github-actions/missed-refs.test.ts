import { checkFindings, checkFix } from '#test/support/fixture.js';

const WORKFLOW = '.github/workflows/a.yml';

describe('filters that miss the refs they are for', () => {
  it('reaches Dependabot’s branches', () =>
    checkFix(
      WORKFLOW,
      `
      on: { push: { branches-ignore: [dependabot/*] } }
    #                                 ^^^^^^^^^^^^ shallow-branch-filter warning
    `,
      `
      on: { push: { branches-ignore: [dependabot/**] } }
    `,
    ));

  it('finds a merge queue’s branches, an exception and a lone star', () =>
    checkFindings(
      WORKFLOW,
      `
      on:
        push: { branches: ['*'] }
    #                       ^ shallow-branch-filter information
        workflow_run: { branches: [gh-readonly-queue/*] }
    #                              ^^^^^^^^^^^^^^^^^^^ shallow-branch-filter warning
        pull_request: { branches: ['**', '!dependabot*'] }
    #                                     ^^^^^^^^^^^^ shallow-branch-filter warning
    `,
    ));

  it('is quiet where names are flat, or another entry reaches them', () =>
    checkFindings(
      WORKFLOW,
      `
      on:
        push: { branches: [renovate/*, dependabot/*, dependabot/*/*], tags: ['*'] }
        pull_request: { branches: ['*'] }
    `,
    ));

  it('is quiet where Dependabot has another separator', () =>
    checkFindings(WORKFLOW, `on: { push: { branches: [dependabot*] } }`, {
      '.github/dependabot.yml': 'updates:\n  - pull-request-branch-name:\n      separator: "-"\n',
    }));

  it('lets a version end after its third number', () =>
    checkFix(
      WORKFLOW,
      `
      on: { push: { tags: ['v[0-9]+.[0-9]+.[0-9]+.*'] } }
    #                       ^^^^^^^^^^^^^^^^^^^^^^^ regex-syntax information
    `,
      `
      on: { push: { tags: ['v[0-9]+.[0-9]+.[0-9]+*'] } }
    `,
    ));

  it('leaves a fourth part alone beside a pattern for three', () =>
    checkFindings(
      WORKFLOW,
      `on: { push: { tags: ['[0-9]+.[0-9]+.[0-9]+', '[0-9]+.[0-9]+.[0-9]+.*'] } }`,
    ));
});
