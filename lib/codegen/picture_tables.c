/* The tables of bitmaps, animations and translated messages. */
#include "codegen/table_writer.h"

static const table_type bitmap_type = {"assets_bitmap", 9};
static const table_type frame_type = {"assets_frame", 17};
static const table_type animation_type = {"assets_animation", 4};

static const char *bitmap_initializer(const table_writer *self, const vfd_bitmap *bitmap)
{
    return vfd_format(self->job, "{0x%04X, %d, %d, %d, %d}", (uint32_t)bitmap->address,
                      bitmap->width, bitmap->height, bitmap->ys, bitmap->sector);
}

static void add_animation(table_writer *self, const char *name, const vfd_picture *picture)
{
    vfd_job *job = self->job;
    const size_t count = picture->frames.count;
    const char *frames = vfd_format(job, "assets_frames_%s", name);
    vfd_c_list list = table_begin_array(self, TABLE_PRIVATE, frame_type, frames, count, 1);
    for (size_t i = 0; i < count; i++) {
        const vfd_frame *frame = &picture->frames.items[i];
        vfd_c_list_add(&list, "{%s, %d, %d, %d}", bitmap_initializer(self, &frame->change),
                       frame->at.x, frame->at.y, frame->ms);
    }
    vfd_c_list_end(&list);
    table_add_scalar(self, TABLE_PUBLIC, animation_type,
                     vfd_format(job, "assets_animation_%s", name),
                     vfd_format(job, "{%s, %zu}", frames, count));
}

static const char *bitmap_table_name(const table_writer *self, const vfd_picture *picture)
{
    return vfd_format(self->job, "assets_bitmap_%s", vfd_c_suffix(self->job, picture->name));
}

static void declare_macros(const table_writer *self, const vfd_picture *picture)
{
    const vfd_bitmap *bitmap = &picture->bitmap;
    const char *macro = vfd_c_upper(self->job, bitmap_table_name(self, picture));
    table_declare(self, "#define %s_WIDTH %d\n#define %s_HEIGHT %d\n", macro, bitmap->width, macro,
                  bitmap->height);
    table_declare_units(self, macro, (vfd_size){bitmap->width, bitmap->height});
    table_declare(self, "#define %s_SECTOR %d\n#define %s_ADDRESS 0x%04X\n#define %s_YS %d\n",
                  macro, bitmap->sector, macro, (uint32_t)bitmap->address, macro, bitmap->ys);
}

static void add_picture(table_writer *self, const vfd_picture *picture)
{
    const bool is_animated = picture->frames.count > 0;
    const char *kind = is_animated ? "Animation" : "Bitmap";
    table_add_title(self, vfd_format(self->job, "%s %s", kind, picture->name), picture->source);
    declare_macros(self, picture);
    table_add_scalar(self, TABLE_PUBLIC, bitmap_type, bitmap_table_name(self, picture),
                     bitmap_initializer(self, &picture->bitmap));
    if (is_animated) {
        add_animation(self, vfd_c_suffix(self->job, picture->name), picture);
    }
}

void table_add_pictures(table_writer *self)
{
    const vfd_assets *assets = self->assets;
    bool *is_message = vfd_assets_find_message_labels(self->job, assets);
    if (!is_message) {
        return;
    }
    for (size_t i = 0; i < assets->pictures.count; i++) {
        if (!is_message[i]) {
            add_picture(self, &assets->pictures.items[i]);
        }
    }
}

static const char *message_table_name(const table_writer *self, const vfd_translation *message)
{
    return vfd_format(self->job, "assets_message_%s", vfd_c_suffix(self->job, message->id));
}

void table_add_message_labels(const table_writer *self)
{
    const vfd_assets *assets = self->assets;
    for (size_t i = 0; i < assets->messages.count; i++) {
        const vfd_translation *message = &assets->messages.items[i];
        for (size_t j = 0; j < assets->languages.count; j++) {
            const vfd_picture *label = &assets->pictures.items[message->pictures[j]];
            const char *title = vfd_format(self->job, "Label %s, from %s", label->name,
                                           label->source ? label->source : "a message");
            vfd_buffer_printf(self->declarations, "\n/* %s */\n", vfd_c_comment(self->job, title));
            declare_macros(self, label);
            table_declare(self, "#define %s (%s[%zu])\n", bitmap_table_name(self, label),
                          message_table_name(self, message), j);
        }
    }
}

void table_add_messages(table_writer *self)
{
    vfd_job *job = self->job;
    const vfd_assets *assets = self->assets;
    const size_t languages = assets->languages.count;
    if (languages == 0) {
        return;
    }
    table_add_title(self, "Messages: a label for each language", NULL);
    for (size_t i = 0; i < languages; i++) {
        table_declare(self, "#define ASSETS_LANGUAGE_%s %zu\n",
                      vfd_c_upper(job, vfd_c_suffix(job, assets->languages.items[i])), i);
    }
    table_declare(self, "#define ASSETS_LANGUAGES %zu\n", languages);
    for (size_t i = 0; i < assets->messages.count; i++) {
        const vfd_translation *message = &assets->messages.items[i];
        const char *name = message_table_name(self, message);
        vfd_c_list list = table_begin_array(self, TABLE_PUBLIC, bitmap_type, name, languages, 3);
        for (size_t j = 0; j < languages; j++) {
            const vfd_picture *label = &assets->pictures.items[message->pictures[j]];
            vfd_c_list_add(&list, "%s", bitmap_initializer(self, &label->bitmap));
        }
        vfd_c_list_end(&list);
    }
}

void table_add_host_bytes(table_writer *self)
{
    if (self->module->sectors > 0) {
        table_define(self, "\n#define assets_impl_host_bytes NULL\n");
        return;
    }
    table_define(self, "\n/* The dots of all bitmaps and glyphs. */\n");
    table_add_bytes(self, TABLE_PRIVATE, "assets_impl_host_bytes", self->image->contents.host);
}

void table_add_lit_area(table_writer *self)
{
    const vfd_bitmap none = {0};
    const vfd_bitmap *area = &self->image->contents.fill;
    if (area->width == 0) {
        area = &none;
    }
    table_add_scalar(self, TABLE_PRIVATE, bitmap_type, "assets_impl_lit_area",
                     bitmap_initializer(self, area));
}
