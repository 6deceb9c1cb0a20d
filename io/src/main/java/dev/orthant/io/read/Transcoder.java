package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.FilePositions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Text in some encoding, as UTF-8. Bytes that are no character are an error, and never a question mark. */
final class Transcoder extends InputStream {
    private static final int BLOCK = 1 << 16;

    private final InputStream input;
    private final CharsetDecoder decoder;
    private final String file;
    private final ByteBuffer undecoded = ByteBuffer.allocate(BLOCK);
    private final CharBuffer text;
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private long line = 1;
    private boolean ended;

    Transcoder(InputStream input, Charset charset, String file) {
        this.input = input;
        this.decoder = charset.newDecoder();
        this.file = file;
        text = CharBuffer.allocate((int) Math.ceil(BLOCK * (double) decoder.maxCharsPerByte()));
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!ready.hasRemaining() && !ended) {
            int read = input.read(undecoded.array(), undecoded.position(), undecoded.remaining());
            ended = read < 0;
            undecoded.position(undecoded.position() + Math.max(0, read)).flip();
            boolean invalid = decoder.decode(undecoded, text.clear(), ended).isError();
            undecoded.compact();
            line += text.flip().chars().filter(sign -> sign == '\n').count();
            if (invalid) {
                throw ErrorCode.MALFORMED_FILE.error(
                        FilePositions.line(file, line) + "these bytes are not " + decoder.charset() + ".",
                        "Name the right character set with the option encoding.");
            }
            ready = UTF_8.encode(text);
        }
        return ready.hasRemaining();
    }
}
