#!/usr/bin/env bash
# A clone from a git URL, built and installed with plain CMake.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

test_clone() {
    # The origin holds the files as they are now, committed or not.
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    # shellcheck disable=SC2046 # one name a word
    unset $(git rev-parse --local-env-vars)
    local origin=(git -C "$SOURCE" --git-dir="$WORK/origin.git" --work-tree=.
        -c user.name=test -c user.email=test@localhost)
    git init -q --bare origin.git
    "${origin[@]}" add --all
    "${origin[@]}" commit -qm Snapshot
    git clone -q "file://$WORK/origin.git" 'my clone'

    # Not optimised: that is quicker, and shows that the image does not depend on it.
    expect_exit 0 cmake -S 'my clone' -B 'my clone/build' -G 'Unix Makefiles' \
        -DBUILD_TESTING=OFF -DCMAKE_BUILD_TYPE=None
    if grep -i 'cmocka\|umockdev' 'my clone/build/CMakeCache.txt'; then
        fail "the tools alone ask for a test package"
    fi
    expect_exit 0 cmake --build 'my clone/build' -j2
    expect_exit 0 cmake --install 'my clone/build' --prefix "$WORK/installed"
    expect_equal "$(git -C 'my clone' status --porcelain)" ''
    rm -rf 'my clone'

    diff <(list_files "$PREFIX") <(list_files installed)
    mv installed 'moved here'
    expect_working_install "$WORK/moved here"
}

run_tests
