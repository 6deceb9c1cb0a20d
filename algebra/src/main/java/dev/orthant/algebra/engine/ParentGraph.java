package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.Heading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The links from children to parents, between the codes of one sorted dictionary.
 *
 * @param parents those of each code
 * @param others the codes of some further values, which the dictionary has too
 */
@SuppressWarnings("ArrayRecordComponent")
record ParentGraph(Vector dictionary, int limit, Buckets parents, int[] others) {
    /** @param others vectors of the links' type, without ALL */
    static ParentGraph of(Scheduler scheduler, Heading heading, Table cells, List<Vector> others) {
        Table links = TableCopies.compact(scheduler, cells.select(heading.dimensionNames()));
        List<Vector> parts = new ArrayList<>(links.columns().values());
        parts.addAll(others);
        Vector values = Concatenation.of(scheduler, parts);
        KeyVector keys = DictionaryEncoding.of(scheduler, Table.of(values.size()), values);
        int[] codes = keys.codes().toArray();
        int limit = keys.codes().limit();
        int count = links.size();
        Buckets parents = Buckets.of(
                scheduler,
                links,
                Codes.wrap(Arrays.copyOf(codes, count), limit),
                Codes.wrap(Arrays.copyOfRange(codes, count, 2 * count), limit));
        return new ParentGraph(keys.dictionary(), limit, parents, Arrays.copyOfRange(codes, 2 * count, codes.length));
    }
}
