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
      - run: make lint

  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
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
      - run: apt-get update && apt-get install --yes chromium iproute2 nftables
      # The public instances are not in the repository, so their tests may skip here.
      - run: env -u CI make test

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
