package dev.orthant.conformance.generator;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Element;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type.Kind;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The Java code that generated queries call. Each depends on all that it is given, so a wrong argument shows. */
final class HashingFunctions {
    private static final Column<Object> ANYTHING = Columns.column("anything");
    private static final Column<Long> WHOLE = integer("whole");

    private static final ScalarFunction<Long> MIX = ScalarFunction.of(
            integer("mix"),
            ANYTHING,
            Columns.real("number"),
            (first, second) -> hash(first) % 4 == 0 ? null : hash(first + "/" + second) % 9);

    private HashingFunctions() {}

    private static Column<Long> integer(String name) {
        return Columns.integer(name);
    }

    /** Not negative, and the same for equal values on every run. */
    static long hash(@Nullable Object value) {
        return Integer.toUnsignedLong(String.valueOf(value).hashCode() * 0x9E3779B9) >> 8;
    }

    static Expression<Long> digest(Expression<?> value) {
        return value.map(integer("digest"), each -> hash(each) % 3);
    }

    static Expression<?> integer(Scalars scalars, int depth) {
        if (scalars.dice().extreme && scalars.dice().percent(30)) {
            return scalars.any(depth).map(integer("fussy"), each -> 12 / (hash(each) % 7));
        }
        return scalars.dice().percent(50)
                ? digest(scalars.any(depth))
                : MIX.apply(scalars.any(depth), scalars.number(depth));
    }

    /** No parent, one, or several, of which two may be the same. */
    static List<Long> parents(Object value) {
        return LongStream.range(0, hash(value) % 4)
                .map(index -> hash(value + "/" + index) % 4)
                .boxed()
                .toList();
    }

    /** A user's aggregate of each of Gray's kinds, with an integer result. */
    static Call<Long> aggregate(Scalars scalars) {
        return scalars.dice()
                .either(
                        () -> new Checksum().apply(scalars.any(1)),
                        () -> new Greatest(AggregateKind.ALGEBRAIC, "second_greatest", 2)
                                .apply(scalars.any(1), scalars.of(Kind.INTEGER, 0)),
                        () -> new Greatest(AggregateKind.HOLISTIC, "all_in_order", Integer.MAX_VALUE)
                                .apply(scalars.any(1), scalars.of(Kind.INTEGER, 0)));
    }

    /** The element 0 for some groups, and otherwise one that shows which cells were given, in which order. */
    static Element combine(List<Cell> cells, Option<Column<Long>> member) {
        long hash = hash(cells.stream().map(cell -> cell.values().toString()).toList());
        return hash % 5 == 0
                ? Element.ZERO
                : member.<Element>map(name -> Element.of(name, hash % 5 == 1 ? null : hash % 100))
                        .getOrElse(Element.ONE);
    }

    private static final class Checksum extends AggregateFunction<Long, Long> {
        Checksum() {
            super(AggregateKind.DISTRIBUTIVE, integer("checksum"), ANYTHING);
        }

        @Override
        protected Long start() {
            return 0L;
        }

        @Override
        protected Long add(Long handle, Cell arguments) {
            return combine(handle, hash(arguments.require(ANYTHING)));
        }

        @Override
        protected Long combine(Long handle, Long other) {
            return (handle + other) % 101;
        }

        @Override
        protected Long finish(Long handle) {
            return handle;
        }
    }

    /** A hash of so many of the greatest hashes. Its handle is mutable, so one that two totals share shows. */
    private static final class Greatest extends AggregateFunction<List<Long>, Long> {
        private final int kept;

        Greatest(AggregateKind kind, String name, int kept) {
            super(kind, integer(name), ANYTHING, WHOLE);
            this.kept = kept;
        }

        @Override
        protected List<Long> start() {
            return new ArrayList<>();
        }

        @Override
        protected List<Long> add(List<Long> handle, Cell arguments) {
            handle.add(hash(arguments.values()));
            return trimmed(handle);
        }

        @Override
        protected List<Long> combine(List<Long> handle, List<Long> other) {
            handle.addAll(other);
            return trimmed(handle);
        }

        private List<Long> trimmed(List<Long> handle) {
            while (handle.size() > kept) {
                handle.remove(Collections.min(handle));
            }
            return handle;
        }

        @Override
        protected Long finish(List<Long> handle) {
            return hash(handle.stream().sorted().toList()) % 50;
        }
    }
}
