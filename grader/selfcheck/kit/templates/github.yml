# Checks the answers on every push. Open a run to see what was found.
name: Check
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: Install the checker
        run: pip install --quiet -r .grader/requirements.txt
      - name: Check the answers
        run: grader check --format github
