#!/bin/sh
# Builds an archive that runs with no .NET installed: the executable, the manual, the samples and the notices.
# Usage: deploy/make-archive.sh PLATFORM [options of "dotnet publish"]
set -eu
cd "$(dirname "$0")/.."

platform=${1:-}
case $platform in
  linux-x64 | linux-arm64 | win-x64 | win-arm64 | osx-x64 | osx-arm64) shift ;;
  *) echo "Name a platform: linux-x64, linux-arm64, win-x64, win-arm64, osx-x64 or osx-arm64." >&2; exit 2 ;;
esac

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
name=forestcarbon-$version-$platform
archives=$PWD/artifacts/archives
folder=$archives/$name
rm -rf "$folder" "$folder.zip" "$folder.tar.gz"

# It builds in a folder of its own, so that the platform's packages do not replace those of an ordinary build.
build=$archives/build
dotnet publish services/Cli --configuration Release --runtime "$platform" --self-contained --artifacts-path "$build" \
  --output "$folder" -p:PublishSingleFile=true -p:PublishReadyToRun=true -p:PublishReadyToRunComposite=false \
  -p:DebugType=none -p:PublishDocumentationFiles=false \
  -p:PublishReferencesDocumentationFiles=false -p:RunAnalyzers=false "$@"

# The executable holds the .NET runtime, so the notices of the very runtime packs that went into it go along.
packages=$(sed -n 's:.*"packagesPath"\: "\(.*\)".*:\1:p' "$build/obj/ForestCarbon.Cli/project.assets.json")
runtimes=$(find "$build/bin/ForestCarbon.Cli/release_$platform" -name forestcarbon.deps.json -exec \
  sed -n 's:.*"runtimepack\.\([^"]*/[^"]*\)".*:\1:p' {} + | sort -u | tr '[:upper:]' '[:lower:]')
[ -n "$runtimes" ] || { echo "The build names no runtime pack, so its notices cannot be found." >&2; exit 1; }
for runtime in $runtimes; do
  notices=$folder/runtime-notices/$(echo "$runtime" | tr / -)
  mkdir -p "$notices"
  cp "$packages/$runtime"/LICENSE* "$packages/$runtime"/THIRD-PARTY-NOTICES* "$notices"
done
cp -R README.md docs samples "$folder"

cd "$archives"
case $platform in
  win-*) archive=$name.zip; zip -qr "$archive" "$name" ;;
  *) archive=$name.tar.gz; tar -czf "$archive" "$name" ;;
esac
rm -rf "$folder"
echo "Wrote $archives/$archive"
