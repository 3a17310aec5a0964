#include "report/html.h"

#include <string.h>

#include "base/text.h"

const char *vfd_html_escape(vfd_job *job, const char *text)
{
    vfd_buffer printable = {.job = job};
    vfd_buffer out = {.job = job};
    vfd_text_add_printable(&printable, text);
    for (const char *c = vfd_buffer_text(&printable); *c; c++) {
        if (strchr("&<>\"'", *c)) {
            vfd_buffer_printf(&out, "&#%d;", *c);
        } else {
            vfd_buffer_add_byte(&out, (uint8_t)*c);
        }
    }
    vfd_buffer_release(&printable);
    return vfd_buffer_text(&out);
}

static bool steers_layout(uint32_t character)
{
    return character == '\n' || character == 0xAD || character == 0x61C ||
           (character >= 0x200B && character <= 0x200F) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2060 && character <= 0x2069);
}

const char *vfd_html_escape_prose(vfd_job *job, const char *text)
{
    vfd_buffer out = {.job = job};
    const char *start = text;
    for (const char *at = text; *at; at = text) {
        const uint32_t character = vfd_text_next(&text);
        if (steers_layout(character)) {
            const char *before = vfd_format(job, "%.*s", (int)(at - start), start);
            vfd_buffer_printf(&out, "%s&#%u;", vfd_html_escape(job, before), character);
            start = text;
        }
    }
    vfd_buffer_add_text(&out, vfd_html_escape(job, start));
    return vfd_buffer_text(&out);
}

static void add_base64(vfd_buffer *out, vfd_bytes bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t *text = vfd_buffer_fill(out, '=', (bytes.size + 2) / 3 * 4);
    for (size_t bit = 0; text && bit < bytes.size * 8; bit += 6) {
        const size_t at = bit / 8;
        const uint32_t pair =
            (uint32_t)bytes.data[at] << 8 | (at + 1 < bytes.size ? bytes.data[at + 1] : 0);
        *text++ = (uint8_t)digits[pair >> (10 - bit % 8) & 63];
    }
}

void vfd_html_image(vfd_buffer *out, vfd_bytes file, const char *css_class, const char *alt)
{
    vfd_buffer_printf(out, "<img class=\"%s\" alt=\"%s\" src=\"data:image/%s;base64,", css_class,
                      vfd_html_escape(out->job, alt),
                      file.size && file.data[0] == 'G' ? "gif" : "png");
    add_base64(out, file);
    vfd_buffer_add_text(out, "\">");
}
