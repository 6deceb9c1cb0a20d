package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.BiFunction;

/** The position of a cell is the value of each key that is not ALL, under the key's name. */
final class Cells {
    static final List<Map<String, Object>> GRAND_TOTAL = List.of(HashMap.empty());

    private static final int MOST = 2_500;

    private Cells() {}

    static Map<String, Object> only(List<Labeled> keys, Map<String, Object> cell) {
        return keys.toMap(Labeled::name, key -> cell.get(key.name()).get());
    }

    /** Each thing goes to every position that its values of the keys make, and keeps its order there. */
    static <T> Map<Map<String, Object>, List<T>> grouped(
            List<T> things, List<Labeled> keys, BiFunction<T, ModelTerm, List<Object>> values) {
        return things.flatMap(thing -> keys.foldLeft(
                                GRAND_TOTAL,
                                (positions, key) -> product(
                                        positions,
                                        values.apply(thing, key.term()).map(value -> HashMap.of(key.name(), value))))
                        .map(position -> Tuple.of(position, thing)))
                .groupBy(Tuple2::_1)
                .mapValues(placed -> placed.map(Tuple2::_2));
    }

    static List<Map<String, Object>> product(List<Map<String, Object>> some, List<Map<String, Object>> others) {
        if (some.size() * others.size() > MOST) {
            throw new Undecided("Too many cells");
        }
        return some.flatMap(one -> others.map(one::merge));
    }
}
