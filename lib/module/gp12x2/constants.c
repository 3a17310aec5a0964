#include "module/gp12x2/gp12x2.h"

const int32_t gp12x2_brightness[GP12X2_LEVELS] = {0, 25, 50, 75, 100};

const vfd_choice gp12x2_off_on[] = {{"off", 0}, {"on", 1}, {NULL, 0}};
const vfd_choice gp12x2_languages[] = {{"simplified-chinese", GP12X2_SIMPLIFIED},
                                       {"traditional-chinese", GP12X2_TRADITIONAL},
                                       {"japanese", GP12X2_JAPANESE},
                                       {"korean", GP12X2_KOREAN},
                                       {NULL, 0}};

/* Each is its national standard, without the extensions that iconv also knows. */
static const vfd_code_range gb2312[] = {{0x20, 0x7E}, {0xA1A1, 0xF7FE}, {0, 0}};
static const vfd_code_range shift_jis[] = {
    {0x20, 0x7E}, {0x8140, 0x84BE}, {0x8740, 0x879C}, {0x889F, 0xEAA4}, {0, 0}};
static const vfd_code_range big5[] = {
    {0x20, 0x7E}, {0xA140, 0xA3BF}, {0xA440, 0xC67E}, {0xC940, 0xF9D5}, {0, 0}};
static const vfd_code_range ksc5601[] = {{0x20, 0x7E}, {0xA1A1, 0xA2E5}, {0xA3A1, 0xFDFE}, {0, 0}};

/* Keyboards give the middle dot, dash and yuan sign as other characters than iconv's. */
static const vfd_charset_exception simplified[] = {
    {0x00B7, 0xA1A4}, {0x2014, 0xA1AA}, {0x00A5, 0xA3A4}, {0, 0}};

/*
 * Whether 5Ch is a backslash or a currency sign in these two is not known. Composing text
 * turns the angstrom sign into the letter.
 */
static const vfd_charset_exception japanese[] = {
    {'\\', VFD_NO_CODE}, {0x00A5, 0x818F}, {0x00C5, 0x81F0}, {0, 0}};
static const vfd_charset_exception korean[] = {
    {'\\', VFD_NO_CODE}, {0x20A9, 0xA3DC}, {0x00C5, 0xA1CA}, {0, 0}};

/* The first level of each standard's characters, with the kana of Japanese; and hangul. */
static const vfd_code_range common_gb2312[] = {{0xB0A1, 0xD7F9}, {0, 0}};
static const vfd_code_range common_shift_jis[] = {{0x829F, 0x8396}, {0x889F, 0x9872}, {0, 0}};
static const vfd_code_range common_big5[] = {{0xA440, 0xC67E}, {0, 0}};
static const vfd_code_range common_ksc5601[] = {{0xB0A1, 0xC8FE}, {0, 0}};

#define SIMPLIFIED                                                                                 \
    "simplified-chinese", GP12X2_SIMPLIFIED, "EUC-CN", gb2312, simplified, common_gb2312
#define JAPANESE "japanese", GP12X2_JAPANESE, "CP932", shift_jis, japanese, common_shift_jis
#define TRADITIONAL "traditional-chinese", GP12X2_TRADITIONAL, "BIG5", big5, NULL, common_big5
#define KOREAN "korean", GP12X2_KOREAN, "EUC-KR", ksc5601, korean, common_ksc5601

const vfd_charset gp12x2_chinese_first[] = {{SIMPLIFIED}, {JAPANESE}, {TRADITIONAL}, {KOREAN}};
const vfd_charset gp12x2_japanese_first[] = {{JAPANESE}, {SIMPLIFIED}, {TRADITIONAL}, {KOREAN}};

const vfd_code_range gp12x2_narrow_codes[] = {{0x20, 0x7F}, {0, 0}};
const vfd_code_range gp12x2_narrow_spares[] = {{0x7F, 0x7B}, {0x60, 0x5B}, {0x7A, 0x21}, {0, 0}};
