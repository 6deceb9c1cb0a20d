/** Reads data files as cubes, and writes results as tables, cross tabs and charts. */
module dev.orthant.io {
    requires transitive dev.orthant.algebra;
    requires com.fasterxml.jackson.core;
    requires io.vavr;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel;
    requires static org.immutables.value.annotations;
    requires static transitive org.jspecify;

    exports dev.orthant.io;
    exports dev.orthant.io.read to
            dev.orthant.parquet;

    uses dev.orthant.io.read.ParquetFormat;
}
