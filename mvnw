#!/bin/sh
# Runs Maven: the installed one if it is 3.8.7 or later, and otherwise a pinned release, downloaded once.
set -eu

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6
url="https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz"
store="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper"
pinned="$store/apache-maven-$version/bin/mvn"

fail() {
    echo "mvnw: $1" >&2
    exit 1
}

recent_enough() {
    mvn --batch-mode --version 2>/dev/null |
        sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p' |
        awk -F. '{ ok = $1 * 1000000 + $2 * 1000 + $3 >= 3008007 } END { exit !ok }'
}

# A machine with nothing but a JDK has neither curl nor sha512sum, so Java does both.
download() {
    mkdir -p "$store"
    work=$(mktemp -d "$store/download.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    echo "mvnw: downloading Maven $version" >&2
    "${JAVA_HOME:+$JAVA_HOME/bin/}java" .mvn/Download.java "$url" "$sha512" "$work/maven.tar.gz" ||
        fail "Maven could not be downloaded. Install Maven 3.8.7 or later, and run this again."
    tar -xzf "$work/maven.tar.gz" -C "$work"
    mv "$work/apache-maven-$version" "$store/"
    rm -rf "$work"
}

cd "$(dirname "$0")"
if recent_enough; then
    exec mvn "$@"
fi
[ -x "$pinned" ] || download
exec "$pinned" "$@"
