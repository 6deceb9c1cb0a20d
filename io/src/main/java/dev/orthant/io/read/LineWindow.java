package dev.orthant.io.read;

import java.io.IOException;
import java.io.InputStream;

/** The lines of a range. Those above it are emptied, so that the others keep their numbers. */
final class LineWindow extends InputStream {
    private final InputStream text;
    private final CellRange range;
    private long line = 1;
    private boolean afterReturn;

    LineWindow(InputStream text, CellRange range) {
        this.text = text;
        this.range = range;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = line > range.bottom() ? -1 : text.read(into, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int at = offset; at < offset + count && line <= range.bottom(); at++) {
                byte sign = into[at];
                if (line >= range.top() || sign == '\n' || sign == '\r') {
                    into[end++] = sign;
                } else if (afterReturn) {
                    // Or a return and the next line's feed would become one line end.
                    into[end++] = ' ';
                }
                line += sign == '\r' || (sign == '\n' && !afterReturn) ? 1 : 0;
                afterReturn = sign == '\r';
            }
        }
        return end - offset;
    }
}
