package dev.orthant.io.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/** A stream whose first bytes can be looked at before it is read. */
final class PeekableInput {
    /** Enough for the titles, the header and the first rows. */
    private static final int HEAD_BYTES = 1 << 20;

    final byte[] head;

    /** Whether the head is all there is. */
    final boolean whole;

    private final InputStream rest;

    PeekableInput(InputStream stream) throws IOException {
        head = stream.readNBytes(HEAD_BYTES);
        whole = head.length < HEAD_BYTES;
        rest = whole ? InputStream.nullInputStream() : stream;
    }

    private PeekableInput(byte[] head, boolean whole, InputStream rest) {
        this.head = head;
        this.whole = whole;
        this.rest = rest;
    }

    boolean startsWith(int... bytes) {
        boolean same = head.length >= bytes.length;
        for (int index = 0; same && index < bytes.length; index++) {
            same = head[index] == (byte) bytes[index];
        }
        return same;
    }

    /** The input without its first bytes, which must be in the head. */
    PeekableInput after(int count) {
        return new PeekableInput(Arrays.copyOfRange(head, count, head.length), whole, rest);
    }

    /** To be called once. */
    InputStream stream() {
        return new SequenceInputStream(new ByteArrayInputStream(head), rest);
    }
}
