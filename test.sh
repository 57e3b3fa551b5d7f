#!/usr/bin/env bash
# Sets up what the tests need, runs them all, and ends with "N passed, N failed, N skipped".
# Arguments go to "dotnet test". FORESTCARBON_TEST_MONGODB may name a MongoDB to run the tests on.
set -uo pipefail
cd "$(dirname "$0")" || exit 1
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

# Dozens of short processes share few cores, so none should spin, or recompile a method before its 4,096th call (the value is hex).
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=1000 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0 DOTNET_gcServer=0

tests/install-tools.sh || echo "Some tools could not be installed. The tests that need them are skipped, and say so." >&2

results=artifacts/test-results
rm -rf "$results"
mkdir -p "$results"

# One project at a time: the system tests start many processes, and two cores are enough only if they have them alone.
dotnet test ForestCarbon.sln -maxcpucount:1 --results-directory "$results" --logger trx \
  --blame-hang-timeout 10m --blame-hang-dump-type none "$@"
status=$?

count() {
  find "$results" -name '*.trx' -exec cat {} + | grep -c "<UnitTestResult .*outcome=\"$1\""
}

passed=$(count Passed)
failed=$(count Failed)
skipped=$(count NotExecuted)

# A failed build or a crashed test host is a failure too, although no test reported one.
if [ "$status" -ne 0 ] && [ "$failed" -eq 0 ]; then
  failed=1
fi

echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
