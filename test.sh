#!/usr/bin/env bash
# Sets up what the tests need, runs them all, and ends with "N passed, N failed, N skipped".
# Arguments go to "dotnet test". FORESTCARBON_TEST_MONGODB may name a MongoDB to run the tests on.
set -uo pipefail
cd "$(dirname "$0")" || exit 1
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

# Dozens of short processes share few cores, so none should spin, or recompile a method before its 4,096th call (the value is hex).
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=1000 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0 DOTNET_gcServer=0
# Writing compiled code straight into its pages saves them about a tenth of their time. Nothing that ships has this setting.
export DOTNET_EnableWriteXorExecute=0

tests/install-tools.sh || echo "Some tools could not be installed. The tests that need them are skipped, and say so." >&2

results=artifacts/test-results
rm -rf "$results"
mkdir -p "$results"

options=(-maxcpucount:1 --results-directory "$results" --logger trx --blame-hang-timeout 15m --blame-hang-dump-type none)

# The tests of servers run one project at a time, because two cores are enough only if each has them alone. They spend much of
# their time waiting, so the tests that only compute run in their gaps.
test_all_built() {
  local computing=" FieldData.Tests Forestry.Tests Architecture.Tests " failed=0 project background
  (
    for project in $computing; do
      nice -n 19 dotnet test "tests/$project" --no-build "${options[@]}" || failed=1
    done
    exit "$failed"
  ) &
  background=$!
  # The system tests have the longest gaps, so they go first.
  dotnet test tests/SystemTests --no-build "${options[@]}" || failed=1
  for project in tests/*Tests; do
    if [[ "$computing SystemTests " != *" ${project#tests/} "* ]]; then
      dotnet test "$project" --no-build "${options[@]}" || failed=1
    fi
  done
  wait "$background" && return "$failed"
}

case "$*" in
  "") dotnet build ForestCarbon.sln && test_all_built ;;
  --no-build) test_all_built ;;
  *) dotnet test ForestCarbon.sln "${options[@]}" "$@" ;;
esac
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
