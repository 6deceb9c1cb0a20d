package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gives each cell of one side of a join the columns of its one partner. The cells keep their own columns, which are shared
 * and not copied.
 *
 * @param probe the cells that look a partner up
 * @param build the other side, with just the columns that they get
 * @param inner whether a cell without a partner is dropped
 */
record UniqueLookup(
        Scheduler scheduler, Table probe, Codes probeNumbers, Table build, Codes buildNumbers, boolean inner) {
    /** How many cells must share a code, on average, before columns are looked up by the code. */
    static final int CELLS_PER_CODE = 2;

    private static final int FEW_CODES = 1 << 14;

    /** Empty if several cells have one number, unless the caller knows that no cell looks such a one up. */
    Optional<Table> run(boolean unique) {
        if (isPositional()) {
            return Optional.of(
                    withLookups(build.isMasked() ? matched(probeNumbers, cellFlags()) : probe, probeNumbers, build));
        }
        int[] partners = partners();
        return unique || found(partners) == build.cells() ? Optional.of(lookedUp(partners)) : Optional.empty();
    }

    /** Whether each number is its partner's row, as in a long table that is in the order of a key without gaps. */
    private boolean isPositional() {
        if (build.size() != buildNumbers.limit()
                || build.size() > probe.mostCells()
                || probeNumbers.isFewerThanRows()
                || (build.isMasked() && !inner)) {
            return false;
        }
        AtomicBoolean differs = new AtomicBoolean();
        scheduler.share(build, () -> rows -> {
            if (!differs.get() && !areOwnNumbers(rows)) {
                differs.set(true);
            }
        });
        return !differs.get();
    }

    private boolean areOwnNumbers(Rows rows) {
        Rows scratch = rows.borrow();
        int[] numbers = scratch.list;
        buildNumbers.read(rows, numbers);
        int difference = 0;
        for (int i = 0; i < rows.count(); i++) {
            difference |= numbers[i] ^ rows.get(i);
        }
        scratch.release();
        return difference == 0;
    }

    private byte[] cellFlags() {
        byte[] flags = new byte[build.size()];
        scheduler.share(build, () -> rows -> {
            for (int i = 0; i < rows.count(); i++) {
                flags[rows.get(i)] = 1;
            }
        });
        return flags;
    }

    /** The row that has each number, or -1. Threads race only for a number that several cells have. */
    private int[] partners() {
        int[] partners = new int[buildNumbers.limit()];
        scheduler.ranges(partners.length, (from, to) -> Arrays.fill(partners, from, to, -1));
        scheduler.share(build, () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                buildNumbers.read(rows, buffer);
                for (int i = 0; i < rows.count(); i++) {
                    partners[buffer[i]] = rows.get(i);
                }
            };
        });
        return partners;
    }

    private static int found(int[] partners) {
        int found = 0;
        for (int partner : partners) {
            found += ~partner >>> 31;
        }
        return found;
    }

    private Table lookedUp(int[] byNumber) {
        // Index by the column's own codes if it has any, so that an expression over both sides stays a lookup.
        Codes codes = probeNumbers.source();
        int[] partners = probeNumbers.bySource(byNumber);
        Table kept = inner ? matched(codes, flags(codes, partners)) : probe;
        if (build.columns().isEmpty()) {
            return kept;
        } else if (codes.limit() > probe.mostCells() / CELLS_PER_CODE) {
            return copied(kept, codes, partners);
        }
        if (inner && build.size() > 0) {
            // A code without a partner belongs to no cell. Row 0 in the place of its null spares later steps a test for
            // null.
            scheduler.ranges(partners.length, (from, to) -> {
                for (int code = from; code < to; code++) {
                    partners[code] &= ~(partners[code] >> 31);
                }
            });
        }
        if (partners.length > FEW_CODES
                && build.size() > 0
                && build.size() <= 2L * partners.length
                && (inner || !Codes.anyNegative(partners))) {
            // Later tests may leave fewer cells than there are codes, so nothing is copied for each code yet.
            return withLookups(kept, codes.translate(partners, build.size()), build);
        }
        return withLookups(kept, codes, TableCopies.take(scheduler, build, partners));
    }

    private static Table withLookups(Table kept, Codes codes, Table partners) {
        Map<String, Vector> columns = new LinkedHashMap<>(partners.columns());
        columns.replaceAll((name, entries) -> entries.lookedUp(codes));
        return kept.with(columns);
    }

    private byte[] flags(Codes codes, int[] partners) {
        byte[] flags = new byte[codes.limit()];
        scheduler.ranges(flags.length, (from, to) -> {
            for (int code = from; code < to; code++) {
                flags[code] = (byte) (~partners[code] >>> 31);
            }
        });
        return flags;
    }

    private Table matched(Codes codes, byte[] flags) {
        return CellTests.where(scheduler, probe, codes, flags);
    }

    /** The cells with a copy of their partners' columns. */
    private Table copied(Table kept, Codes codes, int[] partners) {
        int[] cells = kept.rows(scheduler);
        int[] rows = new int[cells.length];
        scheduler.share(Table.of(cells.length), () -> {
            Rows own = new Rows();
            int[] buffer = new int[Rows.BATCH];
            return places -> {
                own.copy(cells, places.start(), places.count());
                codes.read(own, buffer);
                for (int i = 0; i < own.count(); i++) {
                    rows[places.start() + i] = partners[buffer[i]];
                }
            };
        });
        Table compact = kept.isMasked() ? TableCopies.take(scheduler, kept, cells) : kept;
        return compact.with(TableCopies.take(scheduler, build, rows).columns());
    }
}
