package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.CodesWriter;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.HashMatching;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A number for each cell of two tables, equal exactly when the cells match. Null matches null, and ALL matches ALL. */
record JoinKeyEncoder(Codes left, Codes right) {
    /** One key column, and the cells that have it. */
    private record Side(Table cells, Vector key) {
        /** The distinct values behind the codes, where matching those is less work than matching the cells. */
        Optional<Side> entries() {
            return key instanceof Coded coded && coded.codes().limit() <= cells.mostCells() / 2
                    ? Optional.of(new Side(Table.of(coded.codes().limit()), coded.entries()))
                    : Optional.empty();
        }
    }

    static JoinKeyEncoder of(Scheduler scheduler, Table left, Table right, Iterable<Match> on) {
        List<Vector> lefts = new ArrayList<>();
        List<Vector> rights = new ArrayList<>();
        List<JoinKeyEncoder> digits = new ArrayList<>();
        double space = 1;
        for (Match match : on) {
            Side from = new Side(left, left.column(match.column()));
            Side to = new Side(right, right.column(match.dimension()));
            Optional<JoinKeyEncoder> codes = byCodes(scheduler, from, to);
            codes.ifPresent(digits::add);
            lefts.add(codes.<Vector>map(both -> both.left.asIntegers()).orElse(from.key));
            rights.add(codes.<Vector>map(both -> both.right.asIntegers()).orElse(to.key));
            space *= codes.map(both -> (double) both.left.limit()).orElse(Double.POSITIVE_INFINITY);
        }
        VectorStatistics packed = VectorStatistics.longs(Type.INTEGER, false, 0, (long) space);
        if ((digits.size() == 1 && lefts.size() == 1) || packed.isDense((long) left.mostCells() + right.mostCells())) {
            return new JoinKeyEncoder(
                    Codes.pack(
                            left.size(),
                            digits.stream().map(JoinKeyEncoder::left).toList()),
                    Codes.pack(
                            right.size(),
                            digits.stream().map(JoinKeyEncoder::right).toList()));
        }
        return hashed(scheduler, left, lefts, right, rights);
    }

    /** The side with fewer cells is the one that is indexed. */
    private static JoinKeyEncoder hashed(
            Scheduler scheduler, Table left, List<Vector> lefts, Table right, List<Vector> rights) {
        if (right.cells() <= 2L * left.cells()) {
            HashMatching rows = HashMatching.of(scheduler, right, rights, left, lefts);
            return new JoinKeyEncoder(rows.probe(), rows.build());
        }
        HashMatching rows = HashMatching.of(scheduler, left, lefts, right, rights);
        return new JoinKeyEncoder(rows.build(), rows.probe());
    }

    /** The numbers of one key, unless it is best to hash its value in each cell. */
    private static Optional<JoinKeyEncoder> byCodes(Scheduler scheduler, Side left, Side right) {
        VectorStatistics both = left.key.statistics().or(right.key.statistics());
        if (left.key instanceof KeyVector from
                && right.key instanceof KeyVector to
                && from.dictionary().equals(to.dictionary())
                && (!(from.dictionary() instanceof SequenceVector) || both.isDense(rows(left, right)))) {
            int limit = Math.max(from.codes().limit(), to.codes().limit());
            return Optional.of(
                    new JoinKeyEncoder(from.codes().plus(0, limit), to.codes().plus(0, limit)));
        }
        boolean alike = left.key.type().kind() == right.key.type().kind()
                && left.key.type().scale() == right.key.type().scale();
        if (!alike || both.storage() == PhysicalType.OBJECT || left.key.mayBeAll() || right.key.mayBeAll()) {
            return Optional.of(DictionaryMatching.of(
                    DictionaryEncoding.of(scheduler, left.cells, left.key),
                    DictionaryEncoding.of(scheduler, right.cells, right.key)));
        } else if (both.isDense(rows(left, right))) {
            return Optional.of(new JoinKeyEncoder(offsets(scheduler, left, both), offsets(scheduler, right, both)));
        } else if (left.entries().isEmpty() && right.entries().isEmpty()) {
            return Optional.empty();
        }
        Side from = left.entries().orElse(left);
        Side to = right.entries().orElse(right);
        JoinKeyEncoder entries = hashed(scheduler, from.cells, List.of(from.key), to.cells, List.of(to.key));
        return Optional.of(new JoinKeyEncoder(ofCells(left, entries.left), ofCells(right, entries.right)));
    }

    private static long rows(Side left, Side right) {
        return (long) left.cells.size() + right.cells.size();
    }

    private static Codes ofCells(Side side, Codes numbers) {
        return side.entries().isPresent()
                ? ((Coded) side.key).codes().translate(numbers.toArray(), numbers.limit())
                : numbers;
    }

    /** Each value's distance from the least on either side, with null after the greatest. */
    private static Codes offsets(Scheduler scheduler, Side side, VectorStatistics both) {
        int span = (int) (both.greatest() - both.least() + 1);
        int limit = both.nullable() ? span + 1 : span;
        Vector key = side.key instanceof SequenceVector ? side.key.keys() : side.key;
        if (key instanceof KeyVector keys
                && keys.dictionary() instanceof SequenceVector
                && !key.statistics().nullable()) {
            return keys.codes().plus((int) (key.statistics().least() - both.least()), limit);
        }
        Optional<Side> entries = side.entries();
        if (entries.isPresent()) {
            return ofCells(side, offsets(scheduler, entries.get(), both));
        }
        CodesWriter codes = new CodesWriter(key.size(), limit);
        scheduler.share(side.cells, () -> {
            Batch batch = new Batch(key.statistics());
            int[] offsets = new int[Rows.BATCH];
            return rows -> {
                key.read(rows, batch);
                batch.offsets(rows.count(), both.least(), span, offsets);
                codes.write(rows, offsets);
            };
        });
        return codes.finish();
    }
}
