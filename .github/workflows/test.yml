name: Test

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      # The hashed files hold the versions of Trunk and wasm-bindgen.
      - uses: actions/cache@v5
        with:
          path: ~/.cache/flyback
          key: tools-ubuntu-24.04-${{ hashFiles('scripts/lib/env.sh', 'Cargo.toml') }}
          restore-keys: tools-ubuntu-24.04-
      # The runner's chromedriver is the one for its Chrome.
      - run: scripts/test
        env:
          CHROMIUM: /usr/bin/google-chrome
          SITE_URL: ${{ vars.SITE_URL || format('https://{0}.github.io/{1}', github.repository_owner, github.event.repository.name) }}
      - if: github.event_name != 'pull_request'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist
