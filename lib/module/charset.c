#include "module/charset.h"

#include <iconv.h>
#include <pthread.h>

enum { LAST_CHARACTER = 0x10FFFF };
enum { CONVERTER_LIMIT = 64 }; /* two for each charset of each module */

static const char unicode[] = "UTF-32BE";

/*
 * Opening a converter may load a library, which takes a thousand times as long as a character. So
 * they stay open until the program ends. The lock guards the table, and each converter in it.
 */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    const char *to, *from;
    iconv_t converter;
} opened[CONVERTER_LIMIT];

/* NULL if there is none. */
static iconv_t converter_for(const char *to, const char *from)
{
    for (size_t i = 0; i < CONVERTER_LIMIT; i++) {
        if (!opened[i].to) {
            opened[i].to = to;
            opened[i].from = from;
            opened[i].converter = iconv_open(to, from);
        }
        if (opened[i].to == to && opened[i].from == from) {
            if ((intptr_t)opened[i].converter == -1) {
                return NULL;
            }
            return opened[i].converter;
        }
    }
    return NULL;
}

/* Converts one character between two big-endian numbers; VFD_NO_CODE if iconv cannot. */
static int32_t convert(const char *to, const char *from, uint32_t number, size_t size)
{
    uint8_t input[4];
    uint8_t output[4];
    for (size_t i = 0; i < size; i++) {
        input[i] = (uint8_t)(number >> (8 * (size - 1 - i)));
    }
    char *in = (char *)input;
    char *out = (char *)output;
    size_t room = sizeof output;
    pthread_mutex_lock(&lock);
    iconv_t converter = converter_for(to, from);
    const bool ok = converter && iconv(converter, &in, &size, &out, &room) != (size_t)-1 &&
                    room < sizeof output;
    pthread_mutex_unlock(&lock);
    uint32_t result = 0;
    for (size_t i = 0; ok && i < sizeof output - room; i++) {
        result = result << 8 | output[i];
    }
    if (!ok || result > LAST_CHARACTER) {
        return VFD_NO_CODE;
    }
    return (int32_t)result;
}

int32_t vfd_charset_encode(const vfd_charset *charset, uint32_t character)
{
    for (const vfd_charset_exception *exception = charset->exceptions;
         exception && exception->character; exception++) {
        if (exception->character == character) {
            return exception->code;
        }
    }
    int32_t code = (int32_t)character;
    if (character >= 0x80) {
        if (charset->encoding) {
            code = convert(charset->encoding, unicode, character, 4);
        } else {
            code = VFD_NO_CODE;
        }
        /* iconv passes off some characters, such as the overline, as their ASCII neighbours. */
        if (code < 0x80) {
            code = VFD_NO_CODE;
        }
    }
    if (!vfd_code_ranges_contain(charset->repertoire, code)) {
        return VFD_NO_CODE;
    }
    return code;
}

uint32_t vfd_charset_decode(const vfd_charset *charset, int32_t code)
{
    for (const vfd_charset_exception *exception = charset->exceptions;
         exception && exception->character; exception++) {
        if (exception->code == code) {
            return exception->character;
        }
    }
    if (!vfd_code_ranges_contain(charset->repertoire, code)) {
        return 0;
    }
    if (code < 0x80) {
        if (vfd_charset_encode(charset, (uint32_t)code) != code) {
            return 0;
        }
        return (uint32_t)code;
    }
    const int32_t character =
        convert(unicode, charset->encoding, (uint32_t)code, (size_t)vfd_code_size(code));
    return (uint32_t)VFD_MAX(character, 0);
}

const vfd_charset *vfd_charset_find(const vfd_module *module, int32_t code)
{
    for (size_t i = 0; i < module->charset_count; i++) {
        if (module->charsets[i].code == code) {
            return &module->charsets[i];
        }
    }
    return NULL;
}

/* A character that the charset lacks outweighs all those that are only rare in it. */
static uint64_t penalty(const vfd_charset *charset, const vfd_characters *text)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < text->count; i++) {
        if (text->items[i] > LAST_CHARACTER) {
            continue;
        }
        const int32_t code = vfd_charset_encode(charset, text->items[i]);
        if (code == VFD_NO_CODE) {
            sum += text->count + 1;
        } else if (vfd_code_size(code) == 2 && !vfd_code_ranges_contain(charset->common, code)) {
            sum++;
        }
    }
    return sum;
}

const vfd_charset *vfd_charset_choose(const vfd_module *module, const vfd_characters *text)
{
    const vfd_charset *best = module->charsets;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; module->charset_count > 1 && i < module->charset_count && least > 0; i++) {
        const uint64_t sum = penalty(&module->charsets[i], text);
        if (sum < least) {
            best = &module->charsets[i];
            least = sum;
        }
    }
    return best;
}

bool vfd_charsets_check(vfd_job *job, vfd_location location, const vfd_module *module)
{
    for (size_t i = 0; i < module->charset_count; i++) {
        const char *encoding = module->charsets[i].encoding;
        if (!encoding) {
            continue;
        }
        pthread_mutex_lock(&lock);
        const bool found = converter_for(encoding, unicode) && converter_for(unicode, encoding);
        pthread_mutex_unlock(&lock);
        if (!found) {
            return vfd_error(
                job, location,
                "iconv has no converter between %s and %s, which the %s's built-in font needs\n"
                "Install the C library's converters (its gconv modules), or build with GNU "
                "libiconv.",
                encoding, unicode, module->title);
        }
    }
    return true;
}

int32_t vfd_code_size(int32_t code)
{
    return code > 0xFF ? 2 : 1;
}

void vfd_code_add(vfd_buffer *out, int32_t code)
{
    if (vfd_code_size(code) == 2) {
        vfd_buffer_add_byte(out, (uint8_t)(code >> 8));
    }
    vfd_buffer_add_byte(out, (uint8_t)code);
}

bool vfd_code_ranges_contain(const vfd_code_range *ranges, int32_t code)
{
    for (; ranges && ranges->last; ranges++) {
        if (code >= VFD_MIN(ranges->first, ranges->last) &&
            code <= VFD_MAX(ranges->first, ranges->last)) {
            return true;
        }
    }
    return false;
}
