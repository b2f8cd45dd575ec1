name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make lint docs

  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    # Debian has Chromium as a package, and the tests on several hosts make network namespaces.
    container:
      image: python:${{ matrix.python }}-bookworm
      options: --init --privileged --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: .ci/install-tools
      - uses: actions/cache@v4
        with:
          path: .test-data
          key: test-data-${{ hashFiles('tests/public/*', 'core/lekbench/problems/*/catalogue.csv') }}
      - run: make test-data
      # Where CI is set, a skip fails. CONTRIBUTING.md says which tests are `unlisted`.
      - run: make test test-slow WITHOUT=unlisted
        env:
          CI: "true"

  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: |
            3.13
            3.11
      - run: make check-install check-release

  docker:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: make .env
      - run: docker compose up --build --wait --scale worker=2 api worker
      - run: |
          token=$(docker compose exec -T api lekbench tokens create ci)
          docker compose exec -T -e LEKBENCH_TOKEN="$token" api \
            sh -c 'lekbench init && lekbench run experiment.yaml --url http://127.0.0.1:8000'
