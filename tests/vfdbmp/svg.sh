#!/usr/bin/env bash
# SVG files: their size, and the files and fonts that they depend on.
# shellcheck source=tests/vfdbmp/pictures.sh
source "$(dirname "$0")/pictures.sh"

SHAPE='<path d="M0 0h3v1H1v1h1v1H1v1H0z" fill="teal"/>'

# svg ATTRIBUTES CONTENTS: to standard output.
svg() {
    echo "<svg xmlns='http://www.w3.org/2000/svg' $1>$2</svg>"
}

test_any_way_of_giving_the_size() {
    local size
    for size in 'width="30" height="40" viewBox="0 0 3 4"' 'viewBox="-5 -5 20 20"' '' \
        'width="100%" height="100%" viewBox="0 0 3 4"' 'width="3cm" height="4cm" viewBox="0 0 3 4"' \
        'width="30000" height="30000" viewBox="0 0 9 9"'; do
        svg "$size" "$SHAPE" >logo.svg
        convert_to 8 logo.svg --height 4 --werror
        expect_dots "${LETTER[@]}"
    done
}

test_a_small_drawing_is_rendered_at_the_size_needed() {
    svg 'width="4" height="4"' '<circle cx="2" cy="2" r="2"/>' >disc.svg
    convert_to 64 disc.svg --height 64
    # The area of a circle with a radius of 32 is 3,217.
    expect_lit 3190 3245
}

test_small_artwork_on_a_large_page_is_rendered_again() {
    svg 'width="1000" height="1000"' '<circle cx="504" cy="504" r="8"/>' >page.svg
    convert_to 64 page.svg --height 64
    expect_lit 3190 3245
    expect_equal "$(head -n 32 dots)" "$(tail -n 32 dots | tac)"
}

test_standard_input_and_a_prologue() {
    { printf '\xEF\xBB\xBF<?xml version="1.0"?>\n<!-- drawn -->\n' && svg '' "$SHAPE"; } >logo.svg
    convert_to 8 - --height 4 <logo.svg
    expect_dots "${LETTER[@]}"
}

test_a_damaged_file_is_refused() {
    svg '' '<g>' >open.svg
    refused 1 'the file is a damaged SVG' open.svg
    svg 'width="0" height="0"' '' >empty.svg
    refused 1 'no width or no height' empty.svg
}

test_live_text_gets_a_warning() {
    svg 'width="60" height="20"' '<text y="15">Hi</text>' >text.svg
    refused 1 'live text, so the result depends on the installed fonts' text.svg --werror
    grep -qx '  Convert the text to outlines (paths) when you export it.' stderr
    svg '' "<!-- <text>old</text> --><title>text</title>$SHAPE" >outlines.svg
    expect_exit 0 vfdbmp outlines.svg --height 4 --werror -o out.bin
}

test_files_that_it_refers_to_are_drawn_and_listed() {
    mkdir -p art/parts
    grey "${LETTER[@]}" | pamenlarge 50 | pnmpad -black -right=150 -bottom=200 | pnminvert |
        pnmtopng >'art/parts/the mark.png'
    echo 'rect {fill: white}' >art/style.css
    svg 'width="30" height="40"' '<style>@import "style.css";</style>
        <rect width="30" height="40"/><image href="parts/the%20mark.png" width="30" height="40"/>' \
        >art/logo.svg
    convert_to 8 art/logo.svg --height 4 --werror
    expect_dots "${LETTER[@]}"
    echo 'bitmaps: {logo: {file: art/logo.svg, height: 4}}' >product.yaml
    expect_exit 0 vfdflash build product.yaml -o product.vfdimg --depfile product.d --werror
    expect_text product.d art/logo.svg art/style.css 'art/parts/the\ mark.png'
}

test_what_it_cannot_read_is_named() {
    mkdir art
    letter outside.png
    svg 'width="3" height="4"' "$SHAPE<image href='../outside.png'/><image href='missing.png'/>
        <image href='http://example.invalid/a.png'/><a href='http://example.invalid/home'/>" >art/logo.svg
    convert_to 8 art/logo.svg --height 4
    expect_dots "${LETTER[@]}"
    expect_text stderr 'outside the directory of the SVG' 'there is no such file' \
        'nothing is read from the network'
    expect_no_text stderr /home
}

run_tests
