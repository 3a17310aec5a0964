# shellcheck shell=bash
# What the tests of the released interface share.
# shellcheck source=../support/harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/harness.sh"

# shellcheck disable=SC2034 # for the tests
INPUTS=$HERE/inputs EXPECTED=$HERE/expected MODULES=(gp1212a02a gp1202b02c gp1219a01a m202sd16la)

# record FILE: under RECORD=1, keeps the file as expected output, unless there is one of that name.
record() {
    if [[ ${RECORD:-} == 1 && ! -e $EXPECTED/$1 ]]; then cp "$1" "$EXPECTED/$1"; fi
}

# expect_released FILE: the file equals the expected output of that name.
expect_released() {
    [[ -s $1 ]] || fail "$1 is empty"
    record "$1"
    diff -u "$EXPECTED/$1" "$1" || fail "$1 differs from the release's"
}

# expect_fields FILE: each value in the expected JSON of that name is at the same path in the file.
expect_fields() {
    record "$1"
    jq -nr --slurpfile old "$EXPECTED/$1" --slurpfile new "$1" '
        def keeps($old):
            if type != ($old | type) then false
            elif type == "object" then
                . as $new | all($old | keys[]; . as $k | $new | has($k) and (.[$k] | keeps($old[$k])))
            elif type == "array" then
                . as $new | length == ($old | length) and all(keys[]; . as $i | $new[$i] | keeps($old[$i]))
            else . == $old end;
        ($old | length > 0) and ($new | keeps($old))' >verdict
    if [[ $(<verdict) != true ]]; then
        diff -u <(jq -S . "$EXPECTED/$1") <(jq -S . "$1") || true
        fail "$1 has lost or changed a field"
    fi
}
