import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.nativeimport.NativeImport;

static final int CHUNK = 4096;

void main() throws IOException {
    byte[] text = "To be, or not to be. ".repeat(10_000).getBytes();
    var packed = new ByteArrayOutputStream();
    var unpacked = new ByteArrayOutputStream();
    compress(new ByteArrayInputStream(text), packed);
    expand(new ByteArrayInputStream(packed.toByteArray()), unpacked);
    IO.println(text.length + " bytes became " + packed.size());
    IO.println("the same again: " + Arrays.equals(text, unpacked.toByteArray()));
}

void compress(InputStream source, OutputStream sink) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
        MemorySegment in = arena.allocate(CHUNK), out = arena.allocate(CHUNK);
        var stream = Z.z_stream.allocate(arena);
        Z.deflateInit(stream, Z.Z_DEFAULT_COMPRESSION());
        int flush;
        do {
            stream.next_in(in).avail_in(read(source, in));
            flush = stream.avail_in() < CHUNK ? Z.Z_FINISH() : Z.Z_NO_FLUSH();
            do {
                Z.deflate(stream.next_out(out).avail_out(CHUNK), flush);
                write(sink, out, CHUNK - stream.avail_out());
            } while (stream.avail_out() == 0);
        } while (flush != Z.Z_FINISH());
        Z.deflateEnd(stream);
    }
}

void expand(InputStream source, OutputStream sink) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
        MemorySegment in = arena.allocate(CHUNK), out = arena.allocate(CHUNK);
        var stream = Z.z_stream.allocate(arena);
        Z.inflateInit(stream);
        try {
            int status;
            do {
                if (stream.avail_in() == 0) {
                    stream.next_in(in).avail_in(read(source, in));
                }
                status = Z.inflate(stream.next_out(out).avail_out(CHUNK), Z.Z_NO_FLUSH());
                write(sink, out, CHUNK - stream.avail_out());
            } while (status == Z.Z_OK());
            if (status != Z.Z_STREAM_END()) {
                throw new IOException("zlib gave " + status + ": " + NativeImport.string(stream.msg()));
            }
        } finally {
            Z.inflateEnd(stream);
        }
    }
}

int read(InputStream source, MemorySegment buffer) throws IOException {
    byte[] bytes = source.readNBytes(CHUNK);
    buffer.copyFrom(MemorySegment.ofArray(bytes));
    return bytes.length;
}

void write(OutputStream sink, MemorySegment buffer, long length) throws IOException {
    sink.write(buffer.asSlice(0, length).toArray(JAVA_BYTE));
}
