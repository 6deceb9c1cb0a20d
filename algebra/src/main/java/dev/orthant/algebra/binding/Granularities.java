package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.KeyClause.Compound;
import dev.orthant.algebra.binding.syntax.KeyClause.Single;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.math.BigInteger;
import java.util.function.Function;

/** Works out the granularities of a list of keys, as SQL's compound GROUP BY does. */
public final class Granularities {
    private static final int MOST = 4096;

    private Granularities() {}

    /** The function gives a key the name of its dimension. It sees the keys in the order in which they are written. */
    public static List<Set<String>> of(List<KeyClause> keys, Function<Single, String> names) {
        Compound all = new Compound(KeyClause.Form.TOGETHER, keys);
        BigInteger count = count(all);
        if (count.compareTo(BigInteger.valueOf(MOST)) > 0) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "This step has " + Spelling.count(count) + " granularities, and the limit is "
                            + Spelling.count(MOST) + ".",
                    "Use `rollup` for some keys, or list the ones that you need with `sets`.");
        }
        return expand(all, names);
    }

    private static BigInteger count(KeyClause clause) {
        if (!(clause instanceof Compound compound)) {
            return BigInteger.ONE;
        }
        List<BigInteger> parts = compound.parts().map(Granularities::count);
        boolean nested = parts.exists(part -> !part.equals(BigInteger.ONE));
        if (nested && (compound.form() == KeyClause.Form.ROLLUP || compound.form() == KeyClause.Form.CUBE)) {
            throw ErrorCode.INVALID_STEP.error(
                    "`rollup` and `cube` hold keys, and no other totals.", "Write those side by side, between commas.");
        }
        if (parts.isEmpty() && compound.form() == KeyClause.Form.SETS) {
            throw ErrorCode.INVALID_STEP.error("`sets` needs at least one granularity.", "The grand total is `()`.");
        }
        return switch (compound.form()) {
            case TOGETHER -> parts.fold(BigInteger.ONE, BigInteger::multiply);
            case SETS -> parts.fold(BigInteger.ZERO, BigInteger::add);
            case ROLLUP -> BigInteger.valueOf(parts.size() + 1L);
            case CUBE -> BigInteger.ONE.shiftLeft(parts.size());
        };
    }

    private static List<Set<String>> expand(KeyClause clause, Function<Single, String> names) {
        if (!(clause instanceof Compound compound)) {
            return List.of(HashSet.of(names.apply((Single) clause)));
        }
        List<List<Set<String>>> parts = compound.parts().map(part -> expand(part, names));
        Set<String> none = HashSet.empty();
        List<Set<String>> sets = switch (compound.form()) {
            case TOGETHER -> product(parts);
            case SETS -> parts.flatMap(part -> part);
            case ROLLUP -> parts.map(List::head).scanLeft(none, Set::union).reverse();
            case CUBE -> product(parts.map(part -> part.append(none)));
        };
        return sets.distinct();
    }

    private static List<Set<String>> product(List<List<Set<String>>> parts) {
        return parts.foldLeft(List.of(HashSet.empty()), (sets, part) -> sets.flatMap(set -> part.map(set::union)));
    }
}
