/* GIF files through giflib, with their frames composed as browsers show them. */
#include <gif_lib.h>
#include <string.h>

#include "picture/formats/decoder.h"

enum { TICK_MS = 10, PALETTE_LIMIT = 256, CONTROL_SIZE = 4 };

typedef struct {
    const vfd_picture_file *file;
    GifFileType *gif;
    GraphicsControlBlock control; /* of the current frame */
    bool ended;
    uint8_t *line;
    vfd_pixmap screen;

} reader;

static int read_bytes(GifFileType *gif, GifByteType *data, int size)
{
    return (int)fread(data, 1, (size_t)size, gif->UserData);
}

static bool fail(const vfd_picture_file *file, int code)
{
    const char *reason = GifErrorString(code);
    if (!reason || code == D_GIF_ERR_READ_FAILED || code == D_GIF_ERR_EOF_TOO_SOON) {
        reason = "it ends too soon";
    }
    return vfd_decoder_damaged(file, reason);
}

static bool check(const reader *self, int result)
{
    if (result != GIF_OK) {
        return fail(self->file, self->gif->Error);
    }
    return true;
}

static bool start(reader *self, FILE *stream)
{
    int code = 0;
    self->gif = DGifOpen(stream, read_bytes, &code);
    if (!self->gif) {
        return fail(self->file, code);
    }
    return true;
}

static void finish(reader *self)
{
    DGifCloseFile(self->gif, NULL);
    vfd_release(self->file->job, self->line);
    vfd_release(self->file->job, self->screen.pixels);
}

static bool read_extension(reader *self)
{
    int kind = 0;
    GifByteType *block = NULL;
    bool ok = check(self, DGifGetExtension(self->gif, &kind, &block));
    if (ok && block && kind == GRAPHICS_EXT_FUNC_CODE && block[0] == CONTROL_SIZE) {
        DGifExtensionToGCB(CONTROL_SIZE, block + 1, &self->control);
    }
    while (ok && block) {
        ok = check(self, DGifGetExtensionNext(self->gif, &block));
    }
    return ok;
}

/* Goes on to the next frame's pixels, or sets `ended`. */
static bool next_frame(reader *self)
{
    self->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (check(self, DGifGetRecordType(self->gif, &record))) {
        if (record != EXTENSION_RECORD_TYPE) {
            self->ended = record == TERMINATE_RECORD_TYPE;
            if (self->ended) {
                return true;
            }
            return check(self, DGifGetImageDesc(self->gif));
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
    bool ok = check(self, DGifGetCode(self->gif, &code_size, &block));
    while (ok && block) {
        ok = check(self, DGifGetCodeNext(self->gif, &block));
    }
    return ok;
}

static bool record_frame(const reader *self, vfd_picture_file *file)
{
    /* The screen grows to hold every frame, so a frame costs no more than the limits allow for. */
    const GifImageDesc *frame = &self->gif->Image;
    file->size = (vfd_size){VFD_MAX(file->size.width, frame->Left + frame->Width),
                            VFD_MAX(file->size.height, frame->Top + frame->Height)};
    if (frame->Width == 0 || frame->Height == 0) {
        return vfd_decoder_damaged(file, "a frame has no pixels");
    }

    return vfd_decoder_check_size(file, file->size, VFD_PICTURE_BUFFERED_LIMIT,
                                  "in a GIF or an interlaced PNG") &&
           skip_pixels(self) && vfd_decoder_add_frame(file, self->control.DelayTime * TICK_MS);
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    reader self = {.file = file};
    bool ok = start(&self, stream);
    file->is_lossless_raster = true;
    if (ok) {
        file->size = (vfd_size){self.gif->SWidth, self.gif->SHeight};
    }
    /* One frame past the limit is enough for the file to be refused. */
    while (ok && !self.ended && file->delays.count <= VFD_PICTURE_FRAME_LIMIT) {
        ok = next_frame(&self);
        if (ok && !self.ended) {
            ok = record_frame(&self, file);
        }
    }
    finish(&self);
    if (ok && file->delays.count == 0) {
        return vfd_decoder_damaged(file, "it has no frame");
    }
    return ok;
}

/* The pixels of the screen from the left end of a row of the current frame. */
static vfd_rgba *frame_row(const reader *self, int32_t y)
{
    return vfd_pixmap_at(&self->screen, self->gif->Image.Left, self->gif->Image.Top + y);
}

static bool paint_row(const reader *self, const vfd_rgba *colours, int32_t y)
{
    const int32_t width = self->gif->Image.Width;
    if (!check(self, DGifGetLine(self->gif, self->line, width))) {
        return false;
    }
    vfd_rgba *row = frame_row(self, y);
    for (int32_t x = 0; x < width; x++) {
        if (self->line[x] != self->control.TransparentColor) {
            row[x] = colours[self->line[x]];
        }
    }
    return true;
}

static bool paint_frame(const reader *self)
{
    static const struct {
        int32_t first, step;
    } passes[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *frame = &self->gif->Image;
    const ColorMapObject *palette = frame->ColorMap ? frame->ColorMap : self->gif->SColorMap;
    if (!palette) {
        return vfd_decoder_damaged(self->file, "a frame has no palette");
    }
    vfd_rgba colours[PALETTE_LIMIT];
    for (int32_t i = 0; i < PALETTE_LIMIT; i++) {
        GifColorType colour = {0};
        if (i < palette->ColorCount) {
            colour = palette->Colors[i];
        }
        colours[i] = (vfd_rgba){colour.Red, colour.Green, colour.Blue, VFD_TONE_FULL};
    }
    bool ok = true;
    for (size_t i = frame->Interlace; i < (frame->Interlace ? VFD_COUNT(passes) : 1); i++) {
        for (int32_t y = passes[i].first; ok && y < frame->Height; y += passes[i].step) {
            ok = paint_row(self, colours, y);
        }
    }
    return ok;
}

/* Shows the current frame, and then leaves its area as its disposal method says. */
static bool show_frame(const reader *self, int32_t index, vfd_row_sink sink)
{
    vfd_job *job = self->file->job;
    const vfd_size size = {self->gif->Image.Width, self->gif->Image.Height};
    const size_t row_size = (size_t)size.width * sizeof(vfd_rgba);
    const int32_t disposal = self->control.DisposalMode;
    vfd_pixmap saved = {0};
    if (disposal == DISPOSE_PREVIOUS && !vfd_pixmap_new(job, size, &saved)) {
        return false;
    }
    for (int32_t y = 0; saved.pixels && y < size.height; y++) {
        memcpy(vfd_pixmap_at(&saved, 0, y), frame_row(self, y), row_size);
    }
    const bool ok = paint_frame(self) && vfd_decoder_emit(job, &self->screen, index, sink);
    for (int32_t y = 0; y < size.height; y++) {
        if (saved.pixels) {
            memcpy(frame_row(self, y), vfd_pixmap_at(&saved, 0, y), row_size);
        } else if (disposal == DISPOSE_BACKGROUND) {
            memset(frame_row(self, y), 0, row_size);
        }
    }
    vfd_release(job, saved.pixels);
    return ok;
}

static bool emit_frame(reader *self, int32_t index, vfd_row_sink sink)
{
    const GifImageDesc *frame = &self->gif->Image;
    const vfd_size size = self->file->size;
    if (self->ended || frame->Left + frame->Width > size.width ||
        frame->Top + frame->Height > size.height) {
        return vfd_decoder_changed(self->file);
    }
    return show_frame(self, index, sink);
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    reader self = {.file = file, .line = vfd_alloc(file->job, (size_t)file->size.width, 1)};
    bool ok =
        self.line && vfd_pixmap_new(file->job, file->size, &self.screen) && start(&self, stream);
    for (int32_t i = 0; ok && i < (int32_t)file->delays.count; i++) {
        ok = next_frame(&self) && emit_frame(&self, i, sink);
    }
    finish(&self);
    return ok;
}

const vfd_decoder vfd_gif_decoder = {"GIF", .probe = probe, .read = decode};
