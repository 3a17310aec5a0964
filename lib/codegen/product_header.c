/*
 * A header is runtime/types.in, the product's tables, the module's `firmware`, and
 * runtime/functions.in. In those texts $ stands for the prefix, and @ for it in capitals.
 *
 * A module's part defines what the functions call, with positions in dots that are on the display:
 *   $_put_bitmap  draws, and says whether it could; a YS of 0 means all dark
 *   $_put_cursor  gets ready to print user glyphs of a height, and $_put_code prints one
 *   $_put_end     undoes what a run of bitmaps, or of text, has left selected
 *   $_put_note    brings what the port remembers of the module up to date with a screen's bytes
 */
#include "codegen/product_header.h"

#include <stdlib.h>
#include <string.h>

#include "codegen/c_source.h"
#include "module/draw.h"

extern const char runtime_types[], runtime_functions[];

typedef struct {
    vfd_job *job;
    const vfd_contents *contents;
    const char *lower, *upper; /* the prefix */
    vfd_buffer *out;
} writer;

static void add_template(const writer *self, const char *text)
{
    while (*text) {
        const size_t plain = strcspn(text, "$@");
        vfd_buffer_add(self->out, text, plain);
        text += plain;
        if (*text) {
            vfd_buffer_add_text(self->out, *text++ == '$' ? self->lower : self->upper);
        }
    }
}

/* The arguments must hold no text from users, but for C names. */
static void add(const writer *self, const char *format, ...) VFD_PRINTF(2);
static void add(const writer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_template(self, vfd_vformat(self->job, format, arguments));
    va_end(arguments);
}

static void add_title(const writer *self, const char *name, const char *source)
{
    const char *title =
        source && source[0] ? vfd_format(self->job, "%s, from %s", name, source) : name;
    vfd_buffer_printf(self->out, "\n/* %s */\n", vfd_c_comment(self->job, title));
}

static void add_array(const writer *self, const char *name, vfd_bytes bytes)
{
    add(self, "@_TABLE uint8_t $_%s[%zu] = {\n", name, VFD_MAX(bytes.size, 1));
    vfd_c_bytes(self->out, bytes.size ? bytes : (vfd_bytes){(const uint8_t *)"", 1});
    add(self, "};\n");
}

static const char *bitmap_text(const writer *self, const vfd_bitmap *bitmap)
{
    return vfd_format(self->job, "{0x%04X, %d, %d, %d, %d}", (uint32_t)bitmap->address,
                      bitmap->width, bitmap->height, bitmap->ys, bitmap->sector);
}

static void add_picture(const writer *self, const vfd_picture *picture)
{
    const vfd_bitmap *bitmap = &picture->bitmap;
    const char *name = vfd_c_suffix(self->job, picture->name);
    const char *macro = vfd_format(self->job, "#define @_BITMAP_%s", vfd_c_upper(self->job, name));
    add_title(self, picture->name, picture->source);
    add(self, "%s_SECTOR %d\n%s_ADDRESS 0x%04X\n", macro, bitmap->sector, macro,
        (uint32_t)bitmap->address);
    add(self, "%s_WIDTH %d\n%s_HEIGHT %d\n%s_YS %d\n", macro, bitmap->width, macro, bitmap->height,
        macro, bitmap->ys);
    add(self, "@_TABLE $_bitmap $_bitmap_%s = %s;\n", name, bitmap_text(self, bitmap));
    if (picture->frames.count == 0) {
        return;
    }
    add(self, "@_TABLE $_frame $_frames_%s[] = {\n", name);
    for (size_t i = 0; i < picture->frames.count; i++) {
        const vfd_frame *frame = &picture->frames.items[i];
        add(self, "    {%s, %d, %d, %d},\n", bitmap_text(self, &frame->change), frame->at.x,
            frame->at.y, frame->ms);
    }
    add(self, "};\n@_TABLE $_animation $_animation_%s = {$_frames_%s, %zu};\n", name, name,
        picture->frames.count);
}

static void add_font(const writer *self, const vfd_font *font)
{
    enum { A_LINE = 4, SECTOR_SHIFT = 24 };
    const bool user = font->store == VFD_STORE_USER;
    const vfd_size size = font->cell->size;
    const char *name = vfd_c_suffix(self->job, font->name);
    const char *macro = vfd_format(self->job, "#define @_FONT_%s", vfd_c_upper(self->job, name));
    const vfd_font sorted = vfd_font_sorted(self->job, font);
    add_title(self, font->name, font->source);
    add(self, "%s_WIDTH %d\n%s_HEIGHT %d\n", macro, size.width, macro, size.height);
    add(self, "@_TABLE $_glyph $_glyphs_%s[] = {", name);
    for (size_t i = 0; i < sorted.glyphs.count; i++) {
        const vfd_glyph *glyph = &sorted.glyphs.items[i];
        const int32_t location =
            user ? glyph->code : glyph->bitmap.sector << SECTOR_SHIFT | glyph->bitmap.address;
        vfd_buffer_printf(self->out, "%s{0x%04X, 0x%02X},", i % A_LINE ? " " : "\n    ",
                          glyph->character, (uint32_t)location);
    }
    add(self, "\n};\n@_TABLE $_font $_font_%s = {$_glyphs_%s, %zu, %d, %d, %d};\n", name, name,
        sorted.glyphs.count, size.width, size.height, user ? font->cell->code_size : 0);
}

typedef struct {
    size_t size;
    int64_t ms;
    bool prints;
} header_step;

/* Only on USB must each command start a write, and even there characters may share one. */
static void add_steps(const writer *self, const vfd_plan *plan, size_t *count)
{
    enum { A_LINE = 8 };
    const vfd_module *module = self->contents->module;
    VFD_LIST(header_step) steps = {0};
    (void)VFD_APPEND(self->job, &steps, (header_step){0});
    for (size_t i = 0; steps.items && i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        header_step *last = &steps.items[steps.count - 1];
        if (step->kind == VFD_STEP_WAIT) {
            last->ms += step->ms;
            continue;
        }
        const vfd_call call = vfd_command_decode(module, vfd_step_bytes(plan, step));
        const bool prints = call.command && call.command->traits & VFD_PRINTS;
        const bool joins =
            last->size == 0 || (prints && last->prints) || !(module->links & VFD_LINK_USB);
        if (joins && last->ms == 0) {
            *last = (header_step){last->size + step->size, 0, prints};
        } else {
            (void)VFD_APPEND(self->job, &steps, (header_step){step->size, 0, prints});
        }
    }
    for (size_t i = 0; steps.items && i < steps.count; i++) {
        vfd_buffer_printf(self->out, "%s{%zu, %u},", i % A_LINE ? " " : "\n    ",
                          steps.items[i].size, (uint32_t)VFD_MIN(steps.items[i].ms, UINT32_MAX));
    }
    *count = steps.count;
}

/* Its three tables are called bytes, steps and screen, each between `before` and `after`. */
static void add_screen(const writer *self, const char *before, const char *after,
                       const vfd_stream *stream)
{
    vfd_plan plan;
    size_t count = 0;
    if (!vfd_plan_stream(self->job, self->contents->module, stream, &plan)) {
        return;
    }
    const char *bytes = vfd_format(self->job, "%sbytes%s", before, after);
    const char *steps = vfd_format(self->job, "%ssteps%s", before, after);
    add_array(self, bytes, vfd_buffer_bytes(&plan.out.bytes));
    add(self, "@_TABLE $_step $_%s[] = {", steps);
    add_steps(self, &plan, &count);
    add(self, "\n};\n@_TABLE $_screen $_%sscreen%s = {$_%s, $_%s, %zu};\n", before, after, bytes,
        steps, count);
}

static void add_basics(const writer *self)
{
    const vfd_module *module = self->contents->module;
    vfd_emitter start = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    vfd_emitter clear = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    vfd_emitter levels = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    module->draw_ops->start(&start, &self->contents->assets);
    module->draw_ops->clear(&clear);
    for (int32_t level = 0; level < module->levels; level++) {
        module->draw_ops->brightness(&levels, level);
    }
    add(self, "\n/* From here to the functions for firmware, all is internal. */\n");
    add_screen(self, "start_", "", &(vfd_stream){.bytes = vfd_buffer_bytes(&start.bytes)});
    add_screen(self, "clear_", "", &(vfd_stream){.bytes = vfd_buffer_bytes(&clear.bytes)});
    add_array(self, "level_bytes", vfd_buffer_bytes(&levels.bytes));
    if (module->sectors == 0) {
        add_array(self, "host_bytes", self->contents->host);
    }
    add(self,
        "#define @_X_UNIT %d\n#define @_Y_UNIT %d\n#define @_Y_STEP %d\n#define @_UNIT_BYTES %zu\n",
        module->unit.width, module->unit.height, module->y_step,
        vfd_packed_size(module->packing, module->unit.width, 1));
    if (module->packing == VFD_PACK_CELLS) {
        uint32_t taken = 0;
        for (int32_t code = 0; code < module->cells->slots; code++) {
            taken |= vfd_assets_user_glyph(&self->contents->assets, module->cells, code, NULL)
                         ? 1U << code
                         : 0;
        }
        add(self, "#define @_GLYPHS_OF_FONTS 0x%02Xu\n", taken);
    }
}

typedef struct {
    const char *name, *c_name;
} naming;

typedef VFD_LIST(naming) namings;

static int by_c_name(const void *first, const void *second)
{
    const naming *a = first;
    const naming *b = second;
    const int order = strcmp(a->c_name, b->c_name);
    return order ? order : strcmp(a->name, b->name);
}

static void add_naming(const writer *self, namings *names, const char *kind, const char *name)
{
    const char *c_name =
        vfd_format(self->job, "%s_%s_%s", self->lower, kind, vfd_c_suffix(self->job, name));
    (void)VFD_APPEND(self->job, names, (naming){name, c_name});
}

static void check_names(const writer *self, const vfd_image *image)
{
    const vfd_assets *assets = &image->contents.assets;
    namings names = {0};
    for (size_t i = 0; i < assets->pictures.count; i++) {
        add_naming(self, &names, "bitmap", assets->pictures.items[i].name);
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        add_naming(self, &names, "font", assets->fonts.items[i].name);
    }
    for (size_t i = 0; i < image->screens.count; i++) {
        add_naming(self, &names, "screen", image->screens.items[i].name);
    }
    if (names.items) {
        qsort(names.items, names.count, sizeof *names.items, by_c_name);
    }
    for (size_t i = 1; names.items && i < names.count; i++) {
        if (strcmp(names.items[i - 1].c_name, names.items[i].c_name) == 0) {
            vfd_error(self->job, VFD_NOWHERE,
                      "'%s' and '%s' both need the C name %s\nRename one in the manifest.",
                      names.items[i - 1].name, names.items[i].name, names.items[i].c_name);
        }
    }
}

bool vfd_product_header_write(vfd_job *job, const vfd_image *image, const char *name,
                              vfd_buffer *out)
{
    const size_t errors = job->errors;
    const vfd_module *module = image->contents.module;
    const vfd_assets *assets = &image->contents.assets;
    const char *prefix = vfd_c_name(job, name);
    const writer self = {job, &image->contents, prefix, vfd_c_upper(job, prefix), out};
    check_names(&self, image);
    vfd_c_begin(out, "vfdflash", prefix);
    add_template(&self, runtime_types);
    add(&self, "%s} $_port;\n\n", module->firmware_state ? module->firmware_state : "");
    add(&self,
        "#define @_MODULE \"%s\"\n#define @_WIDTH %d\n#define @_HEIGHT %d\n#define @_LEVELS %d\n",
        module->title, module->resolution.width, module->resolution.height, module->levels);
    for (size_t i = 0; i < assets->pictures.count; i++) {
        add_picture(&self, &assets->pictures.items[i]);
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        add_font(&self, &assets->fonts.items[i]);
    }
    for (size_t i = 0; i < image->screens.count; i++) {
        const vfd_screen *screen = &image->screens.items[i];
        add_title(&self, screen->name, NULL);
        add_screen(&self, "", vfd_format(job, "_%s", vfd_c_suffix(job, screen->name)),
                   &screen->stream);
    }
    add_basics(&self);
    add(&self, "\n%s\n%s", module->firmware, runtime_functions);
    vfd_c_end(out);
    return job->errors == errors;
}
