package dev.orthant.parquet.format;

import java.util.List;
import java.util.stream.Stream;

/** A column of a file, or a part of one. */
public sealed interface FieldShape {
    String name();

    /** The definition level from which on it is not null. */
    int definition();

    /** The parts that have pages, in the order of the file. */
    Stream<Leaf> leaves();

    /** Its type as SQL would name it, for messages. */
    String typeName();

    /**
     * Single values.
     *
     * @param repetition how many lists it lies in
     * @param index its place among the chunks of a row group
     */
    record Leaf(String name, int definition, int repetition, int index, LeafType type) implements FieldShape {
        @Override
        public Stream<Leaf> leaves() {
            return Stream.of(this);
        }

        @Override
        public String typeName() {
            return type.sqlName();
        }
    }

    /** Named fields, at least one. */
    record Struct(String name, int definition, List<FieldShape> fields) implements FieldShape {
        @Override
        public Stream<Leaf> leaves() {
            return fields.stream().flatMap(FieldShape::leaves);
        }

        @Override
        public String typeName() {
            return "STRUCT";
        }
    }

    /**
     * A list, which is empty at its own definition level.
     *
     * @param repetition the level at which a further element follows
     * @param isMap whether each element is a struct of a key and a value
     */
    record Repeated(String name, int definition, int repetition, FieldShape element, boolean isMap)
            implements FieldShape {
        @Override
        public Stream<Leaf> leaves() {
            return element.leaves();
        }

        @Override
        public String typeName() {
            return isMap ? "MAP" : element.typeName() + "[]";
        }
    }
}
