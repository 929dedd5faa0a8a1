name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      DOTNET_NOLOGO: true
      DOTNET_CLI_TELEMETRY_OPTOUT: true
      # The runner comes with Chrome. Ubuntu's own Chromium is a snap, which cannot read the tests' files.
      GENBATCH_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      # Without the package the tests would use Docker, and depend on Docker Hub's limits. They start a node of their
      # own as this user, so the system's node is stopped.
      - name: Install RabbitMQ
        run: |
          scripts/apt-install rabbitmq-server
          sudo systemctl stop rabbitmq-server
      - run: .ci/run
