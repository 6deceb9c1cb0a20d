package dev.orthant.io.read;

import dev.orthant.algebra.column.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts a delimited stream into runs of whole rows, so that threads can read them side by side. */
final class Chunker {
    /** Small enough to stay in the cache while it is cut, scanned and collected. */
    static final int CHUNK_BYTES = 1 << 19;

    /** Only one thread at a time cuts, so it first tries to do with so many of a chunk's last bytes. */
    private static final int LATE_BYTES = 1 << 12;

    /** One thread's buffer for its current rows. */
    static final class Chunk {
        byte[] bytes = new byte[0];
        int length;
        int number;

        /** Whether its first row does not end within the limit. */
        boolean overlong;
    }

    private InputStream input;
    private final CsvDialect dialect;
    private final int chunkBytes;
    private final CsvTail tail;

    /** How many of the bytes read so far stay back, since they may be the last. None once the tail has been cut. */
    private int reserve;

    private byte[] leftOver = new byte[0];
    private int chunks;
    private boolean ended;

    Chunker(InputStream input, CsvDialect dialect, int chunkBytes, CsvTail tail) {
        this.input = input;
        this.tail = tail;
        reserve = tail.bytes();
        this.dialect = dialect;
        this.chunkBytes = chunkBytes;
    }

    /** Fills the chunk with the next rows, if there are any. */
    synchronized boolean next(Chunk chunk) throws IOException {
        if (ended) {
            return false;
        }
        // Should the stream fail, no other thread is to go on with it.
        ended = true;
        chunk.number = chunks++;
        int filled = leftOver.length;
        int wanted = Math.max(filled, reserve) + chunkBytes;
        makeRoom(chunk, wanted);
        System.arraycopy(leftOver, 0, chunk.bytes, 0, filled);
        while (true) {
            filled += input.readNBytes(chunk.bytes, filled, wanted - filled);
            if (filled < wanted && reserve > 0) {
                input = new ByteArrayInputStream(withoutTail(chunk, filled));
                reserve = 0;
                filled = 0;
                wanted = chunkBytes;
                continue;
            } else if (filled < wanted) {
                chunk.length = filled;
                return true;
            }
            chunk.length = lastRowEnd(chunk.bytes, filled - reserve);
            if (chunk.length > 0) {
                leftOver = Arrays.copyOfRange(chunk.bytes, chunk.length, filled);
                ended = false;
                return true;
            }
            if (filled - reserve > FileLimits.ROW_BYTES) {
                chunk.overlong = true;
                return true;
            }
            wanted = Math.min(2 * wanted, FileLimits.ROW_BYTES + reserve + 1);
            makeRoom(chunk, wanted);
        }
    }

    /** The last bytes of the file, up to the end of the table. */
    private byte[] withoutTail(Chunk chunk, int filled) {
        int start = filled > reserve ? lastRowEnd(chunk.bytes, filled - reserve) : 0;
        int kept = tail.keep(Arrays.copyOfRange(chunk.bytes, start, filled), start == 0 && chunk.number == 0);
        return Arrays.copyOf(chunk.bytes, start + kept);
    }

    /** Where the last whole row ends among so many bytes, or 0. */
    private int lastRowEnd(byte[] bytes, int length) {
        // The last byte is left out, since a quote or a carriage return means nothing without its successor.
        int limit = length - 1;
        if (dialect.escapes() || !dialect.comment().isEmpty()) {
            // A quote may then mean nothing, and only scanning tells.
            CsvScanner scanner = new CsvScanner(Arrays.copyOf(bytes, length + Bytes.PADDING), length, dialect);
            int rowEnd = 0;
            while (scanner.next() && scanner.position <= limit) {
                rowEnd = scanner.position;
            }
            return rowEnd;
        }
        int late = afterLateQuote(bytes, limit);
        int lateEnd = late == 0 ? 0 : lastRowEnd(bytes, late, limit);
        return lateEnd > 0 ? lateEnd : lastRowEnd(bytes, 0, limit);
    }

    private static void makeRoom(Chunk chunk, int length) {
        if (chunk.bytes.length < length + Bytes.PADDING) {
            chunk.bytes = Arrays.copyOf(chunk.bytes, length + length / 16 + Bytes.PADDING);
        }
    }

    /**
     * A place near the limit that is surely outside quotes, or 0. A single quote that cannot open a field either closes
     * one or is data in one without quotes, whatever came before.
     */
    private int afterLateQuote(byte[] bytes, int limit) {
        int quote = dialect.quote();
        for (int at = Math.max(1, limit - LATE_BYTES); at < limit; at++) {
            if (bytes[at] == quote && bytes[at - 1] != quote && bytes[at + 1] != quote && !startsField(bytes, at)) {
                return at + 1;
            }
        }
        return 0;
    }

    /**
     * Where the last whole row ends after a place that is outside quotes, or 0. It hops from quote to quote, and reads
     * them as {@link CsvScanner} does.
     */
    private int lastRowEnd(byte[] bytes, int start, int limit) {
        int quote = dialect.quote();
        int rowEnd = 0;
        for (int from = start; from < limit; ) {
            int open = quote == CsvDialect.NO_QUOTE ? limit : Bytes.find(bytes, from, limit, quote);
            for (int at = open - 1; at >= from; at--) {
                if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
                    rowEnd = at + 1;
                    break;
                }
            }
            from = open + 1;
            if (open < limit && startsField(bytes, open)) {
                int close = Bytes.find(bytes, from, limit, quote);
                while (close < limit && bytes[close + 1] == quote) {
                    close = Bytes.find(bytes, close + 2, limit, quote);
                }
                from = close + 1;
            }
        }
        return rowEnd;
    }

    private boolean startsField(byte[] bytes, int quoteAt) {
        int at = quoteAt - 1;
        while (at >= 0 && dialect.isBlank(bytes[at])) {
            at--;
        }
        return at < 0 || dialect.endsField(bytes[at]);
    }

    synchronized void stop() {
        ended = true;
    }
}
