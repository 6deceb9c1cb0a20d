package dev.orthant.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Counts the bytes that pass, and lets a check see each new count. It leaves its stream open. */
final class CountingInput extends InputStream {
    private final InputStream input;
    private final LongConsumer check;
    private volatile long count;

    CountingInput(InputStream input, LongConsumer check) {
        this.input = input;
        this.check = check;
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = input.read(into, offset, length);
        long total = count + Math.max(0, read);
        count = total;
        check.accept(total);
        return read;
    }

    /** Never zero: gzip looks for a further member only if this promises more, and a pipe may be slow to. */
    @Override
    public int available() {
        return 1;
    }
}
