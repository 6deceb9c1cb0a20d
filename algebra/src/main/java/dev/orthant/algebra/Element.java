package dev.orthant.algebra;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a cube has at a position: 0 for no cell, 1 for a cell without members, or a tuple of members. */
public sealed interface Element {
    Element ZERO = Zero.ZERO;
    Element ONE = One.ONE;

    /** A tuple of one member. Add more with {@link Tuple#and}. */
    static <T> Tuple of(Column<T> member, @Nullable T value) {
        return new Tuple(Map.of()).and(member, value);
    }

    /** A member's value, unless that is null or there is no cell. */
    <T> Optional<T> get(Column<T> member);

    /** The value of a member that is known to have one. */
    <T> T require(Column<T> member);

    /** No cell. */
    enum Zero implements Element {
        ZERO;

        @Override
        public <T> Optional<T> get(Column<T> member) {
            return Optional.empty();
        }

        @Override
        public <T> T require(Column<T> member) {
            throw ErrorCode.MISSING_VALUE.error(
                    Spelling.quoted(member.name()) + " has no value: there is no cell at this position.");
        }

        @Override
        public String toString() {
            return "0";
        }
    }

    /** A cell of a cube without members. */
    enum One implements Element {
        ONE;

        @Override
        public <T> Optional<T> get(Column<T> member) {
            return Optional.of(require(member));
        }

        @Override
        public <T> T require(Column<T> member) {
            throw Names.unknown("member", member.name(), List.of());
        }

        @Override
        public String toString() {
            return "1";
        }
    }

    /** A cell's members. */
    final class Tuple implements Element {
        private final Map<String, @Nullable Object> values;

        Tuple(Map<String, @Nullable Object> values) {
            this.values = Collections.unmodifiableMap(values);
        }

        /** This tuple and one more member. */
        public <T> Tuple and(Column<T> member, @Nullable T value) {
            if (value == All.ALL) {
                throw ErrorCode.INVALID_VALUE.error(
                        "The member " + Spelling.quoted(member.name()) + " cannot be ALL: only a dimension can.");
            }
            Map<String, @Nullable Object> more = new LinkedHashMap<>(values);
            more.put(member.name(), Values.fromJava(value));
            return new Tuple(more);
        }

        /** Each member's value, in order. */
        public Map<String, @Nullable Object> values() {
            return values;
        }

        @Override
        public <T> Optional<T> get(Column<T> member) {
            return Cell.typed(member, values.get(Names.require("member", member.name(), values.keySet())));
        }

        @Override
        public <T> T require(Column<T> member) {
            return get(member)
                    .orElseThrow(() -> ErrorCode.MISSING_VALUE.error(
                            Spelling.quoted(member.name()) + " has no value in " + Spelling.escaped(toString()) + "."));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Tuple tuple && values.equals(tuple.values);
        }

        @Override
        public int hashCode() {
            return values.hashCode();
        }

        @Override
        public String toString() {
            return values.entrySet().stream()
                    .map(member -> Spelling.name(member.getKey()) + " = " + Spelling.literal(member.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }
}
