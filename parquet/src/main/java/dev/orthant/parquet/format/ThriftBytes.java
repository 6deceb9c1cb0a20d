package dev.orthant.parquet.format;

import java.io.ByteArrayOutputStream;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

/**
 * Lets Thrift read footers and page headers from an array, and write them. Parquet's own helper needs SLF4J, and would
 * allocate whatever length a damaged file states.
 */
public final class ThriftBytes extends TTransport {
    private final ByteArrayOutputStream written = new ByteArrayOutputStream(0);
    private final byte[] bytes;
    private final int end;
    private int at;

    private ThriftBytes(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        at = from;
        end = to;
    }

    /** Fills the structure from the start of a range, and says how many bytes it took, or -1 if they do not hold one. */
    public static int decode(TBase<?, ?> structure, byte[] bytes, int from, int to) {
        ThriftBytes input = new ThriftBytes(bytes, from, to);
        try {
            structure.read(new TCompactProtocol(input, to - from, to - from));
            return input.at - from;
        } catch (TException | RuntimeException malformed) {
            return -1;
        }
    }

    public static byte[] encode(TBase<?, ?> structure) {
        ThriftBytes output = new ThriftBytes(new byte[0], 0, 0);
        try {
            structure.write(new TCompactProtocol(output));
        } catch (TException error) {
            throw new IllegalStateException("incomplete: " + structure, error);
        }
        return output.written.toByteArray();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws TTransportException {
        checkReadBytesAvailable(length);
        System.arraycopy(bytes, at, into, offset, length);
        at += length;
        return length;
    }

    @Override
    public void checkReadBytesAvailable(long length) throws TTransportException {
        if (length > end - at) {
            throw new TTransportException(TTransportException.END_OF_FILE);
        }
    }

    @Override
    public void write(byte[] more, int offset, int length) {
        written.write(more, offset, length);
    }

    @Override
    public TConfiguration getConfiguration() {
        return TConfiguration.DEFAULT;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void open() {}

    @Override
    public void close() {}

    @Override
    public void updateKnownMessageSize(long size) {}

    @Override
    public void resetMessageSizeAndConsumedBytes(long size) {}
}
