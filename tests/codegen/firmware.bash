# shellcheck shell=bash
# For shell tests that compile and run firmware with a generated header.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

STRICT=(-Wall -Wextra -Wconversion -Wpedantic -Wshadow -Wundef -Wcast-qual -Werror)

# firmware STATEMENTS: runs them with assets.h. Its bytes go to sent.bin, and its calls to the file calls.
firmware() {
    cat >main.c <<EOF
#include <stdio.h>
#include "assets.h"
#define CHECK(condition) if (!(condition)) return __LINE__
static void put(void *file, const uint8_t *bytes, size_t size, int more)
{
    fwrite(bytes, 1, size, (FILE *)file);
    fprintf(stderr, "%d%s", (int)size, more ? "+" : " ");
}
static void rest(void *file, uint32_t ms)
{
    (void)file;
    fprintf(stderr, "%dms ", (int)ms);
}
int main(void)
{
    assets_port p = {.write = put, .wait = rest, .context = stdout};
    $1
    return 0;
}
EOF
    gcc -std=c99 "${STRICT[@]}" -fsanitize=address,undefined -fno-sanitize-recover=all main.c -o main
    ./main >sent.bin 2>calls || fail "the firmware ended with $?: $(cat calls)"
}

# expect_display SCRIPT: sent.bin breaks no rule, and shows what the script does.
expect_display() {
    vfdmacro --disassemble sent.bin --image product.vfdimg -o sent.vfm
    vfdmacro sent.vfm --image product.vfdimg --werror --preview firmware.png
    printf '%b\n' "$1" | vfdmacro -q - --image product.vfdimg --preview script.png
    cmp firmware.png script.png
    echo clear | vfdmacro - --image product.vfdimg --preview dark.png
    expect_exit 1 cmp dark.png script.png
}
