package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formulas;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * What the steps so far have shown of a cube, by which later steps refuse to count anything twice.
 *
 * @param row the dimension that only numbers raw facts
 * @param single the dimensions that are filtered to one value
 * @param padded those of them to which an outer join has added null since, which made no copy
 * @param repeats for a column, the dimensions along which its values are copies
 */
public record Guards(Option<String> row, Set<String> single, Set<String> padded, Map<String, Set<String>> repeats) {
    public static final Guards NONE = new Guards(Option.none(), HashSet.empty(), HashSet.empty(), HashMap.empty());

    public static Guards rawFacts(String row) {
        return NONE.withRow(Option.of(row));
    }

    public Guards withRow(Option<String> other) {
        return new Guards(other, single, padded, repeats);
    }

    public Guards withSingle(Iterable<String> more) {
        return new Guards(row, single.addAll(more), padded.removeAll(more), repeats);
    }

    /** After an outer join, whose absent side has null in these dimensions. */
    public Guards padding(Iterable<String> dimensions) {
        return new Guards(row, single, padded.addAll(single.retainAll(dimensions)), repeats);
    }

    /** Before new copies are made. A padded dimension has none so far, but it has two values to take them. */
    public Guards settled() {
        return new Guards(
                row, single.removeAll(padded), HashSet.empty(), repeats.mapValues(along -> along.removeAll(padded)));
    }

    public Set<String> repeatsOf(String member) {
        return repeats.getOrElse(member, HashSet.empty());
    }

    public Guards repeating(String member, Iterable<String> along) {
        Set<String> all = repeatsOf(member).addAll(along);
        return all.isEmpty() ? this : new Guards(row, single, padded, repeats.put(member, all));
    }

    /** After these members replace the old ones. Only a bare copy of a member repeats as that does. */
    public Guards project(List<String> dimensions, List<Binding> members) {
        return members.foldLeft(
                new Guards(row, single, padded, repeats.filterKeys(dimensions::contains)),
                (guards, member) -> guards.repeating(
                        member.name(),
                        Formulas.column(member.formula()).toList().flatMap(this::repeatsOf)));
    }

    /** After a renaming. A row number that was given a name is the user's own key. */
    public Guards rename(UnaryOperator<String> names) {
        return new Guards(
                row.filter(name -> names.apply(name).equals(name)),
                single.map(names),
                padded.map(names),
                repeats.bimap(names, along -> along.map(names)));
    }

    /** After a column has gone. */
    public Guards without(String column) {
        return new Guards(
                row.filter(name -> !name.equals(column)),
                single.remove(column),
                padded.remove(column),
                repeats.remove(column).mapValues(along -> along.remove(column)));
    }
}
