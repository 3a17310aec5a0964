/* WebP files, still or animated, through libwebp's animation decoder. */
#include <webp/demux.h>

#include "picture/formats/exif.h"
#include "picture/formats/shared_library.h"

/* The headers' WebPDemux() and the like are inline wrappers of the Internal functions. */
#define WEBP_FUNCTIONS(X)                                                                          \
    X(WebPDemuxInternal)                                                                           \
    X(WebPDemuxGetI)                                                                               \
    X(WebPDemuxGetFrame)                                                                           \
    X(WebPDemuxGetChunk)                                                                           \
    X(WebPDemuxDelete)                                                                             \
    X(WebPGetFeaturesInternal)                                                                     \
    X(WebPAnimDecoderNewInternal)                                                                  \
    X(WebPAnimDecoderGetInfo)                                                                      \
    X(WebPAnimDecoderGetNext)                                                                      \
    X(WebPAnimDecoderDelete)

enum { LOSSLESS_FORMAT = 2 };

typedef struct {
    struct {
        WEBP_FUNCTIONS(VFD_FUNCTION_POINTER)
    } api;
    vfd_buffer contents;
    WebPData data;
} reader;

static bool start(reader *self, const vfd_picture_file *file, FILE *stream)
{
    static const char *const names[] = {WEBP_FUNCTIONS(VFD_FUNCTION_NAME) NULL};
    static const vfd_shared_library library = {"libwebpdemux.so.2", "libwebpdemux2", names};
    if (!vfd_shared_library_load(file, &library, &self->api) ||
        !vfd_decoder_read_all(file, stream, &self->contents)) {
        return false;
    }
    self->data = (WebPData){self->contents.data, self->contents.size};
    return true;
}

static bool is_lossless(const reader *self, WebPData frame)
{
    WebPBitstreamFeatures features;
    return self->api.WebPGetFeaturesInternal(frame.bytes, frame.size, &features,
                                             WEBP_DECODER_ABI_VERSION) == VP8_STATUS_OK &&
           features.format == LOSSLESS_FORMAT;
}

static bool describe(const reader *self, const WebPDemuxer *demuxer, vfd_picture_file *file)
{
    file->size = (vfd_size){(int32_t)self->api.WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH),
                            (int32_t)self->api.WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT)};
    WebPChunkIterator exif;
    if (self->api.WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif)) {
        file->orientation = vfd_exif_orientation((vfd_bytes){exif.chunk.bytes, exif.chunk.size});
    }
    file->is_lossless_raster = true;
    WebPIterator frame;
    /* One frame past the limit is enough for the file to be refused. */
    for (int i = 1;
         i <= VFD_PICTURE_FRAME_LIMIT + 1 && self->api.WebPDemuxGetFrame(demuxer, i, &frame); i++) {
        file->is_lossless_raster &= is_lossless(self, frame.fragment);
        if (!vfd_decoder_add_frame(file, frame.duration)) {
            return false;
        }
    }
    if (file->delays.count == 0) {
        return vfd_decoder_damaged(file, "it has no frame");
    }
    return vfd_decoder_check_size(file, file->size, VFD_WEBP_PIXEL_LIMIT, "in a WebP");
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    reader self = {0};
    if (!start(&self, file, stream)) {
        return false;
    }
    WebPDemuxer *demuxer = self.api.WebPDemuxInternal(&self.data, 0, NULL, WEBP_DEMUX_ABI_VERSION);
    bool ok = false;
    if (demuxer) {
        ok = describe(&self, demuxer, file);
        self.api.WebPDemuxDelete(demuxer);
    } else {
        vfd_decoder_damaged(file, "it is incomplete or its structure is invalid");
    }
    vfd_buffer_release(&self.contents);
    return ok;
}

static bool emit_frames(const reader *self, WebPAnimDecoder *decoder, const vfd_picture_file *file,
                        vfd_row_sink sink)
{
    WebPAnimInfo info;
    if (!self->api.WebPAnimDecoderGetInfo(decoder, &info)) {
        return vfd_decoder_damaged(file, "it cannot be decoded, or memory ran out");
    }
    const vfd_size size = {(int32_t)info.canvas_width, (int32_t)info.canvas_height};
    if (!vfd_decoder_check_unchanged(file, size)) {
        return false;
    }
    for (int32_t frame = 0; frame < (int32_t)file->delays.count; frame++) {
        uint8_t *pixels = NULL;
        int end_ms = 0;
        if (!self->api.WebPAnimDecoderGetNext(decoder, &pixels, &end_ms)) {
            return vfd_decoder_damaged(file, "its compressed pixels are invalid");
        }
        if (!vfd_decoder_emit(file->job, &(vfd_pixmap){file->size, (vfd_rgba *)pixels}, frame,
                              sink)) {
            return false;
        }
    }
    return true;
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    reader self = {0};
    if (!start(&self, file, stream)) {
        return false;
    }
    WebPAnimDecoder *decoder =
        self.api.WebPAnimDecoderNewInternal(&self.data, NULL, WEBP_DEMUX_ABI_VERSION);
    const bool ok = emit_frames(&self, decoder, file, sink);
    self.api.WebPAnimDecoderDelete(decoder);
    vfd_buffer_release(&self.contents);
    return ok;
}

const vfd_decoder vfd_webp_decoder = {"WebP", .probe = probe, .read = decode};
