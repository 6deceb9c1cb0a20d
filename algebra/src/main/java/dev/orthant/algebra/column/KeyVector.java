package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Codes over a sorted dictionary of distinct values. The two codes past its end are null and ALL, so the order of the
 * codes is coordinate order. The dictionary may list values that no row has.
 */
public final class KeyVector extends Vector implements Coded {
    private final Codes codes;
    private final Vector dictionary;

    public KeyVector(Codes codes, Vector dictionary) {
        super(dictionary.statistics().withNullable(codes.limit() > dictionary.size()), codes.size());
        this.codes = codes;
        this.dictionary = dictionary;
    }

    /** Stores these codes as narrowly as the greatest of them allows. The caller gives up the array. */
    public static KeyVector of(int[] codes, Vector dictionary) {
        int greatest = 0;
        for (int code : codes) {
            greatest = Math.max(greatest, code);
        }
        return new KeyVector(Codes.of(codes, greatest + 1), dictionary);
    }

    @Override
    public Codes codes() {
        return codes;
    }

    public Vector dictionary() {
        return dictionary;
    }

    public int nullCode() {
        return dictionary.size();
    }

    /** The codes below this one may occur, and are neither null nor ALL. */
    public int valueCodes() {
        return Math.min(nullCode(), codes.limit());
    }

    public int allCode() {
        return dictionary.size() + 1;
    }

    @Override
    public boolean mayBeAll() {
        return codes.limit() > allCode();
    }

    @Override
    public KeyVector entries() {
        return new KeyVector(Codes.identity(codes.limit()), dictionary);
    }

    /** Each value's rank in the dictionary. These integers compare as the values do, and are null where those are. */
    public KeyVector ranks() {
        return new KeyVector(codes, new SequenceVector(Type.INTEGER, 0, nullCode()));
    }

    /** Null in the place of ALL, which only a dimension may hold. */
    public KeyVector withoutAll() {
        return mayBeAll() ? new KeyVector(new ComputedCodes.Capped(codes, allCode()), dictionary) : this;
    }

    /** A copy with ALL in these rows. */
    public KeyVector withAll(IntStream rows) {
        int[] changed = codes.toArray();
        rows.forEach(row -> changed[row] = allCode());
        return of(changed, dictionary);
    }

    /** The keys in the rows that these codes give. Unlike {@link #take}, it looks them up only when they are read. */
    public KeyVector at(Codes rows) {
        return new KeyVector(
                rows.isFewerThanRows()
                        ? rows.translate(codes.toArray(), codes.limit())
                        : new NestedCodes.At(rows, codes),
                dictionary);
    }

    /** The code of a value of this type, or -1 if the dictionary lacks it. */
    public int codeOf(@Nullable Object value) {
        if (value == null || value == All.ALL) {
            return value == null ? nullCode() : allCode();
        }
        int low = 0;
        int high = dictionary.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = Values.compare(dictionary.get(middle), value);
            if (order == 0) {
                return middle;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    @Override
    public @Nullable Object get(int row) {
        int code = codes.get(row);
        return code < nullCode() ? dictionary.get(code) : code == nullCode() ? null : All.ALL;
    }

    @Override
    public void read(Rows rows, Batch into) {
        if (!statistics().nullable()) {
            dictionary.readAt(codes, rows, into);
            return;
        }
        int count = rows.count();
        Rows entries = rows.borrow().listed(count);
        Rows clamped = rows.borrow().listed(count);
        int[] list = entries.list;
        codes.read(rows, list);
        int last = dictionary.size() - 1;
        for (int i = 0; i < count; i++) {
            clamped.list[i] = Math.min(list[i], last);
        }
        if (last >= 0) {
            dictionary.read(clamped, into);
        }
        into.hasNulls = true;
        for (int i = 0; i < count; i++) {
            into.nulls[i] = (last - list[i]) >>> 31 == 1;
        }
        clamped.release();
        entries.release();
    }

    @Override
    public KeyVector take(Scheduler scheduler, int[] wanted) {
        return new KeyVector(codes.take(scheduler, wanted, nullCode()), dictionary);
    }
}
