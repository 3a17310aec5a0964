/* GIF files through giflib, with their frames composed as browsers show them. */
#include <gif_lib.h>
#include <string.h>

#include "picture/decoder.h"

/* Browsers take a delay of less than two ticks as none given. */
enum { TICK_MS = 10, MIN_TICKS = 2, PALETTE_LIMIT = 256, CONTROL_SIZE = 4 };

typedef struct {
    const vfd_picture_file *source;
    GifFileType *file;
    GraphicsControlBlock control; /* of the current frame */
    bool ended;
    uint8_t *line;
    vfd_pixels screen;
    vfd_pixels saved; /* the screen before a frame whose disposal restores it */
} reader;

static int read_bytes(GifFileType *file, GifByteType *data, int size)
{
    return (int)fread(data, 1, (size_t)size, file->UserData);
}

static bool fail(const vfd_picture_file *source, int code)
{
    const char *reason = GifErrorString(code);
    const bool cut = code == D_GIF_ERR_READ_FAILED || code == D_GIF_ERR_EOF_TOO_SOON;
    return vfd_picture_file_damaged(source, cut || !reason ? "it ends too soon" : reason);
}

static bool check(const reader *self, int result)
{
    if (result != GIF_OK) {
        return fail(self->source, self->file->Error);
    }
    return true;
}

static bool start(reader *self, FILE *stream)
{
    int code = 0;
    self->file = DGifOpen(stream, read_bytes, &code);
    if (!self->file) {
        return fail(self->source, code);
    }
    return true;
}

static void finish(reader *self)
{
    DGifCloseFile(self->file, NULL);
    vfd_release(self->source->job, self->line);
    vfd_release(self->source->job, self->screen.light);
    vfd_release(self->source->job, self->saved.light);
}

static bool read_extension(reader *self)
{
    int kind = 0;
    GifByteType *block = NULL;
    bool ok = check(self, DGifGetExtension(self->file, &kind, &block));
    if (ok && block && kind == GRAPHICS_EXT_FUNC_CODE && block[0] == CONTROL_SIZE) {
        DGifExtensionToGCB(CONTROL_SIZE, block + 1, &self->control);
    }
    while (ok && block) {
        ok = check(self, DGifGetExtensionNext(self->file, &block));
    }
    return ok;
}

/* Goes on to the next frame's pixels, or sets `ended`. */
static bool next_frame(reader *self)
{
    self->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (check(self, DGifGetRecordType(self->file, &record))) {
        if (record != EXTENSION_RECORD_TYPE) {
            self->ended = record == TERMINATE_RECORD_TYPE;
            if (self->ended) {
                return true;
            }
            return check(self, DGifGetImageDesc(self->file));
        }
        if (!read_extension(self)) {
            break;
        }
    }
    return false;
}

static bool skip_pixels(const reader *self)
{
    int code_size = 0;
    GifByteType *block = NULL;
    bool ok = check(self, DGifGetCode(self->file, &code_size, &block));
    while (ok && block) {
        ok = check(self, DGifGetCodeNext(self->file, &block));
    }
    return ok;
}

static bool record_frame(const reader *self, vfd_picture_file *source)
{
    /* The screen grows to hold every frame, so a frame costs no more than the limits allow for. */
    const GifImageDesc *frame = &self->file->Image;
    source->size = (vfd_size){VFD_MAX(source->size.width, frame->Left + frame->Width),
                              VFD_MAX(source->size.height, frame->Top + frame->Height)};
    if (frame->Width == 0 || frame->Height == 0) {
        return vfd_picture_file_damaged(source, "a frame has no pixels");
    }
    const int32_t ticks = self->control.DelayTime;
    return vfd_picture_file_check_size(source, true) && skip_pixels(self) &&
           VFD_APPEND(source->job, &source->delays, ticks < MIN_TICKS ? 0 : ticks * TICK_MS);
}

static bool probe(vfd_picture_file *source, FILE *stream)
{
    reader self = {.source = source};
    bool ok = start(&self, stream);
    if (ok) {
        source->size = (vfd_size){self.file->SWidth, self.file->SHeight};
    }
    /* One frame past the limit is enough for the file to be refused. */
    while (ok && !self.ended && source->delays.count <= VFD_PICTURE_FRAME_LIMIT) {
        ok = next_frame(&self);
        if (ok && !self.ended) {
            ok = record_frame(&self, source);
        }
    }
    finish(&self);
    if (ok && source->delays.count == 0) {
        return vfd_picture_file_damaged(source, "it has no frame");
    }
    return ok;
}

/* The pixels of the screen from the left end of a row of the current frame. */
static vfd_pixels frame_row(const reader *self, int32_t y)
{
    const GifImageDesc *frame = &self->file->Image;
    const int32_t index = (frame->Top + y) * self->source->size.width + frame->Left;
    return vfd_pixels_from(self->screen, (size_t)index);
}

static bool paint_row(const reader *self, const uint8_t *lights, int32_t y)
{
    const int32_t width = self->file->Image.Width;
    if (!check(self, DGifGetLine(self->file, self->line, width))) {
        return false;
    }
    const vfd_pixels row = frame_row(self, y);
    for (int32_t x = 0; x < width; x++) {
        if (self->line[x] != self->control.TransparentColor) {
            row.light[x] = lights[self->line[x]];
            row.alpha[x] = VFD_TONE_FULL;
        }
    }
    return true;
}

static bool paint_frame(const reader *self)
{
    static const struct {
        int32_t first, step;
    } passes[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *frame = &self->file->Image;
    const ColorMapObject *palette = frame->ColorMap ? frame->ColorMap : self->file->SColorMap;
    if (!palette) {
        return vfd_picture_file_damaged(self->source, "a frame has no palette");
    }
    uint8_t lights[PALETTE_LIMIT] = {0};
    for (int32_t i = 0; i < palette->ColorCount; i++) {
        const GifColorType colour = palette->Colors[i];
        lights[i] = vfd_light_of(colour.Red, colour.Green, colour.Blue, VFD_TONE_FULL);
    }
    bool ok = true;
    for (size_t i = frame->Interlace; i < (frame->Interlace ? VFD_COUNT(passes) : 1); i++) {
        for (int32_t y = passes[i].first; ok && y < frame->Height; y += passes[i].step) {
            ok = paint_row(self, lights, y);
        }
    }
    return ok;
}

static void copy_screen(const reader *self, vfd_pixels to, vfd_pixels from)
{
    const size_t count = (size_t)self->source->size.width * (size_t)self->source->size.height;
    memcpy(to.light, from.light, count);
    memcpy(to.alpha, from.alpha, count);
}

static bool save_screen(reader *self)
{
    if (!self->saved.light &&
        !vfd_pixels_new(self->source->job, self->source->size, &self->saved)) {
        return false;
    }
    copy_screen(self, self->saved, self->screen);
    return true;
}

static void clear_frame(const reader *self)
{
    for (int32_t y = 0; y < self->file->Image.Height; y++) {
        memset(frame_row(self, y).light, 0, (size_t)self->file->Image.Width);
        memset(frame_row(self, y).alpha, 0, (size_t)self->file->Image.Width);
    }
}

static bool emit_frame(reader *self, int32_t index, vfd_row_sink sink)
{
    const GifImageDesc *frame = &self->file->Image;
    const vfd_size size = self->source->size;
    if (self->ended || frame->Left + frame->Width > size.width ||
        frame->Top + frame->Height > size.height) {
        return vfd_picture_file_damaged(self->source, "it changed while it was read");
    }
    const int32_t disposal = self->control.DisposalMode;
    if ((disposal == DISPOSE_PREVIOUS && !save_screen(self)) || !paint_frame(self)) {
        return false;
    }
    vfd_pixels_emit(self->screen, size, index, sink);
    if (disposal == DISPOSE_PREVIOUS) {
        copy_screen(self, self->screen, self->saved);
    } else if (disposal == DISPOSE_BACKGROUND) {
        clear_frame(self);
    }
    return true;
}

static bool decode(const vfd_picture_file *source, FILE *stream, vfd_row_sink sink)
{
    reader self = {.source = source, .line = vfd_alloc(source->job, (size_t)source->size.width, 1)};
    bool ok = self.line && vfd_pixels_new(source->job, source->size, &self.screen) &&
              start(&self, stream);
    for (int32_t i = 0; ok && i < (int32_t)source->delays.count; i++) {
        ok = next_frame(&self) && emit_frame(&self, i, sink);
    }
    finish(&self);
    return ok;
}

const vfd_decoder vfd_gif_decoder = {"GIF", probe, decode};
