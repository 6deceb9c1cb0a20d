/** Reads and writes Parquet files. With this module present, {@code DataFile} reads them. */
module dev.orthant.parquet {
    requires transitive dev.orthant.io;
    requires aircompressor;
    // Brotli's decoder, whose jar has no other name.
    requires dec;
    requires io.vavr;
    // The decompressors use Unsafe, and cannot say so themselves.
    requires jdk.unsupported;
    requires parquet.format.structures;
    requires static org.immutables.value.annotations;
    requires static transitive org.jspecify;

    exports dev.orthant.parquet;

    provides dev.orthant.io.read.ParquetFormat with
            dev.orthant.parquet.read.ParquetReading;
}
