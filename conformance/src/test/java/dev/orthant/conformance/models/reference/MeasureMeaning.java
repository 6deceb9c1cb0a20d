package dev.orthant.conformance.models.reference;

import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A measure in one setting.
 *
 * @param makers the cells of each aggregate under it that makes cells
 */
record MeasureMeaning(Function<Map<String, Object>, Object> value, List<Supplier<List<Map<String, Object>>>> makers) {
    static MeasureMeaning withoutCells(Function<Map<String, Object>, Object> value) {
        return new MeasureMeaning(value, List.empty());
    }
}
