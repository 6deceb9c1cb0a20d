package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** A function of another column: that column's codes, shared, over one result for each code. It never holds ALL. */
public final class LookupVector extends Vector implements Coded {

    private final Codes codes;
    private final Vector entries;

    public LookupVector(Codes codes, Vector entries) {
        super(entries.statistics(), codes.size());
        this.codes = codes;
        this.entries = entries;
    }

    @Override
    public Codes codes() {
        return codes;
    }

    @Override
    public Vector entries() {
        return entries;
    }

    @Override
    public @Nullable Object get(int row) {
        return entries.get(codes.get(row));
    }

    @Override
    public void read(Rows rows, Batch into) {
        entries.readAt(codes, rows, into);
    }

    /** The same values in one lookup, where the codes or the entries are looked up themselves and are few beside the rows. */
    public LookupVector direct() {
        Codes source = codes.source();
        if (source.limit() > size() / Codes.ROWS_PER_COMPOSED_ENTRY
                || (source.equals(codes) && !(entries instanceof Coded))) {
            return this;
        }
        int[] rows = codes.bySource();
        // Texts stay in their dictionary, which is smaller than their copies.
        return new LookupVector(
                source, type().equals(Type.TEXT) ? entries.take(rows) : entries.takePlain(Scheduler.SERIAL, rows));
    }

    @Override
    public Vector take(Scheduler scheduler, int[] wanted) {
        if (wanted.length > entries.size() && !Codes.anyNegative(wanted)) {
            return new LookupVector(codes.take(scheduler, wanted, 0), entries);
        }
        return entries.take(scheduler, codes.take(wanted, -1));
    }
}
