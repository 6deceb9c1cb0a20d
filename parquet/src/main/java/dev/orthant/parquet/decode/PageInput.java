package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.parquet.format.FileBytes;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.ThriftBytes;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;

/** The pages of one column in one row group, as they lie in the file. Only one is in memory at a time. */
final class PageInput {
    /** Small pages are fetched several at a time. */
    private static final int READ_AHEAD = 1 << 13;

    /** A header may hold the least and the greatest value of its page, however long. */
    private static final int LONGEST_HEADER = 1 << 26;

    /** The first versions of parquet-mr leave the header of a dictionary out of a chunk's length. It is no longer than this. */
    private static final int DICTIONARY_HEADER = 100;

    private static final Pattern OLD_WRITER = Pattern.compile("parquet-mr( version 1\\.[0-2]\\..*)?");

    /** A page, whose bytes last until the next is read. */
    record PackedPage(PageHeader header, ByteCursor body) {}

    private final FileBytes file;
    private final DecodingBuffers buffers;

    /** Where the footer starts. */
    private final long end;

    /** No page starts here or later. */
    private final long chunkEnd;

    private long position;
    private byte[] window = new byte[Bytes.PADDING];
    private long windowStart;
    private int windowLength;

    PageInput(Footer footer, ColumnMetaData chunk, DecodingBuffers buffers) {
        this.buffers = buffers;
        file = footer.file();
        end = footer.start();
        long dictionary = chunk.getDictionary_page_offset();
        position = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
        require(position >= Footer.MAGIC.length() && position < end, "its pages are said to lie outside the file");
        boolean understated = OLD_WRITER.matcher(footer.writer()).matches();
        chunkEnd = position + Math.min(end, chunk.getTotal_compressed_size()) + (understated ? DICTIONARY_HEADER : 0);
    }

    PackedPage next() {
        require(position < chunkEnd, "its pages end before its last row");
        PageHeader header = header();
        int length = header.getCompressed_page_size();
        require(length >= 0 && length <= Math.min(end - position, Integer.MAX_VALUE / 2), "a page runs past the end");
        int start = fetch(length);
        position += length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(window, start, length);
            require((int) checksum.getValue() == header.getCrc(), "a page does not match its checksum");
        }
        return new PackedPage(header, new ByteCursor(window, start, start + length));
    }

    private PageHeader header() {
        long most = Math.min(LONGEST_HEADER, end - position);
        for (long wanted = READ_AHEAD / 16; ; wanted *= 16) {
            int start = fetch((int) Math.min(wanted, most));
            PageHeader header = new PageHeader();
            int length = ThriftBytes.decode(header, window, start, windowLength);
            if (length >= 0) {
                position += length;
                return header;
            }
            require(wanted < most, "the header of a page cannot be decoded");
        }
    }

    /** Gives up the window, and with it the last page. */
    void release() {
        buffers.release(window);
        window = new byte[Bytes.PADDING];
    }

    /** Brings so many bytes from the position on into the window, and says where they start there. */
    private int fetch(int length) {
        if (position + length > windowStart + windowLength) {
            windowStart = position;
            windowLength = (int) Math.min(end - position, Math.max(length, READ_AHEAD));
            if (window.length < windowLength + Bytes.PADDING) {
                release();
                window = buffers.bytes(windowLength + Bytes.PADDING);
            }
            file.read(position, window, windowLength);
        }
        return (int) (position - windowStart);
    }
}
